// Text that nobody has marked.
import { expect } from "@open-wc/testing";
import { file, openPage, until } from "../../support/browser.mjs";
import { react } from "../../support/react.mjs";

const config = { locales: ["en", "de", "ar"], auto: true };
const open = (body, de = {}, options = {}) =>
  openPage(
    body,
    { en: {}, de, ...options.more },
    { ...options, config: { ...config, ...options.config } },
  );
const keysOf = (tab) => tab.details("missing").map(({ key }) => key);
const frame = (tab) => new Promise((resolve) => tab.window.requestAnimationFrame(resolve));

describe("the keys of unmarked text", () => {
  const cases = [
    [`<p>Read the <a href="/t">terms</a>.</p>`, ["Read the <a>terms</a>."]],
    [`<ul><li><a href="/"><i class="icon"></i> Home</a></li></ul>`, ["Home"]],
    ["<p><code>make</code> builds <em>all</em> of it.</p>", ["<code/> builds <em>all</em> of it."]],
    ["<div>Intro <p>Body</p> Outro</div>", ["Intro", "Body", "Outro"]],
    [
      `<nav><a href="/a">One</a> | <a href="/b">Two</a> <span>Three</span></nav>`,
      ["One", "Two", "Three"],
    ],
    ["<p>Good <!-- c -->night<script>1</script> all</p>", ["Good night all"]],
    [`<a href="/">Card <div>Title</div> text</a>`, ["Card", "Title", "text"]],
    [
      `<p><img alt="A cup"> Hot<br>tea <input placeholder="Name"></p>`,
      ["Hot<br/>tea", "A cup", "Name"],
    ],
    ["<p>Press <button>Go <b>on</b></button></p>", ["Press <button/>", "Go <b>on</b>"]],
    [
      "<p>Size <select><optgroup label='Big'><option>Large</option></optgroup></select></p>",
      ["Size <select/>", "Big", "Large"],
    ],
    [
      "<p>A <x-y>custom</x-y> one <svg><title>Icon</title></svg></p>",
      ["A <x-y/> one", "custom", "Icon"],
    ],
    [
      "<p>12 + 3</p><p>©</p><pre>Code</pre><textarea placeholder='Say'>Typed</textarea><p contenteditable>Mine</p>",
      ["Say"],
    ],
    [
      `<div translate="no">No <p title="No">No <b translate="yes">Yes</b></p></div><p class="a notranslate">No</p>`,
      ["Yes"],
    ],
    [
      `<p>By <b translate="no">Acme</b> and <i lang="fr">le monde</i></p><p lang="en-GB">Colour</p>`,
      ["By <b/> and <i/>", "Colour"],
    ],
    [
      `<input type="submit" value="Send"><input type="submit" name="do" value="Save"><input value="Text"><input type="reset" value="Clear">`,
      ["Send", "Clear"],
    ],
    [
      `<b aria-label="Close" aria-controls="menu" data-tip="Tip" title=" Two\n words "></b>`,
      ["Close", "Two words"],
    ],
    [`<p>See <b data-idiom="own">this <img alt="Pic"></b> now</p>`, ["own", "See <b/> now", "Pic"]],
  ];
  for (const [markup, keys] of cases) {
    it(markup, async () => {
      const tab = await open(`<main>${markup}</main>`);
      expect([keysOf(tab), tab.errors]).to.deep.equal([keys, []]);
    });
  }

  it("in the head, and in JSON-LD", async () => {
    const data = {
      "@type": "Article",
      headline: "News",
      url: "/News",
      inLanguage: "en",
      about: [{ name: "Tea" }],
    };
    const head = `<title>Shop</title><meta name="description" content="Fresh"><meta property="og:title" content="Shop">
      <meta name="viewport" content="width=device-width"><script type="application/ld+json">${JSON.stringify(data, null, 1)}</script>`;
    const de = { Shop: "Laden", Fresh: "Frisch", News: "Neu</script>", Tea: "Tee" };
    const tab = await open("", de, { head, config: { auto: "main" } });
    const json = tab.$("[type*=ld]");
    expect([
      tab.document.title,
      ...tab.$$("meta[content]").map(({ content }) => content),
    ]).to.deep.equal(["Laden", "Frisch", "Laden", "width=device-width"]);
    expect(JSON.parse(json.text)).to.deep.equal({
      ...data,
      headline: "Neu</script>",
      inLanguage: "de",
      about: [{ name: "Tee" }],
    });
    expect(json.text).not.to.contain("<");
    await tab.idiom.setLocale("en");
    expect(json.text).to.equal(JSON.stringify(data, null, 1));
  });

  it("only in the parts that `auto` names, less `autoIgnore`", async () => {
    const body = `<p>Out</p><main><p>In</p><p class="user">Mine</p></main>`;
    const tab = await open(
      body,
      {},
      { script: `data-auto-ignore=".user"`, config: { auto: "main" } },
    );
    tab.document.body.insertAdjacentHTML("beforeend", "<p>Later out</p>");
    tab.$("main").insertAdjacentHTML("beforeend", `<p>Later</p><p class="user">Later mine</p>`);
    await frame(tab);
    expect(keysOf(tab)).to.deep.equal(["In", "Later"]);
  });

  it("nowhere, with an `autoIgnore` that is no selector", async () => {
    const tab = await open("<p>Mine</p>", {}, { config: { autoIgnore: "p[" } });
    expect([keysOf(tab), tab.errors.map(({ code }) => code)]).to.deep.equal([
      [],
      ["invalid-option"],
    ]);
  });
});

