// How much work a page does. It is counted, and never timed.
import { expect } from "@open-wc/testing";
import { catalogues, createSite, hold, openPage, page, until } from "../../support/browser.mjs";

const locales = ["en", "de"];
const frame = (tab) => new Promise((resolve) => tab.window.requestAnimationFrame(resolve));

describe("a catalogue that arrives has only those texts made again that it could change", () => {
  const keys = Array.from({ length: 1000 }, (_, index) => `key${index}`);
  const de = Object.fromEntries(keys.map((key) => [key, `Text ${key}`]));
  const paragraphs = keys.map((key) => `<p data-idiom="${key}">Authored</p>`).join("");

  /** A post-processor sees each message that is made. */
  async function open(body, texts) {
    const made = [];
    const count = (text, key) => made.push(key) && text;
    const before = (view) => {
      view.idiomConfig = { postProcess: "count", postProcessors: { count } };
    };
    const routes = { "/": page(body, { config: { locales } }), ...catalogues(texts) };
    const tab = await (await createSite(routes)).open("/", {
      languages: ["de"],
      before,
      wait: "scripts",
    });
    await tab.shows("p", "Text key0");
    return { tab, made };
  }

  it("the source language's, late", async () => {
    const en = hold({ key0: "English", gap: "From English", name: "Tim" });
    const body = `${paragraphs}<h1 data-idiom="gap">Gap</h1><h2 data-idiom="nests">Nests</h2>`;
    const { tab, made } = await open(body, { en, de: { ...de, nests: "Hallo $t(name)" } });
    en.release();
    await tab.idiom.ready;
    await tab.shows("h1", "From English");
    expect(tab.text("h2")).to.equal("Hallo Tim");
    expect(made.filter((key) => key.startsWith("key"))).to.have.length(1000);
  });

  it("another namespace's, and then their own", async () => {
    const { tab, made } = await open(paragraphs, { en: {}, de, "de/shop": { hi: "Hallo" } });
    await tab.idiom.ready;
    await tab.idiom.load({ namespaces: "shop" });
    expect(made).to.have.length(1000);
    tab.idiom.add("de", "default", { key0: "Neu" });
    expect(tab.text("p")).to.equal("Neu");
  });
});

it("the catalogue is asked for before any element is set up", async () => {
  let wasDefined: boolean | undefined;
  const before = (view) => {
    const { fetch } = view;
    view.fetch = (...request) => {
      wasDefined ??= !!view.customElements.get("idiom-text");
      return fetch(...request);
    };
  };
  const tab = await openPage(
    `<idiom-text key="hi"></idiom-text>`,
    { de: { hi: "Hallo" } },
    { before },
  );
  expect([wasDefined, tab.text()]).to.deep.equal([false, "Hallo"]);
});

describe("the source language's catalogue, under `auto`", () => {
  const texts = { en: { hi: "Hello" }, de: { Tea: "Tee" } };
  const open = (body, options) =>
    openPage(`<p>Tea</p><p>Gap</p>${body}`, texts, { config: { locales, auto: true }, ...options });

  it("is not fetched for unmarked text, and is once a key is looked up", async () => {
    const tab = await open("");
    expect([tab.text(), tab.site.requests(/\/en\//)]).to.deep.equal(["TeeGap", []]);
    await until(() => tab.idiom.t("hi") === "Hello");
  });

  it("is there by `ready` for a binding", async () => {
    expect((await open(`<h1 data-idiom="hi"></h1>`)).text("h1")).to.equal("Hello");
  });

  it("is there by `ready` for a script that names Idiom", async () => {
    const script = `<script type="module">await idiom.ready; window.greeting = idiom.t("hi")</script>`;
    const tab = await open(script);
    await until(() => expect(tab.window.greeting).to.equal("Hello"));
  });

  it("is there by `ready` for any script, while that language shows", async () => {
    const routes = {
      "/site.js": `addEventListener("idiom:ready", () => { window.greeting = idiom.t("hi") })`,
    };
    const tab = await open(`<script src="/site.js"></script>`, { routes, languages: ["en"] });
    expect(tab.window.greeting).to.equal("Hello");
  });
});

describe("under `auto`, a line that is added to a long container costs what it did in a short one", () => {
  const LOGS = {
    "spans and line breaks": ["", "<span>Line</span><br>"],
    blocks: ["", "<div>Line</div>"],
    "blocks after a caption": ["Log", "<div>Line</div>"],
    "spans after a caption and a rule": ["Log<hr>", "<time>12:00</time> <span>Line</span><br>"],
  };
  for (const [name, [start, line]] of Object.entries(LOGS)) {
    it(name, async () => {
      const de = { Line: "Zeile", Log: "Protokoll" };
      const tab = await openPage(
        `<main>${start}</main>`,
        { de },
        { config: { locales, auto: true } },
      );
      // Whatever reads a container has to step from one child to the next.
      let steps = 0;
      const { prototype } = tab.window.Node;
      const { get } = Object.getOwnPropertyDescriptor(prototype, "nextSibling");
      Object.defineProperty(prototype, "nextSibling", {
        get() {
          steps++;
          return get.call(this);
        },
      });
      const append = async (lines) => {
        steps = 0;
        tab.$("main").insertAdjacentHTML("beforeend", line.repeat(lines));
        await frame(tab);
        return steps;
      };
      for (let warm = 0; warm < 2; warm++) await append(1);
      const early = await append(1);
      await append(300);
      expect(await append(1)).to.be.within(1, early);
      expect(tab.text().match(/Zeile/g)).to.have.length(304);
      await tab.idiom.setLocale("en");
      expect(tab.$("main").innerHTML).to.equal(start + line.repeat(304));
    });
  }

  it("and words or code among such lines still make a sentence of them", async () => {
    const de = { Run: "Lauf", "<span>Run</span> now": "Jetzt <span>los</span>", Now: "Nun" };
    const tab = await openPage("<p></p><h1></h1>", { de }, { config: { locales, auto: true } });
    for (const each of tab.$$("p, h1")) each.innerHTML = "<span>Run</span>";
    await tab.shows("body", "LaufLauf");
    tab.$("p").append(" now");
    tab.$("h1").insertAdjacentHTML("beforeend", " <code>make</code> <b>Now</b>");
    await tab.shows("p", "Jetzt los");
    expect(tab.details("missing").map(({ key }) => key)).to.deep.equal([
      "<span>Run</span> <code/> <b>Now</b>",
    ]);
  });
});
