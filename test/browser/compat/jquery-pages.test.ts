import { expect } from "@open-wc/testing";
import { createSite, file, openPage, until } from "../../support/browser.mjs";

const de = {
  go: "Los",
  tip: "Suche starten",
  hi: "Hallo {{name}}",
  trip: "Von {{from}} nach {{to}}",
  file_one: "{{count}} Datei",
  file_other: "{{count}} Dateien",
  friend_female: "Freundin",
  nav: { home: "Start" },
  terms: `Lies die <a href="/agb">AGB</a> &amp; mehr`,
  "Good morning": "Guten Morgen",
};
const shop = { cart: "Warenkorb" };
const fr = { go: "Allez" };

const open = (body: string, messages: object = {}, options: object = {}) =>
  openPage(
    body,
    { de: { ...de, ...messages }, "de/shop": shop, fr },
    { script: `data-attribute="data-i18n" data-locales="en de fr"`, ...options },
  );

const LIBRARIES = {
  "jquery-i18next": {
    scripts: ["jquery/dist/jquery.js", "jquery-i18next/jquery-i18next.js"],
    localize({ jqueryI18next, i18next, jQuery }) {
      jqueryI18next.init(i18next, jQuery, { useOptionsAttr: true });
      jQuery("body").localize();
    },
    prefix: "data-",
    only: [
      `<p data-i18n>Good morning</p>`,
      `<a data-i18n="[data-helpText]tip;[data-original-title]go">x</a>`,
      `<p data-i18n="go" data-i18n-target="b"><b>1</b> <i><b>2</b></i></p>`,
      `<p data-i18n="go" data-i18n-target="> b"><b>1</b> <i><b>2</b></i></p>`,
      `<p data-i18n="go" data-i18n-target=".absent"><b>1</b></p>`,
      `<p data-i18n="[prepend]go;[append]tip"> <b>9</b> </p>`,
    ],
  },
  "loc-i18next": {
    scripts: ["loc-i18next/loc-i18next.js"],
    localize: ({ locI18next, i18next }) =>
      locI18next.init(i18next, { useOptionsAttr: true })("body"),
    prefix: "",
    only: [
      `<p data-i18n="hi" i18n-options="{ 'name': 'Tim: 1' }"></p>`,
      `<p data-i18n="file" i18n-options="{count: 2}"></p>`,
      `<p data-i18n="go" i18n-target="b"><b>1</b> <b>2</b></p>`,
      `<p data-i18n="go" i18n-target=".absent">Go</p>`,
    ],
  },
};

const commonMarkup = (prefix: string) => [
  `<a data-i18n="nav.home">Home</a>`,
  `<a data-i18n="shop:cart"></a>`,
  `<a data-i18n="[text]go">Go</a>`,
  `<a data-i18n="go;">Go</a>`,
  `<a data-i18n="tip;go">Go</a>`,
  `<a data-i18n="[title]tip;shop:cart;">Cart</a>`,
  `<input data-i18n="[placeholder]tip;[Title]go">`,
  `<p data-i18n="[html]terms">Terms</p>`,
  `<p data-i18n="[title]absent" title="Authored">x</p>`,
  `<div data-i18n="[value]go" ${prefix}i18n-target=".inner"><input class="inner"></div>`,
  ...[
    ["hi", { name: "Tim" }],
    ["hi", { replace: { name: "Tim" } }],
    ["trip", { from: "Ulm", to: "fr" }],
    ["file", { count: 1 }],
    ["file", { count: 3 }],
    ["friend", { context: "female" }],
    ["cart", { ns: "shop" }],
    ["go", { lng: "fr" }],
  ].map(
    ([key, options]) =>
      `<p data-i18n="${key}" ${prefix}i18n-options='${JSON.stringify(options)}'>x</p>`,
  ),
];

/** Each case's markup, less Idiom's language labels and the options that loc-i18next rewrites. */
function outcome(tab): string[] {
  for (const element of tab.$$("section *"))
    for (const name of ["lang", "dir", "i18n-options"]) element.removeAttribute(name);
  return tab.$$("section").map((section) => section.innerHTML);
}

describe("a page comes out as it does with", () => {
  for (const [name, { scripts, localize, prefix, only }] of Object.entries(LIBRARIES)) {
    it(name, async () => {
      const cases = [...commonMarkup(prefix), ...only];
      const body = cases.map((markup) => `<section>${markup}</section>`).join("");
      const paths = ["i18next/dist/umd/i18next.js", ...scripts];
      const site = await createSite({
        "/": `<!doctype html>${paths.map((path) => `<script src="/${path}"></script>`).join("")}${body}`,
        ...Object.fromEntries(paths.map((path) => [`/${path}`, file(`node_modules/${path}`)])),
      });
      const theirs = await site.open("/", { wait: "scripts" });
      const resources = { de: { translation: de, shop }, fr: { translation: fr } };
      await theirs.window.i18next.init({ lng: "de", resources });
      localize(theirs.window);

      const ours = await open(body);
      expect(outcome(ours)).to.deep.equal(outcome(theirs));
      expect([ours.text("section"), ours.errors]).to.deep.equal(["Start", []]);
    });
  }
});

