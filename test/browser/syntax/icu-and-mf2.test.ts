import { expect } from "@open-wc/testing";
import { openPage } from "../../support/browser.mjs";

const MESSAGES = {
  icu: {
    files: "{count, plural, one {<b>eine</b> Datei} other {<b>#</b> Dateien}}",
    authored: "{count, plural, one {# file} other {# files}}",
    terms: "<0>{name}s AGB</0> lesen, '<i>'",
    price: "{amount, number, currency} am {day, date, long}",
    invalid: "Hallo {",
  },
  mf2: {
    files:
      ".input {$count :number} .match $count one {{{#b}eine{/b} Datei}} * {{{#b}{$count}{/b} Dateien}}",
    authored: ".input {$count :number} .match $count one {{a file}} * {{{$count} files}}",
    terms: "{#link}{$name}s AGB{/link} lesen, {|<i>|}",
    price: "{$amount :currency} am {$day :date length=long}",
    invalid: "Hallo {",
  },
};

for (const [syntax, { authored, ...de }] of Object.entries(MESSAGES)) {
  describe(`${syntax} on a page`, () => {
    const config = { syntax, currency: "EUR" };

    it("selects and formats by the strings in attributes, under a strict policy", async () => {
      const tab = await openPage(
        `<idiom-text id="n" key="files" count="1"></idiom-text>
         <idiom-text id="p" key="price" amount="1234.5" day="2024-03-01"></idiom-text>`,
        { de },
        { config, csp: "script-src 'self'; require-trusted-types-for 'script'" },
      );
      expect(tab.$("#n").innerHTML).to.equal("<b>eine</b> Datei");
      expect(tab.$("#p").textContent).to.equal("1.234,50\u00A0€ am 1. März 2024");
      tab.$("#n").setAttribute("count", "1200");
      await tab.shows("#n b", "1.200");
      expect(tab.violations).to.eql([]);
      expect(tab.errors).to.eql([]);
    });

    it("moves the author's own link, and keeps values and quoted tags as text", async () => {
      const tab = await openPage(
        `<p data-idiom="terms" data-idiom-value-name="<u>x</u>">Read <a href="/t">terms</a></p>`,
        { de },
        { config },
      );
      const link = tab.$("a");
      expect(tab.$("p").innerHTML).to.equal(
        '<a href="/t">&lt;u&gt;x&lt;/u&gt;s AGB</a> lesen, &lt;i&gt;',
      );
      await tab.idiom.setLocale("en");
      expect(tab.text("p")).to.equal("Read terms");
      expect(tab.$("a") === link).to.equal(true);
    });

    it("reads authored text in the syntax, and shows what is not valid as it is", async () => {
      const tab = await openPage(
        `<idiom-text key="absent" count="2">${authored}</idiom-text><p data-idiom="invalid">...a { b</p>`,
        { de },
        { config },
      );
      expect([tab.text("idiom-text"), tab.text("p")]).to.eql(["2 files", "...a { b"]);
      expect(tab.errors.map(({ code, key }) => `${code} ${key}`)).to.eql([
        "invalid-message invalid",
      ]);
    });

    it("serves one source of a site that has another syntax", async () => {
      const tab = await openPage(
        `<idiom-text key="files" count="2"></idiom-text><p data-idiom="hi" data-idiom-value-a="A"></p>`,
        { de: { hi: "{a} {{a}}" } },
        {
          config: { sources: [{ type: "http", path: "/more/{locale}.json", syntax }] },
          routes: { "/more/de.json": de },
        },
      );
      await tab.shows("idiom-text", "2 Dateien");
      expect(tab.text("p")).to.equal("{a} A");
    });

    it("leaves the authored page when its part is not to be had", async () => {
      const tab = await openPage(
        `<p data-idiom="files">Files</p>`,
        { de },
        { config, siblings: false },
      );
      expect(tab.text("p")).to.equal("Files");
      expect(tab.errors.map(({ code }) => code)).to.include("part-failed");
    });
  });
}

it("makes MessageFormat 2's bold a strong element", async () => {
  const de = { m: "{#bold}Ja{/bold}{#br/}{#script}x{/script}" };
  const tab = await openPage(`<p data-idiom="m"></p>`, { de }, { config: { syntax: "mf2" } });
  expect(tab.$("p").innerHTML).to.equal("<strong>Ja</strong><br>x");
});