describe("unmarked text", () => {
  const BODY = `<main>\n <h1>\n  Hello\n </h1><div>Intro <p>Read the <a href="/t">new <b>terms</b></a>, <!--c--><i>now</i>.</p> Outro</div>
    <form><select name="s"><option>Large</option></select></form><img alt=" A cup "><p>Unknown <code>x</code></p></main>`;
  const de = {
    Hello: "Hallo",
    Intro: "Anfang",
    Outro: "Ende",
    Large: "Groß",
    "A cup": "Tasse",
    "Read the <a>new <b>terms</b></a>, <i>now</i>.":
      "<i>Jetzt</i> die <a><b>AGB</b> neu</a> lesen.",
  };

  it("needs one tag, keeps every node, and comes back as it was authored", async () => {
    const tab = await openPage(
      BODY,
      { de },
      { script: `data-locales="en de" data-auto data-picker`, languages: ["en"] },
    );
    const nodesOf = (node) => [node, ...[...node.childNodes].flatMap(nodesOf)];
    const [html, nodes] = [tab.$("main").innerHTML, nodesOf(tab.$("main"))];
    await tab.idiom.setLocale("de");
    expect(tab.text("main")).to.equal("Hallo Anfang Jetzt die AGB neu lesen. Ende GroßUnknown x");
    expect([tab.$("img").alt, tab.$("form select").value, tab.$("a").pathname]).to.deep.equal([
      "Tasse",
      "Large",
      "/t",
    ]);
    expect(nodes.filter((node) => !node.isConnected)).to.deep.equal([]);
    await tab.idiom.setLocale("en");
    expect(tab.$("main").innerHTML).to.equal(html);
    expect(nodesOf(tab.$("main"))).to.have.ordered.members(nodes);
    expect(tab.window.getComputedStyle(tab.$("idiom-picker")).position).to.equal("fixed");
  });

  it("follows a switch in a copy", async () => {
    const tab = await open(`${BODY}<aside></aside>`, de);
    tab.$("aside").innerHTML = tab.$("main").innerHTML;
    await tab.idiom.setLocale("en");
    expect(tab.$("aside").innerHTML).to.equal(tab.$("main").innerHTML);
    expect(tab.text("aside")).to.contain("Intro Read the new terms, now. Outro");
  });

  it("keeps a link that its translation leaves out", async () => {
    const tab = await open(`<p>See <a href="/t">this</a></p>`, { "See <a>this</a>": "Siehe" });
    expect(tab.$("p").innerHTML).to.equal(`Siehe<a href="/t"></a>`);
  });

  for (const syntax of ["i18next", "icu", "mf2"]) {
    it(`stays literal under ${syntax}, and asks for nothing`, async () => {
      const text = "a:b {{ x }} {y} $t(z) 100%% %s <b>it's</b> <i>";
      const escaped = text.replaceAll("<", "&lt;");
      const tab = await open(
        `<p title="${text}">${escaped}</p><h1>No ${escaped} <u>u</u></h1><h2>secret:word</h2>`,
        { [text]: `De ${text}`, [`No ${text} <u>u</u>`]: `<u>U</u> ${text}` },
        {
          config: { syntax, postProcess: "sprintf", saveMissing: "/missing" },
          routes: { "/missing": {} },
        },
      );
      expect([tab.text("p"), tab.$("p").title, tab.text("h1")]).to.deep.equal([
        `De ${text}`,
        `De ${text}`,
        `U ${text}`,
      ]);
      await tab.idiom.setLocale("en");
      expect([tab.text("p"), tab.text("h1")]).to.deep.equal([text, `No ${text} u`]);
      tab.idiom.t("scripted");
      expect(JSON.parse((await tab.site.requested("/missing")).body)).to.deep.equal({
        scripted: "",
      });
      expect([tab.site.requests(/secret/), tab.errors]).to.deep.equal([[], []]);
    });
  }

  it("finds a plural by its one whole number, unless it has an entry of its own", async () => {
    const lines = [
      "1 comments",
      "3 comments",
      "1,200 comments",
      "7 comments",
      "2.5 comments",
      "<b>4</b> new",
    ];
    const tab = await open(lines.map((line) => `<p>${line}</p>`).join(""), {
      "{{count}} comments_one": "{{count}} Kommentar",
      "{{count}} comments_other": "{{count}} Kommentare",
      "7 comments": "Sieben",
      "<b>{{count}}</b> new_other": "Neu: <b>{{count}}</b>",
    });
    const shown = () => tab.$$("p").map(({ innerHTML }) => innerHTML);
    expect(shown()).to.deep.equal([
      "1 Kommentar",
      "3 Kommentare",
      "1.200 Kommentare",
      "Sieben",
      "2.5 comments",
      "Neu: <b>4</b>",
    ]);
    await tab.idiom.setLocale("en");
    expect(shown()).to.deep.equal(lines);
  });

  it("writes a time as Intl does, if its author did", async () => {
    const times = ["April 28, 2026", "4/28/2026", "Last Tuesday"].map(
      (text) => `<time datetime="2026-04-28T23:30-08:00">${text}</time>`,
    );
    const tab = await open(`<p>On ${times[0]}</p>${times[1]}${times[2]}`, {
      "On <time/>": "Am <time/>",
      "Last Tuesday": "Dienstag",
    });
    expect(tab.text()).to.equal("Am 28. April 202628.4.2026Dienstag");
    await tab.idiom.setLocale("en");
    expect(tab.text()).to.equal("On April 28, 20264/28/2026Last Tuesday");
  });

  it("keeps its own direction where it is untranslated", async () => {
    const tab = await open(
      "<p>Known</p><h1>Unknown!</h1>",
      {},
      { more: { ar: { Known: "معروف" } }, languages: ["ar"] },
    );
    expect(
      tab.$$("p, h1").map((each) => tab.window.getComputedStyle(each).direction),
    ).to.deep.equal(["rtl", "ltr"]);
  });

  it("keeps its own direction where it is opted out", async () => {
    const tab = await open(
      `<h1>Known</h1><div class="comment"><p>Hi, you.</p></div><p translate="no">Hi, you.</p>`,
      {},
      { more: { ar: { Known: "معروف" } }, languages: ["ar"], config: { autoIgnore: ".comment" } },
    );
    const leftOf = ({ firstChild }, index) => {
      const range = tab.document.createRange();
      range.setStart(firstChild, index);
      range.setEnd(firstChild, index + 1);
      return range.getBoundingClientRect().left;
    };
    const endsAtTheRight = (paragraph) => leftOf(paragraph, 7) > leftOf(paragraph, 0);
    expect(tab.$$("p").map(endsAtTheRight)).to.deep.equal([true, true]);
  });
});