describe("on a jquery-i18next page", () => {
  it("loose options may hold quotes, colons, commas and nested objects", async () => {
    const options = `{ user: { name: 'O\\'Neil &quot;a: b&quot;, }', }, url: 'https://a.test/' }`;
    const tab = await open(`<p data-i18n="m" i18n-options="${options}"></p>`, {
      m: "{{user.name}}|{{url}}",
    });
    expect([tab.text(), tab.errors]).to.deep.equal([`O'Neil "a: b", }|https://a.test/`, []]);
  });

  it("options that cannot be read are reported, and the text still shows", async () => {
    const tab = await open(`<p data-i18n="go" data-i18n-options="{ count: alert(1) }">Go</p>`);
    expect(tab.text()).to.equal("Los");
    expect(tab.errors.map(({ code, key }) => [code, key])).to.deep.equal([
      ["invalid-values", "go"],
    ]);
  });

  it("options of the wrong type cost no other element", async () => {
    const wrong = ["lng", "ns", "fallbackLng", "nsSeparator", "keyPrefix", "formatParams"]
      .flatMap((name) => [5, {}, [[1]], true].map((value) => JSON.stringify({ [name]: value })))
      .map((json) => `<i data-i18n="tip" data-i18n-options='${json}'>Tip</i>`);
    const tab = await open(`${wrong.join("")}<p data-i18n="go">Go</p>`);
    expect(tab.text("p")).to.equal("Los");
  });

  it("a selector that is not one is reported, and costs only that element", async () => {
    const tab = await open(`<p data-i18n="go" data-i18n-target="b["><b>Go</b></p>
      <h1 data-i18n="tip"></h1>`);
    expect([tab.text("p"), tab.text("h1")]).to.deep.equal(["Go", "Suche starten"]);
    expect(tab.errors.map(({ code }) => code)).to.deep.equal(["invalid-option"]);
  });

  it("changed options and targets render again", async () => {
    const tab = await open(`<p data-i18n="file" data-i18n-options='{"count":1}'
      data-i18n-target="b"><b>B</b>|<i>I</i></p>`);
    tab.$("p").setAttribute("data-i18n-options", `{"count":4}`);
    await tab.shows("p", "4 Dateien|I");
    tab.$("p").setAttribute("data-i18n-target", "i");
    await tab.shows("p", "B|4 Dateien");
  });

  it("a target that is added later is written, and a switch gives each its own text back", async () => {
    const tab = await open(`<div data-i18n="go" data-i18n-target="b"><p><b>One</b></p></div>`);
    tab.$("p").insertAdjacentHTML("beforeend", " <b>Two</b>");
    await tab.shows("div", "Los Los");
    await tab.idiom.setLocale("en");
    expect(tab.text("div")).to.equal("One Two");
  });

  it("a message's own tags do not become targets", async () => {
    const tab = await open(`<p data-i18n="m" data-i18n-target="b"><b>x</b></p>`, {
      m: "a <b>b</b>",
    });
    tab.$("p").insertAdjacentHTML("beforeend", "<b>y</b>");
    await until(() => expect(tab.$("p").innerHTML).to.equal("<b>a <b>b</b></b>".repeat(2)));
  });

  it("defaultValue shows where the author wrote nothing", async () => {
    const options = `data-i18n-options='{"defaultValue":"Hi {{name}}","name":"<b>"}'`;
    const tab = await open(`<p data-i18n="absent" ${options}></p>
      <h1 data-i18n="absent" ${options}>Authored</h1>`);
    expect([tab.text("p"), tab.$("p").lang, tab.text("h1")]).to.deep.equal([
      "Hi <b>",
      "en",
      "Authored",
    ]);
  });

  it("data-idiom- attributes beat the options, which beat what is inherited", async () => {
    const tab = await open(`<div data-idiom-locale="de">
      <p data-i18n="go" data-i18n-options='{"lng":"fr"}'></p>
      <h1 data-i18n="file" data-i18n-options='{"count":1}' data-idiom-count="5"></h1>
      <h2 data-i18n="hi" data-i18n-options='{"name":"A"}' data-idiom-value-name="B"></h2>
      <h3 data-i18n="go" data-i18n-options='{"lng":"fr"}' data-idiom-locale="de"></h3>
      <h4 data-i18n="home" data-i18n-options='{"keyPrefix":"nav"}'></h4>
      <idiom-text key="tip"></idiom-text></div>`);
    expect(tab.text()).to.equal("Allez 5 Dateien Hallo B Los Start Suche starten");
  });

  it("jQuery's copy of a data attribute follows the locale", async () => {
    const tab = await open(
      `<a data-i18n="[data-help-text]go" data-help-text="Go"></a>`,
      undefined,
      {
        head: `<script src="/jquery.js"></script>`,
        routes: { "/jquery.js": file("node_modules/jquery/dist/jquery.js") },
      },
    );
    const link = tab.window.jQuery("a");
    expect(link.data("helpText")).to.equal("Los");
    await tab.idiom.setLocale("fr");
    expect(link.data("helpText")).to.equal("Allez");
  });

  it("capitals do not get a handler or a binding past the guard", async () => {
    const tab = await open(`<a data-i18n="[onClick]go;[DATA-I18N-options]go;[HREF]u">x</a>`, {
      u: "javascript:mark()",
    });
    expect(tab.$("a").getAttributeNames()).to.deep.equal(["data-i18n"]);
  });

  it("a label such as `Data:` is not taken for a data URL", async () => {
    const tab = await open(`<p data-i18n="[data-label]date"></p>`, { date: "Data: {{d}}" });
    expect([tab.$("p").dataset.label, tab.errors]).to.deep.equal(["Data: d", []]);
  });
});

it("a page that uses data-idiom fetches no jquery part", async () => {
  const tab = await openPage(`<p data-idiom="go">Go</p><b data-i18n="go">Go</b>`, { de });
  expect([tab.text(), tab.site.requests(/idiom-/)]).to.deep.equal(["LosGo", []]);
});
