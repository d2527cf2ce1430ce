import { expect } from "@open-wc/testing";
import { createIdiom } from "idiom-web";
import {
  createSite,
  hold,
  inlineJson,
  isStored,
  openPage,
  status,
  until,
} from "../../support/browser.mjs";

const bound = (keys) => keys.map((key) => `<i data-idiom="${key}">-</i>`).join(" ");
const each = (keys, text) => Object.fromEntries([...keys].map((key) => [key, text]));
const http = (name) => ({ type: "http", path: `/${name}/{locale}.json` });
const inline = (attributes, text) =>
  `<script type="application/json" ${attributes}>${text}</script>`;

describe("layers", () => {
  it("merge key by key: path, resources, each source, then add", async () => {
    const tab = await openPage(
      bound([..."abcde"]),
      { de: each("abcde", "path") },
      {
        config: {
          resources: { de: { default: each("bcde", "resources") } },
          sources: [http("one"), http("two")],
        },
        routes: { "/one/de.json": each("cde", "one"), "/two/de.json": each("de", "two") },
      },
    );
    tab.idiom.add("de", "default", { e: "add" });
    await tab.shows("body", "path resources one two add");
    await tab.idiom.refresh();
    expect(tab.text()).to.equal("path resources one two add");
  });

  it("keep their order whichever arrives last", async () => {
    const lower = hold({ a: "path", b: "path" });
    const tab = await openPage(
      bound(["a", "b"]),
      { de: lower },
      {
        config: { sources: [http("one")] },
        routes: { "/one/de.json": { b: "one" } },
        wait: "scripts",
      },
    );
    await until(() => isStored(tab.window, "one"));
    lower.release();
    await tab.shows("body", "path one");
  });

  it("merge nested with dotted keys, and let an untranslated entry through", async () => {
    const tab = await openPage(
      bound(["x.a", "x.b", "x.c", "x.d"]),
      { de: { x: each("abcd", "path") } },
      { config: { resources: { de: { default: { "x.b": "top", x: { c: "", d: null } } } } } },
    );
    expect(tab.text()).to.equal("path top path path");
  });

  it("take all of a key's plural forms from one layer", async () => {
    const tab = await openPage(
      [0, 1, 2].map((count) => `<idiom-text key="n" count="${count}"></idiom-text>`).join(" "),
      { de: { n_zero: "path", n_one: "path", n_other: "path" } },
      { config: { resources: { de: { default: { n_other: "top" } } } } },
    );
    expect(tab.text()).to.equal("top top top");
  });

  it("replace a source's bundle whole, so a deleted key goes", async () => {
    const tab = await openPage(
      bound([..."abc"]),
      { de: { a: "path" } },
      { config: { sources: [http("one")] }, routes: { "/one/de.json": each("abc", "old") } },
    );
    await tab.shows("body", "old old old");
    tab.site.set({ "/one/de.json": { c: "new" } });
    await tab.idiom.refresh();
    expect(tab.text()).to.equal("path - new");
  });

  it("carry on when one of them fails", async () => {
    const tab = await openPage(
      bound(["a"]),
      { de: status(500) },
      { config: { sources: [http("one")] }, routes: { "/one/de.json": { a: "one" } } },
    );
    expect(tab.text()).to.equal("one");
    await until(() => tab.errors.length);
    expect(tab.errors).to.have.length(1);
  });

  it("can come from another origin", async () => {
    const other = await createSite({ "/de.json": { a: "far" } }, { cors: true });
    const tab = await openPage(bound(["a"]), {}, { config: { path: other.url("/{locale}.json") } });
    expect(tab.text()).to.equal("far");
    await tab.idiom.refresh();
    expect(other.preflights).to.deep.equal([]);
  });

  it("include no files off a page", async () => {
    const idiom = createIdiom({ locale: "de", resources: { de: { default: { a: "inline" } } } });
    performance.clearResourceTimings();
    await idiom.ready;
    await idiom.refresh();
    expect(idiom.t("a")).to.equal("inline");
    const fetched = performance.getEntriesByType("resource").map(({ name }) => name);
    expect(fetched.filter((url) => url.endsWith(".json"))).to.deep.equal([]);
    idiom.dispose();
  });
});

describe("inline messages", () => {
  it("are read from script elements, by locale and namespace", async () => {
    const head =
      inline(`data-idiom-messages="de"`, inlineJson({ a: "eins" })) +
      inline(`data-idiom-messages="de"`, inlineJson({ b: "zwei" })) +
      inline(`data-idiom-messages="de" data-namespace="shop"`, inlineJson({ a: "Laden" }));
    const tab = await openPage(bound(["a", "b", "shop:a"]), {}, { head, config: { path: false } });
    expect(tab.text()).to.equal("eins zwei Laden");
    expect(tab.site.requests(/\.json$/)).to.deep.equal([]);
  });

  it("belong to the page's namespace when they name none", async () => {
    const head = inline(`data-idiom-messages="de"`, inlineJson({ a: "eins" }));
    const tab = await openPage(
      bound(["a"]),
      {},
      { head, config: { path: false, namespace: "app" } },
    );
    expect(tab.text()).to.equal("eins");
  });

  it("show without waiting for the network", async () => {
    const head = inline(`data-idiom-messages="de"`, inlineJson({ a: "eins" }));
    const held = hold({ b: "zwei" });
    const tab = await openPage(
      bound(["a", "b"]),
      { de: held, en: hold(null) },
      { head, wait: "scripts" },
    );
    await tab.shows("body", "eins -");
    expect(tab.errors).to.deep.equal([]);
    held.release();
    await tab.shows("body", "eins zwei");
  });

  it("cost only themselves when they are malformed", async () => {
    const head =
      inline(`data-idiom-messages="de"`, "{oops") +
      inline(`data-idiom-messages="de"`, inlineJson({ b: "zwei" }));
    const tab = await openPage(bound(["a", "b"]), {}, { head, config: { path: false } });
    expect(tab.text()).to.equal("- zwei");
    expect(tab.errors).to.have.length(1);
    expect(tab.errors[0].message).to.include("data-idiom-messages");
  });
});
