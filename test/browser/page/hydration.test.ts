// React takes over HTML that a server has rendered.
import { expect } from "@open-wc/testing";
import { catalogues, createSite, page, until } from "../../support/browser.mjs";
import { react } from "../../support/react.mjs";

const de = {
  Shop: "Laden",
  "{{count}} items for <a>you</a>_other": "Für <a>dich</a> {{count}} Teile",
  Add: "Mehr",
};
const CONFIG = { locales: ["en", "de"], auto: true, picker: true };
const MAIN = `<main><h1>Shop</h1><p>2<!-- --> items for <a href="/me">you</a></p><button>Add</button></main>`;

/** `hydrate(effect)` starts the app, which runs `effect` once it has taken over. */
const script = (container: string, tree: string) => `<script src="/react.js"></script><script>
  const h = React.createElement;
  const complaints = [];
  function App({ effect }) {
    const [n, set] = React.useState(2);
    React.useEffect(effect, []);
    const main = h("main", null, h("h1", null, "Shop"), h("p", null, n, " items for ", h("a", { href: "/me" }, "you")),
      h("button", { onClick: () => set(n + 1) }, "Add"));
    return ${tree};
  }
  const onRecoverableError = ({ message }) => complaints.push(message);
  window.hydrate = (effect) => (ReactDOM.hydrateRoot(${container}, h(App, { effect }), { onRecoverableError }), complaints);
</script>`;

const APPS = {
  "an element": [`<div id="app">${MAIN}</div>`, script("app", "main")],
  "the document": [
    MAIN,
    script("document", `h("html", { lang: "en" }, h("head"), h("body", null, main))`),
  ],
};

async function open(html: string, wait: string) {
  const site = await createSite({ "/": html, "/react.js": react, ...catalogues({ en: {}, de }) });
  return site.open("/", { languages: ["de"], wait });
}

async function expectWorkingInGerman(tab) {
  await tab.shows("main", "LadenFür dich 2 TeileMehr");
  tab.$("button").click();
  await tab.shows("p", "Für dich 3 Teile");
  await until(() => tab.$("select").value === "de");
  expect(tab.$("html").lang).to.equal("de");
  await tab.idiom.setLocale("en");
  expect(tab.text("main")).to.equal("Shop3 items for youAdd");
}

for (const [name, [body, head]] of Object.entries(APPS)) {
  describe(`React hydrates ${name} under \`auto\``, () => {
    it("after Idiom has written: the tree is made again, and translated", async () => {
      const tab = await open(page(body, { head, config: CONFIG }), "ready");
      const heading = tab.$("h1");
      const complaints = tab.window.hydrate(() => {});
      await until(() => complaints.length && !heading.isConnected);
      await expectWorkingInGerman(tab);
    });

    it("before the manual's effect adds idiom.js: the tree stays, with no error", async () => {
      const manual = await (await fetch("/docs/unmarked.md")).text();
      const [, effect] = /^useEffect\((.*?), \[\]\);$/ms.exec(manual);
      const html = `<!doctype html><html lang="en"><head>${head}</head><body>${body}</body></html>`;
      const tab = await open(html, "scripts");
      const heading = tab.$("h1");
      const complaints = tab.window.hydrate(tab.window.eval(effect));
      await expectWorkingInGerman(tab);
      expect([heading.isConnected, [...complaints], tab.logged]).to.deep.equal([true, [], []]);
    });
  });
}
