import { expect } from "@open-wc/testing";
import { bind, createIdiom } from "idiom-web";
import { IdiomController, t } from "idiom-web/lit";
import { html, LitElement, render, svg } from "lit";
import { engine, file, hold, openPage, until } from "../../support/browser.mjs";

const resources = {
  en: { default: { onlyEnglish: "Try again!" } },
  de: {
    default: {
      hi: "Hallo {{name}}",
      files_one: "{{count}} Datei",
      files_other: "{{count}} Dateien",
      bold: "<b>Fett</b> {{name}}<img src=x>",
      tos: "<a>AGB</a> lesen",
      url: "javascript:void(0)",
      title: "Start",
    },
    shop: { title: "Laden", buy: "Kaufen" },
  },
  fr: { default: { hi: "Salut {{name}}", tos: "Lisez les <a>CGU</a>", title: "Accueil" } },
  ar: { default: { hi: "تعلم {{name}} الآن" } },
};
const tim = { name: "Tim" };
const markupOf = (root) => root.innerHTML.replace(/<!--.*?-->/g, "");

class TestView extends LitElement {
  renders = 0;
  render() {
    this.renders++;
    return this.template(this.i18n);
  }
}
customElements.define("test-view", TestView);

describe("idiom-web/lit", () => {
  let box: HTMLElement;
  let idiom: ReturnType<typeof createIdiom>;
  let events: string[];

  beforeEach(async () => {
    box = document.body.appendChild(document.createElement("div"));
    idiom = createIdiom({ resources, locale: "de" });
    events = [];
    idiom.on("error", ({ code }) => events.push(code));
    idiom.on("missing", ({ namespace, key }) => events.push(`${namespace}:${key}`));
    bind(idiom, box);
    await idiom.ready;
  });
  afterEach(() => {
    box.remove();
    idiom.dispose();
  });

  async function mount(template, { parent = box, controller = false, given = undefined } = {}) {
    const view = Object.assign(new TestView(), { template });
    if (controller || given) view.i18n = new IdiomController(view, given);
    parent.append(view);
    await view.updateComplete;
    return view;
  }
  const shows = (view, markup) => until(() => expect(markupOf(view.shadowRoot)).to.equal(markup));

  describe("the t directive", () => {
    it("is right at the first render, and follows a switch without rendering its host", async () => {
      const view = await mount(() => html`<p title=${t("title")}>${t("hi", tim)}</p>`);
      expect(markupOf(view.shadowRoot)).to.equal(`<p title="Start">Hallo Tim</p>`);
      await idiom.setLocale("fr");
      expect([markupOf(view.shadowRoot), view.renders]).to.deep.equal([
        `<p title="Accueil">Salut Tim</p>`,
        1,
      ]);
    });

    it("follows updates and its own arguments", async () => {
      let count = 1;
      const view = await mount(() => html`${t("files", { count })}`);
      count = 2;
      view.requestUpdate();
      await shows(view, "2 Dateien");
      idiom.add("de", "default", { files_other: "{{count}} Dokumente" });
      await shows(view, "2 Dokumente");
    });

    it("takes key lists, default values and call options as idiom.t does", async () => {
      const view = await mount(
        () =>
          html`${t(["gone", "title"])}|${t("title", null, { to: "de", namespace: "shop" })}|${t("gone")}|${t(null)}|${t("gone", "Hi {{name}}", tim)}`,
      );
      expect(view.shadowRoot.textContent).to.equal("Start|Laden|gone||Hi Tim");
    });

    it("makes formatting, keeps values as text, and keeps its nodes while the text stays", async () => {
      const view = await mount(() => html`${t("bold", { name: "<i>x</i>" })}`);
      await shows(view, "<b>Fett</b> &lt;i&gt;x&lt;/i&gt;&lt;img src=x&gt;");
      const bold = view.shadowRoot.querySelector("b");
      idiom.add("de", "default", { other: "Anderes" });
      view.requestUpdate();
      await view.updateComplete;
      expect(view.shadowRoot.querySelector("b") === bold).to.equal(true);
    });

    it("isolates values in right-to-left text, except where only text may go", async () => {
      await idiom.setLocale("ar");
      const hi = () => t("hi", { name: "C++" });
      const view = await mount(
        () =>
          html`<p title=${hi()}>${hi()}</p><option>${hi()}</option><svg>${svg`<text>${hi()}</text>`}</svg>`,
      );
      const plain = "تعلم C++ الآن";
      await shows(
        view,
        `<p title="${plain}">تعلم <bdi>C++</bdi> الآن</p><option>${plain}</option><svg><text>${plain}</text></svg>`,
      );
    });

    it("labels text from a fallback language until a translation exists", async () => {
      await idiom.setLocale("ar");
      const view = await mount(() => html`${t("onlyEnglish")}`);
      await shows(view, `<span lang="en" dir="ltr">Try again!</span>`);
      idiom.add("ar", "default", { onlyEnglish: "حاول" });
      await shows(view, "حاول");
    });

    it("on an element, moves that element's own children into the message", async () => {
      let clicks = 0;
      const view = await mount(
        () => html`<p ${t("tos")}>Read the <a @click=${() => clicks++}>terms</a></p>`,
      );
      await shows(view, "<p><a>AGB</a> lesen</p>");
      await idiom.setLocale("fr");
      await shows(view, "<p>Lisez les <a>CGU</a></p>");
      await idiom.setLocale("en");
      await shows(view, "<p>Read the <a>terms</a></p>");
      view.shadowRoot.querySelector("a").click();
      expect(clicks).to.equal(1);
    });

    it("writes properties, and nothing that could run script", async () => {
      const view = await mount(
        () =>
          html`<a href=${t("url")} onclick=${t("title")}></a><p .innerHTML=${t("bold")}></p><style>${t("title")}</style><input .value=${t("title")}>`,
      );
      const { shadowRoot } = view;
      expect(shadowRoot.querySelector("a").getAttributeNames()).to.deep.equal([]);
      expect(shadowRoot.querySelector("img")).to.equal(null);
      expect(
        shadowRoot.querySelector("p").textContent + shadowRoot.querySelector("style").textContent,
      ).to.equal("");
      expect(shadowRoot.querySelector("input").value).to.equal("Start");
      expect(events).to.deep.equal(Array(4).fill("unsafe-target"));
    });

    it("inherits a locale and a namespace across shadow roots, and follows them", async () => {
      const outer = await mount(() => html`<div data-idiom-namespace="shop"></div>`);
      const parent = outer.shadowRoot.querySelector("div");
      const view = await mount(() => html`${t("title")} ${t("default:title")}`, { parent });
      await shows(view, "Laden Start");
      parent.removeAttribute("data-idiom-namespace");
      await shows(view, "Start Start");
      box.dataset.idiomLocale = "fr";
      await until(() => view.shadowRoot.textContent === "Accueil Accueil");
    });

    it("inherits inside a nested template at once, with no false miss", async () => {
      const view = await mount(
        () =>
          html`<div data-idiom-namespace="shop">${html`<b>${t("buy")}</b><i>${t("title")}</i>`}</div>`,
      );
      expect([view.shadowRoot.textContent, ...events]).to.deep.equal(["KaufenLaden"]);
    });

    it("shows text that a missing listener adds", async () => {
      idiom.on("missing", ({ key }) => idiom.add("de", "default", { [key]: "Neu" }));
      await shows(await mount(() => html`<b>${t("fresh")}</b>`), "<b>Neu</b>");
    });

    it("works with Lit's render alone", async () => {
      render(html`<b>${t("title")}</b>`, box);
      await until(() => box.textContent === "Start");
      await idiom.setLocale("fr");
      expect(box.textContent).to.equal("Accueil");
    });
  });

  describe("the controller", () => {
    const template = (i18n) => html`${i18n.t("title")} ${i18n.locale} ${i18n.direction}`;

    it("renders its host again for a switch and for an update", async () => {
      const view = await mount(template, { controller: true });
      await shows(view, "Start de ltr");
      expect(view.i18n.idiom === idiom).to.equal(true);
      await idiom.setLocale("ar");
      await shows(view, "title ar rtl");
      idiom.add("ar", "default", { title: "بيت" });
      await shows(view, "بيت ar rtl");
    });

    it("honours what its host inherits, below a call's own options", async () => {
      const view = await mount(
        (i18n) => html`${template(i18n)} ${i18n.t("title", {}, { locale: "de" })}`,
        { controller: true },
      );
      box.dataset.idiomNamespace = "shop";
      await shows(view, "Laden de ltr Laden");
      box.dataset.idiomNamespace = "default";
      view.dataset.idiomLocale = "FR";
      await shows(view, "Accueil fr ltr Start");
    });

    it("gives the instance that it was given to the host's directives, on or off a bound root", async () => {
      const given = createIdiom({ resources, locale: "fr" });
      for (const parent of [box, document.body]) {
        await given.setLocale("fr");
        const view = await mount((i18n) => html`${i18n.t("title")} <b>${t("hi", tim)}</b>`, {
          given,
          parent,
        });
        await shows(view, "Accueil <b>Salut Tim</b>");
        await given.setLocale("ar");
        await shows(view, "title <b>تعلم <bdi>Tim</bdi> الآن</b>");
        view.remove();
      }
    });

    it("names the cure when it is given something else", () => {
      const controller = new IdiomController(new TestView(), {});
      expect(() => controller.t("hi")).to.throw("createIdiom");
    });
  });

  const both = (i18n) => html`${i18n.t("title")} <b>${t("title", "Home")}</b>`;

  it("shows the default or the key until a root around it is bound", async () => {
    const parent = document.body.appendChild(document.createElement("div"));
    const view = await mount(both, { parent, controller: true });
    await shows(view, "title <b>Home</b>");
    bind(createIdiom({ resources, locale: "fr" }), parent);
    await shows(view, "Accueil <b>Accueil</b>");
    parent.remove();
  });

  it("lets go on disconnect, and catches up on return", async () => {
    const view = await mount(both, { controller: true });
    view.remove();
    await idiom.setLocale("fr");
    await view.updateComplete;
    expect([view.shadowRoot.textContent, view.renders]).to.deep.equal(["Start Start", 1]);
    box.append(view);
    await shows(view, "Accueil <b>Accueil</b>");
    await idiom.setLocale("de");
    await shows(view, "Start <b>Start</b>");
  });

  // Only Chromium lets a page ask for a collection.
  (engine === "chromium" ? it : it.skip)("does not keep a removed host alive", async () => {
    await mount(both, { controller: true });
    const reference = new WeakRef(await mount(both, { controller: true }));
    reference.deref().remove();
    await until(async () => {
      await gc({ type: "major", execution: "async" });
      return !reference.deref();
    }, "the host to be collected");
  });
});