describe("what a script writes under `auto`", () => {
  const de = {
    Save: "Speichern",
    Wait: "Warten",
    Gift: "Geschenk",
    Poison: "Gift",
    "Save <b>all</b>": "<b>Alles</b> speichern",
    own: "Eigen",
  };

  it("is new source text, wherever it goes", async () => {
    const tab = await open(
      `<p>Save</p><h1>Save</h1><h2>Save</h2><i title="Save"></i><h3>Poison</h3>`,
      de,
    );
    tab.$("p").textContent = "Wait";
    tab.$("h1").firstChild.data = "Gift";
    tab.$("h2").insertAdjacentHTML("beforeend", " <b>all</b>");
    tab.$("i").title = "Wait";
    await tab.shows("body", "WartenGeschenkAlles speichernGift");
    expect(tab.$("i").title).to.equal("Warten");
    await tab.idiom.setLocale("en");
    expect([tab.text(), tab.$("i").title]).to.deep.equal(["WaitGiftSave allPoison", "Wait"]);
  });

  it("is not source text if `t` gave it", async () => {
    const tab = await open("<h2></h2>", de);
    tab.$("h2").textContent = tab.idiom.t("own");
    await frame(tab);
    expect([keysOf(tab), tab.$("h2").lang]).to.deep.equal([[], ""]);
  });

  it("is left alone once its element is opted out or editable", async () => {
    const tab = await open("<p>Save</p><h1>Save</h1>", de);
    tab.$("p").translate = false;
    tab.$("h1").contentEditable = "true";
    await tab.shows("body", "SaveSave");
    tab.$("h1").textContent = "Wait";
    await frame(tab);
    expect(tab.text("h1")).to.equal("Wait");
  });
});

