import { expect } from "@open-wc/testing";
import {
  cut,
  drop,
  gzip,
  hang,
  isStored,
  openPage,
  redirect,
  reply,
  stall,
  status,
  until,
} from "../../support/browser.mjs";

const HELLO = `<h1 data-idiom="hi">Hello</h1>`;
const FILE = "/locales/de/default.json";
const listed = { config: { locales: ["en", "de"] } };
const bytes = (...parts) =>
  Uint8Array.from(
    parts.flatMap((part) =>
      typeof part === "string" ? [...new TextEncoder().encode(part)] : part,
    ),
  );
const nested = (depth) => `{"hi":"Hallo","x":${`{"x":`.repeat(depth - 1)}"x"${"}".repeat(depth)}`;
const oversized = () => `{"hi":"Hallo","pad":"${"x".repeat(17 * 2 ** 20)}"}`;

async function expectOneError(tab, cause) {
  expect([tab.text(), tab.idiom.locale, tab.document.documentElement.lang]).to.deep.equal([
    "Hello",
    "en",
    "en",
  ]);
  await until(() => tab.errors.length);
  expect(tab.errors.map(({ message }) => message)).to.have.length(1);
  expect(tab.errors[0].code).to.be.a("string");
  expect(tab.errors[0].message).to.include(FILE).and.match(cause);
  expect(await isStored(tab.window, "Hallo")).to.equal(false);
}

describe("one clear error and the authored page come of a catalogue that", () => {
  const faults = {
    "is listed but missing": [null, /404|not found|missing/i],
    "is forbidden": [status(403), /403/],
    "meets a server error": [status(503), /503/],
    "meets a closed connection": [drop(), /./],
    "is cut off": [cut({ hi: "Hallo", more: "x".repeat(100) }), /./],
    "redirects for ever": [redirect(FILE), /./],
    "is malformed": [`{"hi":"Hallo" "bye"}`, /JSON/],
    "is not an object": [`"Hallo"`, /object/],
    "is null": ["null", /object/],
    "is the host's index page": ["<!doctype html><title>Hallo</title>", /HTML/],
    "is an HTML page labelled as JSON": [
      reply("\n<!DOCTYPE html><p>Hallo", { headers: { "content-type": "application/json" } }),
      /HTML/,
    ],
    "is not UTF-8": [bytes(`{"hi":"Hallo Gr`, [0xf6, 0xdf], `e"}`), /UTF-8/],
    "is 33 deep": [nested(33), /32/],
    "is 100,000 deep": [() => nested(100_000), /32|JSON/],
    "is over 16 MB": [oversized, /16/],
    "unpacks to over 16 MB": [() => gzip(oversized()), /16/],
  };
  for (const [name, [de, cause]] of Object.entries(faults)) {
    it(name, async () => {
      await expectOneError(await openPage(HELLO, { de }, listed), cause);
    });
  }

  it("does not arrive, or does not finish, within 10 s", async () => {
    const slow = [hang(), stall({ hi: "Hallo" })];
    const tabs = await Promise.all(slow.map((de) => openPage(HELLO, { de }, listed)));
    for (const tab of tabs) await expectOneError(tab, /10/);
  });
});

describe("a catalogue is read when it", () => {
  const fine = {
    "has a byte-order mark": [bytes([0xef, 0xbb, 0xbf], `{"hi":"Größe"}`), "Größe"],
    "is labelled as Latin-1 text": [
      reply({ hi: "Größe" }, { headers: { "content-type": "text/plain; charset=iso-8859-1" } }),
      "Größe",
    ],
    "is labelled as HTML": [
      reply({ hi: "Hallo" }, { headers: { "content-type": "text/html" } }),
      "Hallo",
    ],
    "is 32 deep": [nested(32), "Hallo"],
    "is compressed": [() => gzip(`{"hi":"Hallo"}`), "Hallo"],
    "has moved": [redirect("/moved.json"), "Umgezogen"],
  };
  for (const [name, [de, expected]] of Object.entries(fine)) {
    it(name, async () => {
      const tab = await openPage(
        HELLO,
        { de },
        { ...listed, routes: { "/moved.json": { hi: "Umgezogen" } } },
      );
      expect([tab.text(), tab.errors]).to.deep.equal([expected, []]);
    });
  }

  it("is an empty object, which still counts as the locale's catalogue", async () => {
    const tab = await openPage(HELLO, { ar: {}, en: { hi: "Hi" } }, { languages: ["ar"] });
    expect([tab.idiom.locale, tab.text()]).to.deep.equal(["ar", "Hi"]);
  });
});

describe("a runaway message costs only itself, and is reported with its key, when it", () => {
  const doubling = Object.fromEntries(
    Array.from({ length: 12 }, (_, level) => [`l${level}`, `$t(l${level + 1})`.repeat(10)]),
  );
  const runaways = {
    "nests itself": { runaway: "$t(runaway)" },
    "grows beyond a million characters": { runaway: "$t(l0)", ...doubling, l12: "x".repeat(1000) },
  };
  for (const [name, messages] of Object.entries(runaways)) {
    it(name, async () => {
      const tab = await openPage(`<p data-idiom="runaway">Authored</p>${HELLO}`, {
        de: { hi: "Hallo", ...messages },
      });
      expect([tab.text("h1"), tab.text("p").slice(0, 50)]).to.deep.equal(["Hallo", "Authored"]);
      expect(tab.errors).to.have.length(1);
      expect(tab.errors[0].message)
        .to.include("runaway")
        .and.match(/\bde\b/);
    });
  }
});
