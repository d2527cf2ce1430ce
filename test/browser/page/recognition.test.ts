// Text is known by its record, its key or its own element's past, and never by the rest of the page.
import { expect } from "@open-wc/testing";
import { catalogues, createSite, openPage, page, until } from "../../support/browser.mjs";

const config = { locales: ["en", "de", "fr"] };
const frame = (tab) => new Promise((resolve) => tab.window.requestAnimationFrame(resolve));

describe("words that are another text's translation", () => {
  it("stay on a built page, where a key has the same translation", async () => {
    const record = {
      format: 1,
      catalogues: [{ locale: "de", namespace: "default", messages: { "nav.contact": "Kontakt" } }],
    };
    const built = page(
      `<a data-idiom="nav.contact" data-idiom-authored="Contact">Kontakt</a><h1>Kontakt</h1>`,
      {
        html: `lang="de" data-idiom-prerendered`,
        head: `<script type="application/json" data-idiom-record>${JSON.stringify(record)}</script>`,
        config: { ...config, locale: "de", sourceLocale: "en", auto: true },
      },
    );
    const de = { "nav.contact": "Kontakt", "Contact us": "Kontakt" };
    const tab = await (await createSite({ "/": built, ...catalogues({ en: {}, de }) })).open("/");
    expect([tab.text("a"), tab.text("h1"), tab.$("h1").lang]).to.deep.equal([
      "Kontakt",
      "Kontakt",
      "",
    ]);
  });

  const ADDED = {
    "unmarked text": "<li>Chat</li>",
    "an unmarked attribute": `<li title="Chat"></li>`,
    "text that is its own key": "<li data-idiom>Chat</li>",
    "text under another key": `<li data-idiom="talk">Chat</li>`,
  };
  for (const [name, markup] of Object.entries(ADDED)) {
    it(`stay themselves when a script adds them as ${name}`, async () => {
      const tab = await openPage(
        `<p title="Cat">Cat</p><p data-idiom="cat">Cat</p><p data-idiom="talk">Talk</p><ul></ul>`,
        { en: {}, fr: { Cat: "Chat", cat: "Chat", talk: "Discuter" } },
        { config: { ...config, auto: true }, languages: ["fr"] },
      );
      tab.$("ul").innerHTML = markup;
      await frame(tab);
      await tab.idiom.setLocale("en");
      expect([tab.text("p"), tab.$("li").title || tab.text("li")]).to.deep.equal(["Cat", "Chat"]);
    });
  }

  it("stay themselves when a script writes them over other text", async () => {
    const tab = await openPage(
      "<p>Cat</p><h1>Dog</h1><h2 data-idiom>Dog</h2>",
      { en: {}, fr: { Cat: "Chat", Dog: "Chien" } },
      { config: { ...config, auto: true }, languages: ["fr"] },
    );
    for (const heading of tab.$$("h1, h2")) heading.textContent = "Chat";
    await frame(tab);
    await tab.idiom.setLocale("en");
    expect(tab.text()).to.equal("CatChatChat");
  });
});

it("links that two messages leave out each come back to their own, in a copy", async () => {
  const markup = ["Aa", "BB"]
    .map((name) => `<p data-idiom="see">See <a href="/p/${name}" class="more">this</a></p>`)
    .join("");
  const tab = await openPage(
    `<main>${markup}</main><aside></aside>`,
    { en: {}, de: { see: "Siehe" } },
    { config },
  );
  tab.$("aside").innerHTML = tab.$("main").innerHTML;
  await tab.idiom.setLocale("en");
  expect(tab.$("aside").innerHTML).to.equal(markup);
});

describe("a keyed label that a script puts back after a render keeps its authored text", () => {
  const WAYS = {
    textContent: (button, text) => button.replaceChildren(text),
    "its text node": (button, text) => Object.assign(button.firstChild, { data: text }),
  };
  const RENDERS = {
    "an update": (idiom) => idiom.add("de", "default", { other: "Neu" }),
    "a switch": (idiom) => idiom.setLocale("fr"),
  };
  for (const [way, write] of Object.entries(WAYS)) {
    for (const [name, render] of Object.entries(RENDERS)) {
      it(`by ${way}, after ${name}, time and again`, async () => {
        const texts = { en: {}, de: { save: "Speichern" }, fr: { save: "Enregistrer" } };
        const tab = await openPage(`<button data-idiom="save">Save</button>`, texts, { config });
        const button = tab.$("button");
        for (let round = 0; round < 2; round++) {
          const label = button.textContent;
          write(button, "Loading");
          await frame(tab);
          await render(tab.idiom);
          expect(button.textContent).to.equal(texts[tab.idiom.locale].save);
          write(button, label);
          await frame(tab);
          expect(button.textContent).to.equal(texts[tab.idiom.locale].save);
        }
        await tab.idiom.setLocale("en");
        expect(button.textContent).to.equal("Save");
      });
    }
  }
});

it("an element that is unbound and bound again is read as it stands", async () => {
  const content = `<a href="/in">Sign in</a> or <a href="/up">join</a>`;
  const de = { join: "<a2>Registrieren</a2> oder <a>anmelden</a>" };
  const tab = await openPage(`<p data-idiom="join">${content}</p>`, { en: {}, de }, { config });
  tab.$("p").removeAttribute("data-idiom");
  await until(() => expect(tab.$("p").outerHTML).to.equal(`<p>${content}</p>`));
  tab.$("p").dataset.idiom = "join";
  await tab.shows("p", "Registrieren oder anmelden");
  expect(tab.$("a").pathname).to.equal("/up");
});
