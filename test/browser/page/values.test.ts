import { expect } from "@open-wc/testing";
import { openPage, until } from "../../support/browser.mjs";

const de = {
  hi: "Hallo {{name}}",
  user: "Hallo {{userName}}",
  deep: "{{user.name}}: {{list, list}}",
  n_zero: "keine Dateien",
  n_one: "{{count}} Datei",
  n_other: "{{count}} Dateien",
  pal: "Freund",
  pal_f: "Freundin",
  price: "{{n, currency(EUR)}}",
  day: "{{d, datetime(dateStyle: long)}}",
  route: "{{to}} {{namespace}} {{key}}",
};
const en = {
  place_ordinal_two: "{{count}}nd",
  place_ordinal_other: "{{count}}th",
  place_other: "{{count}} places",
};
const texts = {
  de,
  en,
  fr: { hi: "Salut {{name}}", only: "Seulement" },
  "de/shop": { hi: "Laden" },
};

// The same options, spelled for the element and for the scanner.
const spellings = {
  "<idiom-text>": { tag: "idiom-text", attribute: (name) => name },
  "data-idiom": {
    tag: "p",
    attribute: (name) => (name === "key" ? "data-idiom" : `data-idiom-${name}`),
  },
};

for (const [title, { tag, attribute }] of Object.entries(spellings)) {
  const markup = (attributes, content = "") => {
    const written = Object.entries(attributes).map(
      ([name, value]) => `${attribute(name)}='${value}'`,
    );
    return `<${tag} ${written.join(" ")}>${content}</${tag}>`;
  };

  describe(`options and values of ${title}`, () => {
    const cases = [
      [{ key: "hi", "value-name": "Tim" }, "Hallo Tim"],
      [{ key: "hi", "value-name": "" }, "Hallo"],
      [{ key: "user", "value-user-name": "Tim" }, "Hallo Tim"],
      [{ key: "user", "value-userName": "Tim" }, "Hallo Tim"],
      [{ key: "deep", values: `{"user":{"name":"Tim"},"list":["a","b"]}` }, "Tim: a und b"],
      [
        { key: "route", "value-to": "fr", "value-namespace": "shop", "value-key": "k" },
        "fr shop k",
      ],
      [{ key: "price", "value-n": "1234.5" }, "1.234,50\u00a0€"],
      [{ key: "day", "value-d": "2024-03-01" }, "1. März 2024"],
      [{ key: "n", count: "1" }, "1 Datei"],
      [{ key: "n", count: "2" }, "2 Dateien"],
      [{ key: "n", count: "0" }, "keine Dateien"],
      [{ key: "n", count: "1.0" }, "1.0 Dateien"],
      [{ key: "n", values: `{"count":1}` }, "1 Datei"],
      [{ key: "place", count: "22", ordinal: "", locale: "en" }, "22nd"],
      [{ key: "pal", context: "f" }, "Freundin"],
      [{ key: "pal", context: "other" }, "Freund"],
      [{ key: "hi", locale: "fr", "value-name": "Tim" }, "Salut Tim"],
      [{ key: "hi", namespace: "shop" }, "Laden"],
      [{ key: "shop:hi" }, "Laden"],
      [{ key: "only", "fallback-locale": "fr" }, "Seulement"],
      [{ key: "gone", "fallback-key": "pal" }, "Freund"],
    ];
    for (const [attributes, expected] of cases) {
      it(`renders ${JSON.stringify(attributes)}`, async () => {
        const tab = await openPage(markup(attributes), texts);
        expect(tab.text()).to.equal(expected);
        expect(tab.errors).to.deep.equal([]);
      });
    }

    it("does not take an empty count for zero", async () => {
      const tab = await openPage(markup({ key: "n", count: "" }), texts);
      expect(tab.text())
        .to.match(/Dateien$/)
        .and.not.match(/keine|0/);
    });

    it("renders again when any of them is set, changed or removed", async () => {
      const tab = await openPage(markup({ key: "hi", "value-name": "Tim" }), texts);
      const steps = [
        ["value-name", "Ann", "Hallo Ann"],
        ["locale", "fr", "Salut Ann"],
        ["locale", null, "Hallo Ann"],
        ["namespace", "shop", "Laden"],
        ["namespace", null, "Hallo Ann"],
        ["value-name", null, "Hallo name"],
        ["values", `{"name":"Bo"}`, "Hallo Bo"],
        ["key", "user", "Hallo userName"],
        ["value-user-name", "Cy", "Hallo Cy"],
        ["key", "pal", "Freund"],
        ["context", "f", "Freundin"],
        ["key", "only", "only"],
        ["fallback-locale", "fr", "Seulement"],
        ["key", "gone", "gone"],
        ["fallback-key", "n", "count Dateien"],
        ["count", "1", "1 Datei"],
      ];
      for (const [name, value, expected] of steps) {
        if (value === null) tab.$(tag).removeAttribute(attribute(name));
        else tab.$(tag).setAttribute(attribute(name), value);
        await tab.shows(tag, expected);
      }
    });

    for (const values of ["{name: Tim}", "5"]) {
      it(`reports the values ${values} once, naming the key, and still renders`, async () => {
        const tab = await openPage(markup({ key: "hi", values, "value-name": "Tim" }), texts);
        expect(tab.text()).to.equal("Hallo Tim");
        await tab.idiom.setLocale("fr");
        await until(() => tab.errors.length);
        expect(tab.errors).to.have.length(1);
        expect(tab.errors[0].message)
          .to.match(/\bhi\b/)
          .and.include("values");
      });
    }

    it("stays readable with an invalid locale or count", async () => {
      const tab = await openPage(
        `${markup({ key: "pal", locale: "not a tag!" }, "Friend")}|${markup({ key: "n", count: "many" })}`,
        texts,
      );
      expect(tab.text()).to.match(/^(Freund|Friend)\|\w+ Dateien$/);
    });

    it("shows values as text, expanded once", async () => {
      const values = JSON.stringify({ a: "{{- b}}", b: "<i>x</i> $t(m) O&#39;Neil &amp;amp;" });
      const tab = await openPage(markup({ key: "m", values }), { de: { m: "{{a}} {{b}}" } });
      expect(tab.text()).to.equal("{{- b}} <i>x</i> $t(m) O'Neil &amp;");
      expect(tab.$(tag).children).to.have.length(0);
    });

    it("fills values into the authored content on a miss", async () => {
      const tab = await openPage(
        markup({ key: "gone", "value-a": "1", "value-b": "2" }, "{{a}} and <b>&lt;&lt;b>></b>"),
        texts,
      );
      expect([tab.text(), tab.text("b")]).to.deep.equal(["1 and 2", "2"]);
    });

    it("shows the key, with its values, on a miss with no content", async () => {
      const tab = await openPage(
        markup({ key: "Bye, <<name>>", "value-name": "Tim" }, " \n "),
        texts,
      );
      expect(tab.text()).to.equal("Bye, Tim");
    });

    it("writes a plain update into the existing text node", async () => {
      const tab = await openPage(markup({ key: "hi", "value-name": "Tim" }, "Hello"), texts);
      const { firstChild } = tab.$(tag);
      await tab.idiom.setLocale("fr");
      expect(tab.$(tag).childNodes).to.have.length(1);
      expect(tab.$(tag).firstChild).to.equal(firstChild);
      expect(firstChild.data).to.equal("Salut Tim");
    });
  });
}