describe("unmarked text follows a change to what is opted out", () => {
  const CASES = [
    ["`.notranslate`", {}, "p", "notranslate"],
    ["a class that `autoIgnore` names", { autoIgnore: ".mine" }, "p", "mine"],
    ["an ancestor's class that `autoIgnore` names", { autoIgnore: ".draft p" }, "main", "draft"],
    ["a class that `auto` names", { auto: "p:not(.other)" }, "p", "other"],
  ];
  for (const [name, config, selector, className] of CASES) {
    it(name, async () => {
      const tab = await open(`<main><p title="Tea">Tea</p></main>`, { Tea: "Tee" }, { config });
      for (const text of ["Tea", "Tee", "Tea"]) {
        tab.$(selector).classList.toggle(className);
        await until(() => expect([tab.text("p"), tab.$("p").title]).to.deep.equal([text, text]));
      }
    });
  }

  it("inside a sentence", async () => {
    const de = { "By <b/> now": "Jetzt von <b/>", "By <b>Acme</b> now": "Nun von <b>Gipfel</b>" };
    const tab = await open(`<p>By <b class="notranslate">Acme</b> now</p>`, de);
    expect(tab.text("p")).to.equal("Jetzt von Acme");
    tab.$("b").removeAttribute("class");
    await tab.shows("p", "Nun von Gipfel");
  });
});

it("untranslated text in another script than the source's gets no label", async () => {
  const options = { more: { ar: { Known: "معروف" } }, languages: ["ar"] };
  const tab = await open("<h1>Known</h1><main></main>", {}, options);
  tab.$("main").innerHTML =
    "<p>شاي <strong>رائع</strong> من Acme، شكرًا!</p><p>Tea is شاي there.</p>";
  await frame(tab);
  expect(tab.$$("p").map(({ lang, dir }) => lang + dir)).to.deep.equal(["", "enltr"]);
});

