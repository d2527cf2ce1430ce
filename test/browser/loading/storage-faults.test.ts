import { expect } from "@open-wc/testing";
import { catalogues, isStored, openPage, status, until } from "../../support/browser.mjs";

const HELLO = `<h1 data-idiom="hi">Hello</h1>`;
const texts = { de: { hi: "Hallo" }, fr: { hi: "Salut" } };

const throwing = (view, name) => () => {
  throw new view.DOMException("Refused", name);
};
const silentRequest = (view) => () => new view.EventTarget();
const failingRequest = (view) => () => {
  const request = Object.assign(new view.EventTarget(), {
    error: new view.DOMException("Refused", "InvalidStateError"),
  });
  view.setTimeout(() => request.onerror?.({ target: request, preventDefault() {} }));
  return request;
};
const forbid = (view, name) =>
  Object.defineProperty(view, name, { get: throwing(view, "SecurityError") });

const faults = {
  "IndexedDB never opens": (view) =>
    Object.assign(view.IDBFactory.prototype, { open: silentRequest(view) }),
  "IndexedDB never reads": (view) =>
    Object.assign(view.IDBObjectStore.prototype, { get: silentRequest(view) }),
  "IndexedDB fails to open": (view) =>
    Object.assign(view.IDBFactory.prototype, { open: failingRequest(view) }),
  "IndexedDB throws on opening": (view) =>
    Object.assign(view.IDBFactory.prototype, { open: throwing(view, "SecurityError") }),
  "IndexedDB is full": (view) =>
    Object.assign(view.IDBObjectStore.prototype, { put: throwing(view, "QuotaExceededError") }),
  "IndexedDB has lost its connection": (view) =>
    Object.assign(view.IDBDatabase.prototype, { transaction: throwing(view, "InvalidStateError") }),
  "IndexedDB is absent": (view) => Object.defineProperty(view, "indexedDB", { value: undefined }),
  "another program made a database called idiom": (view) => {
    view.indexedDB.open("idiom", 5).onupgradeneeded = ({ target }) =>
      target.result.createObjectStore("theirs");
  },
  "localStorage is full": (view) =>
    Object.assign(view.Storage.prototype, { setItem: throwing(view, "QuotaExceededError") }),
  "all storage is forbidden": (view) => {
    forbid(view, "indexedDB");
    forbid(view, "localStorage");
  },
};

describe("a page translates, switches and refreshes", () => {
  for (const [name, before] of Object.entries(faults)) {
    it(`when ${name}`, async () => {
      const tab = await openPage(HELLO, texts, { before });
      expect(tab.text()).to.equal("Hallo");
      await tab.idiom.setLocale("fr");
      expect(tab.text()).to.equal("Salut");
      tab.site.set(catalogues({ fr: { hi: "Coucou" } }));
      await tab.idiom.refresh();
      expect(tab.text()).to.equal("Coucou");
      expect(tab.errors.length).to.be.at.most(1);
    });
  }
});

describe("a hung IndexedDB", () => {
  const hung = faults["IndexedDB never opens"];

  it("is not waited for, not even briefly", async () => {
    const before = (view) => {
      hung(view);
      // With no timer able to fire, only a page that does not wait can get its text.
      view.setTimeout = () => 0;
    };
    const tab = await openPage(HELLO, texts, { before, wait: "scripts" });
    await tab.shows("h1", "Hallo");
  });

  it("does not keep ready waiting when the network fails too", async () => {
    const tab = await openPage(HELLO, { de: status(503) }, { before: hung });
    expect([tab.text(), tab.idiom.locale]).to.deep.equal(["Hello", "en"]);
  });
});

describe("a slow IndexedDB", () => {
  it("does not put an old copy over a newer one from the network", async () => {
    const tab = await openPage(HELLO, texts);
    await until(() => isStored(tab.window, "Hallo"));

    // An open read-write transaction keeps every other page's reads waiting.
    let busy = true;
    const database = await new Promise((resolve) => {
      tab.window.indexedDB.open("idiom").onsuccess = ({ target }) => resolve(target.result);
    });
    const [name] = database.objectStoreNames;
    const store = database.transaction(name, "readwrite").objectStore(name);
    const spin = () => {
      if (busy) store.count().onsuccess = spin;
    };
    spin();

    tab.site.set(catalogues({ de: { hi: "Moin" } }));
    const second = await tab.site.open("/", { languages: ["de"] });
    expect(second.text()).to.equal("Moin");
    busy = false;
    await until(() => isStored(second.window, "Moin"));
    expect(second.text()).to.equal("Moin");
  });
});