describe("idiom-web/lit beside idiom.js, with no build step", () => {
  const imports = {
    lit: "/node_modules/lit/index.js",
    "lit/": "/node_modules/lit/",
    "lit-html": "/node_modules/lit-html/lit-html.js",
    "lit-html/": "/node_modules/lit-html/",
    "lit-element/": "/node_modules/lit-element/",
    "@lit/reactive-element": "/node_modules/@lit/reactive-element/reactive-element.js",
    "idiom-web/lit": "/dist/lib/lit.js",
  };
  const served = ({ path }) => file(path.slice(1));
  const open = (template, messages, config = {}) =>
    openPage("<my-view></my-view>", messages, {
      config: { locales: "en de fr", ...config },
      routes: { "/node_modules/*": served, "/dist/*": served },
      wait: "scripts",
      head: `<script type="importmap">${JSON.stringify({ imports })}</script>
        <script type="module">
          import { idiom } from "/idiom.js";
          import { html, LitElement } from "lit";
          import { IdiomController, t } from "idiom-web/lit";
          customElements.define("my-view", class extends LitElement {
            i18n = new IdiomController(this, idiom);
            render() { return html\`${template}\`; }
          });
        </script>`,
    });

  it("shows no key while a namespace loads, and then follows the page", async () => {
    const shop = hold({ buy: "Kaufen" });
    const messages = {
      de: { title: "Start" },
      "de/shop": shop,
      fr: { title: "Accueil" },
      "fr/shop": { buy: "Acheter" },
    };
    const tab = await open(`\${this.i18n.t("title")}|<b>\${t("shop:buy")}</b>`, messages);
    const root = tab.$("my-view").shadowRoot;
    await shop.requested;
    expect(root.querySelector("b").textContent).to.equal("");
    shop.release();
    await until(() => root.textContent === "Start|Kaufen");
    await tab.idiom.setLocale("fr");
    await until(() => root.textContent === "Accueil|Acheter");
    expect(tab.details("missing")).to.deep.equal([]);
  });

  it("makes a picker, a switch and a link work in the host's template", async () => {
    const template = `<idiom-picker></idiom-picker><button data-idiom-switch="de"></button><a href="/about"></a>`;
    const tab = await open(template, { de: { title: "Start" } }, { routing: "path" });
    const root = tab.$("my-view").shadowRoot;
    await until(() => root.querySelector("select")?.value === "de");
    expect(root.querySelector("button").getAttribute("aria-current")).to.equal("true");
    expect(root.querySelector("a").pathname).to.equal("/de/about");
  });
});