describe("an app that renders again under `auto`", () => {
  const routes = {
    "/react.js": react,
    "/vue.js": file("node_modules/vue/dist/vue.global.prod.js"),
    "/jquery.js": file("node_modules/jquery/dist/jquery.js"),
    "/node_modules/*": ({ path }) => file(path.slice(1)),
  };
  const imports = {
    lit: "/node_modules/lit/index.js",
    "lit-html": "/node_modules/lit-html/lit-html.js",
    "lit-html/": "/node_modules/lit-html/",
    "lit-element/": "/node_modules/lit-element/",
    "@lit/reactive-element": "/node_modules/@lit/reactive-element/reactive-element.js",
  };
  // Each shows "<n> items for <a>you</a>", with " now" for an odd count, and a row for each item.
  const APPS = {
    React: `<script src="/react.js"></script><script>
      const h = React.createElement;
      function App() {
        const [n, set] = React.useState(2);
        return h("div", null, h("p", null, n, " items", " for ", h("a", { href: "/me" }, "you"), n % 2 ? " now" : null),
          h("ul", null, Array.from({ length: n }, (_, key) => h("li", { key }, "Row"))), h("button", { onClick: () => set(n + 1) }, "Add"));
      }
      ReactDOM.createRoot(app).render(h(App));</script>`,
    Vue: `<script src="/vue.js"></script><script>Vue.createApp({ data: () => ({ n: 2 }), template: \`<p>{{ n }} items for <a href="/me">you</a><template v-if="n % 2"> now</template></p>
      <ul><li v-for="i in n">Row</li></ul><button @click="n++">Add</button>\` }).mount(app)</script>`,
    jQuery: `<script src="/jquery.js"></script><script>
      let n = 1;
      const add = () => { n++; $("p").html(n + ' items for <a href="/me">you</a>' + (n % 2 ? " now" : "")); $("li").first().clone().appendTo("ul"); };
      $(app).html("<p></p><ul><li>Row</li></ul><button>Add</button>").on("click", "button", add); add();</script>`,
    Lit: `<script type="module">import { html, LitElement } from "lit";
      customElements.define("my-app", class extends LitElement {
        n = 2;
        render() {
          return html\`<p>\${this.n} items for <a href="/me">you</a>\${this.n % 2 ? " now" : ""}</p>
            <ul>\${Array.from({ length: this.n }, () => html\`<li>Row</li>\`)}</ul><button @click=\${() => { this.n++; this.requestUpdate(); }}>Add</button>\`;
        }
      });</script><my-app></my-app>`,
  };
  const de = {
    "{{count}} items for <a>you</a>_other": "Für <a>dich</a> {{count}} Teile",
    "{{count}} items for <a>you</a> now_other": "Jetzt für <a>dich</a> {{count}} Teile",
    Row: "Zeile",
    Add: "Mehr",
  };
  for (const [name, app] of Object.entries(APPS)) {
    it(`keeps working: ${name}`, async () => {
      const head = `<script type="importmap">${JSON.stringify({ imports })}</script>`;
      const tab = await open(`<div id="app"></div>${app}`, de, { routes, head });
      const root = () => tab.$$("my-app")[0]?.shadowRoot ?? tab.document;
      const shows = (sentence, row, count) =>
        until(() =>
          expect(
            [...root().querySelectorAll("p, li")].map(({ textContent }) => textContent),
          ).to.deep.equal([sentence, ...Array(count).fill(row)]),
        );
      const add = () => root().querySelector("button").click();
      await shows("Für dich 2 Teile", "Zeile", 2);
      add();
      await shows("Jetzt für dich 3 Teile", "Zeile", 3);
      add();
      await shows("Für dich 4 Teile", "Zeile", 4);
      await tab.idiom.setLocale("en");
      await shows("4 items for you", "Row", 4);
      add();
      await shows("5 items for you now", "Row", 5);
      await tab.idiom.setLocale("de");
      await shows("Jetzt für dich 5 Teile", "Zeile", 5);
      expect([tab.logged, tab.errors]).to.deep.equal([[], []]);
    });
  }
});

it("a stylesheet gives way to its right-to-left twin, and comes back", async () => {
  const head = `<link rel="stylesheet" href="/a.css" data-idiom-rtl="/b.css">`;
  const routes = { "/a.css": "p { float: left }", "/b.css": "p { float: right }" };
  const tab = await openPage("<p></p>", { ar: {} }, { head, routes, languages: ["ar"] });
  const floats = (side) => until(() => tab.window.getComputedStyle(tab.$("p")).float === side);
  await floats("right");
  await tab.idiom.setLocale("en");
  await floats("left");
});

it("`picker` appends one to the element that it names", async () => {
  const tab = await open("<nav></nav>", {}, { config: { picker: "nav" } });
  await until(() => expect(tab.$("nav > idiom-picker > select").value).to.equal("de"));
  tab.$("nav").replaceChildren();
  await until(() => tab.$("nav select"));
});
