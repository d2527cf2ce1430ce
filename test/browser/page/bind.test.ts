import { expect } from "@open-wc/testing";
import { bind, createIdiom } from "idiom-web";
import { catalogues, createSite, hold, until } from "../../support/browser.mjs";

const resources = { de: { default: { hi: "Hallo" } }, fr: { default: { hi: "Salut" } } };
const HELLO = `<p data-idiom="hi">Hello</p>`;

describe("bind", () => {
  let cleanUps = [];
  afterEach(() => {
    for (const cleanUp of cleanUps) cleanUp();
    cleanUps = [];
  });

  function box(markup = HELLO) {
    const root = Object.assign(document.createElement("div"), { innerHTML: markup });
    cleanUps.push(() => root.remove());
    return document.body.appendChild(root);
  }

  function bound(root, options = { resources, locale: "de" }, bindOptions = undefined) {
    const idiom = createIdiom(options);
    const binding = bind(idiom, root, bindOptions);
    cleanUps.push(
      () => binding.dispose(),
      () => idiom.dispose(),
    );
    return { idiom, binding };
  }

  it("translates its root and nothing else", async () => {
    const [inside, outside] = [box(), box()];
    const { idiom } = bound(inside);
    await idiom.ready;
    expect([inside.textContent, outside.textContent]).to.deep.equal(["Hallo", "Hello"]);
    await idiom.setLocale("fr");
    expect([inside.textContent, outside.textContent]).to.deep.equal(["Salut", "Hello"]);
  });

  it("covers the document, with its lang, by default", async () => {
    const root = box();
    const { idiom } = bound();
    cleanUps.push(() => document.documentElement.removeAttribute("lang"));
    await idiom.ready;
    expect([root.textContent, document.documentElement.lang]).to.deep.equal(["Hallo", "de"]);
  });

  it("translates a root that is itself bound", async () => {
    const root = box().firstChild;
    await bound(root).idiom.ready;
    expect(root.textContent).to.equal("Hallo");
  });

  it("makes ready include the first render, with the namespaces that the markup uses", async () => {
    const shop = hold({ buy: "Kaufen" });
    const site = await createSite(catalogues({ de: { hi: "Hallo" }, "de/shop": shop }));
    const root = box(`${HELLO}<p data-idiom="shop:buy">Buy</p>`);
    const { idiom } = bound(root, {
      locale: "de",
      path: site.url("/locales/{locale}/{namespace}.json"),
    });
    const atReady = idiom.ready.then(() => root.textContent);
    await shop.requested;
    shop.release();
    expect(await atReady).to.equal("HalloKaufen");
  });

  it("keeps two instances apart", async () => {
    const [left, right] = [box(), box()];
    const first = bound(left).idiom;
    const second = bound(right, { resources, locale: "fr" }).idiom;
    await Promise.all([first.ready, second.ready]);
    first.add("fr", "default", { hi: "Coucou" });
    await first.setLocale("fr");
    expect([left.textContent, right.textContent]).to.deep.equal(["Coucou", "Salut"]);
  });

  it("leaves a root inside its own to the instance that is bound there", async () => {
    const outer = box(`${HELLO}<div>${HELLO}${HELLO}</div>`);
    await bound(outer.lastChild, { resources, locale: "fr" }).idiom.ready;
    await bound(outer).idiom.ready;
    expect(outer.textContent).to.equal("HalloSalutSalut");
  });

  it("takes page options", async () => {
    const root = box(`<p data-t="hi">Hello</p>${HELLO}`);
    await bound(root, undefined, { attribute: "data-t" }).idiom.ready;
    expect(root.textContent).to.equal("HalloHello");
  });

  it("observes further roots", async () => {
    const shadow = box("").attachShadow({ mode: "open" });
    shadow.innerHTML = HELLO;
    bound(box()).binding.observe(shadow);
    await until(() => expect(shadow.textContent).to.equal("Hallo"));
  });

  it("stops when it is disposed, and the engine carries on", async () => {
    const root = box();
    const { idiom, binding } = bound(root);
    await idiom.ready;
    binding.dispose();
    const left = root.textContent;
    root.insertAdjacentHTML("beforeend", HELLO);
    await idiom.setLocale("fr");
    expect([root.textContent, idiom.t("hi")]).to.deep.equal([`${left}Hello`, "Salut"]);
  });

  it("stops when the engine is disposed", async () => {
    const root = box("");
    const { idiom } = bound(root);
    await idiom.ready;
    idiom.dispose();
    root.innerHTML = HELLO;
    await new Promise(requestAnimationFrame);
    expect(root.textContent).to.equal("Hello");
  });
});
