import assert from "node:assert/strict";
import { test } from "node:test";
import { createSite, drop } from "../../support/node.mjs";
import { catalogues, page, project } from "./command.mjs";
import { chatReply, ENGINES, failure, KEY, standIn } from "./engines.mjs";

process.env.IDIOM_API_KEY = KEY;

const texts = (count, text = "Text") =>
  Object.fromEntries(
    Array.from({ length: count }, (_, index) => [`k${index}`, `${text} ${index}`]),
  );

const AT_ONCE = { "retry-after": "0" };

const STOPS = {
  deepl: [failure(403, { message: `Wrong key ${KEY}` }), failure(456)],
  libretranslate: [failure(403, { error: "Invalid API key" }), failure(402)],
  openai: [
    failure(401, { error: { message: `Incorrect API key provided: ${KEY.slice(0, 9)}***` } }),
    failure(429, { error: { type: "insufficient_quota", code: "insufficient_quota" } }),
  ],
};

for (const [name, [wrongKey, spentQuota]] of Object.entries(STOPS)) {
  test(`${name}: a run waits, stops with its work saved, and resumes`, async (t) => {
    const site = await project(t, catalogues({ en: texts(60), de: {} }));
    const faults = {
      1: wrongKey,
      2: failure(429, {}, AT_ONCE),
      3: failure(503, { message: `Busy, ${KEY}` }, { "retry-after": new Date(0).toUTCString() }),
      5: spentQuota,
    };
    const engine = await standIn(t, name, { fault: (_, number) => faults[number] });
    const runs = [await site.idiom(...engine.args), await site.idiom(...engine.args)];
    assert.deepEqual(
      runs.map(({ status }) => status),
      [1, 1],
    );
    assert.match(runs[0].stderr, /^error: .* refused the key \(40.\)\. Check IDIOM_API_KEY\.\n$/);
    assert.match(runs[1].stderr, /429\. Trying again in 0 seconds.*503.*quota is spent/s);
    const paid = ENGINES[name].textsOf(engine.bodies[3]);
    assert.equal(Object.keys(await site.catalogue("de")).length, paid.length);

    engine.bodies.fill(undefined);
    runs.push(await site.idiom(...engine.args));
    assert.equal(runs[2].status, 0);
    const resumed = engine.bodies.filter(Boolean).flatMap(ENGINES[name].textsOf);
    assert.deepEqual([...paid, ...resumed], Object.values(texts(60)));
    for (const request of engine.server.requests(ENGINES[name].path))
      assert.equal(ENGINES[name].keyOf(request), KEY);
    const kept = JSON.stringify(runs) + (await site.text("locales/.idiom-state.json"));
    assert.ok(!kept.includes(KEY.slice(0, 9)));
  });
}

test("Retry-After is waited out, and a lost connection is tried again", async (t) => {
  const site = await project(t, catalogues({ en: texts(1), de: {}, fr: {} }));
  const times = [];
  const faults = { 1: failure(429, {}, { "retry-after": "2" }), 3: drop() };
  const engine = await standIn(t, "deepl", {
    fault: (_, number) => times.push(Date.now()) && faults[number],
  });
  assert.equal((await site.idiom(...engine.args)).status, 0);
  assert.ok(times[1] - times[0] >= 1900);
  assert.deepEqual(await site.catalogue("fr"), { k0: "TEXT 0" });
});

test("a server that cannot serve ends the run with the cause", async (t) => {
  const elsewhere = await createSite(t, {});
  const site = await project(t, catalogues({ en: texts(1), de: {} }));
  for (const [answer, message] of [
    [
      failure(307, {}, { location: elsewhere.url("/v2/translate") }),
      /redirects, which is never followed/,
    ],
    [failure(500, {}, AT_ONCE), /answered 500, 6 times over/],
    [failure(429, {}, { "retry-after": "3600" }), /asks to wait 3600 seconds/],
    [failure(404), /v2\/translate answered 404\. Check --url/],
    ["<html>Sign in</html>", /does not answer as DeepL does/],
    [{ translations: [] }, /"k0" was left out of the answer/],
  ]) {
    const engine = await standIn(t, "deepl", { fault: () => answer });
    const { status, stderr } = await site.idiom(...engine.args);
    assert.equal(status, 1);
    assert.match(stderr, message);
  }
  assert.deepEqual(elsewhere.requests(/./), []);
  assert.deepEqual(await site.catalogue("de"), {});
  const url = elsewhere.url();
  await elsewhere.close();
  const { stderr } = await site.idiom("translate", "--engine", "deepl", "--url", url);
  assert.match(stderr, /^error: DeepL did not answer at .*ECONNREFUSED/);
});

test("a batch that is cut off or too long is halved, down to the one text at fault", async (t) => {
  const tooLong = {
    openai: chatReply('{"1": "TEXT 0", "2": "TE', "length"),
    deepl: failure(413),
    libretranslate: failure(400, { error: "Invalid request: request (9) exceeds text limit (2)" }),
  };
  for (const [name, answer] of Object.entries(tooLong)) {
    const site = await project(t, catalogues({ en: texts(4), de: {} }));
    const engine = await standIn(t, name, {
      fault: (sent) => (sent.includes("Text 2") ? answer : undefined),
    });
    const { status, stderr } = await site.idiom(...engine.args);
    assert.equal(status, 1);
    assert.match(stderr, /"k2" (came back cut off|is too long for \w+), and stays empty/);
    assert.deepEqual(Object.keys(await site.catalogue("de")), ["k0", "k1", "k3"]);
  }
});

test("DeepL gets its own language codes, within its limits, and may refuse one language", async (t) => {
  const locales = {
    "de-CH": "DE-CH",
    "es-MX": "ES-419",
    "fa-AF": "PRS",
    "fr-CA": "FR-CA",
    kok: "GOM",
    ku: "KMR",
    no: "NB",
    "pt-BR": "PT-BR",
    tlh: "TLH",
    "zh-TW": "ZH-HANT",
  };
  const site = await project(t, catalogues({ en: texts(55, "長".repeat(1000)) }));
  const refuse = (_, number) =>
    engine.bodies[number - 1].target_lang === "TLH"
      ? failure(400, { message: "Not supported" })
      : undefined;
  const engine = await standIn(t, "deepl", { fault: refuse });
  const { status, stderr } = await site.idiom(
    ...engine.args,
    "--locales",
    `en ${Object.keys(locales).join(" ")}`,
  );
  assert.equal(status, 1);
  assert.match(stderr, /error: tlh: DeepL answered 400 "Not supported".*zh-TW: 55\/55/s);
  assert.deepEqual(
    [...new Set(engine.bodies.map((body) => body.target_lang))],
    Object.values(locales),
  );
  for (const { body } of engine.server.requests("/v2/translate")) {
    const { text, source_lang, tag_handling, tag_handling_version } = JSON.parse(body);
    assert.ok(Buffer.byteLength(body) <= 128 * 1024 && text.length <= 50);
    assert.deepEqual([source_lang, tag_handling, tag_handling_version], ["EN", "xml", "v2"]);
  }
});

test("LibreTranslate gets the codes that its server lists", async (t) => {
  const site = await project(t, catalogues({ en: texts(1), "pt-BR": {}, "zh-TW": {} }));
  const routes = { "/languages": ["en", "pt", "zh", "zt"].map((code) => ({ code })) };
  const engine = await standIn(t, "libretranslate", { routes });
  await site.idiom(...engine.args);
  assert.deepEqual(
    engine.bodies.map(({ source, target, format }) => `${source} ${target} ${format}`),
    ["en pt text", "en zt text"],
  );
});

test("DeepL and the chat API get the page's words and the glossary", async (t) => {
  const files = {
    "index.html": page('<h1 data-idiom="h">Our <b>teas</b></h1><p data-idiom="p">Leaves</p>'),
    "trains.html": page('<p data-idiom="t">Departs</p>'),
    "terms.csv": "\ufeffOur terms\r\nEN;fr;de\r\nleaves;feuilles;Blätter\r\npot;théière;\r\n",
    ...catalogues({ de: { h: "Unsere <b>Tees</b>" } }),
  };
  const routes = {
    "/v2/glossaries": ({ method }) =>
      method === "GET" ? { glossaries: [] } : { glossary_id: "g1" },
    "/v2/glossaries/g1": "",
  };
  const [deepl, openai] = [await standIn(t, "deepl", { routes }), await standIn(t, "openai")];
  await (await project(t, files)).idiom(...deepl.args, "--glossary", "terms.csv");
  assert.deepEqual(
    deepl.bodies.map(({ text, context, glossary_id }) => [text, context, glossary_id]),
    [
      [["Leaves"], "Our teas\nLeaves", "g1"],
      [["Departs"], "Departs", "g1"],
    ],
  );
  const [, made, deleted] = deepl.server.requests(/glossaries/);
  const { name, ...glossary } = JSON.parse(made.body);
  assert.deepEqual(glossary, {
    source_lang: "en",
    target_lang: "de",
    entries: "leaves\tBlätter",
    entries_format: "tsv",
  });
  assert.equal(deleted.method, "DELETE");

  await (await project(t, files)).idiom(...openai.args, "--glossary", "terms.csv", "--model", "m1");
  const [first, second] = openai.bodies.map(({ messages }) => messages[0].content);
  assert.match(first, /into German \(de\).*"leaves":"Blätter".*Our teas/s);
  assert.doesNotMatch(second, /Blätter|teas/);
  assert.equal(openai.bodies[0].model, "m1");
});

test("a glossary's accents may be saved apart from their letters", async (t) => {
  const site = await project(t, {
    ...catalogues({ en: { place: "Our café" }, de: {} }),
    "terms.csv": "en,de\ncafé,Teestübchen\n".normalize("NFD"),
  });
  const openai = await standIn(t, "openai");
  await site.idiom(...openai.args, "--glossary", "terms.csv");
  assert.match(openai.bodies[0].messages[0].content, /"café":"Teestübchen"/);
});

test("a wrong call is refused before anything is sent", async (t) => {
  const site = await project(t, {
    ...catalogues({ en: texts(1), de: {} }),
    "terms.csv": "tea,Tee\n",
  });
  const engine = await standIn(t, "deepl");
  const url = engine.server.url();
  for (const [args, message] of [
    [["--engine", "babel"], /Unknown engine "babel". Use one of deepl, /],
    [["--url", "127.0.0.1"], /--url must start with https/],
    [["--url", url.replace("//", "//me:word@")], /--url takes no password/],
    [["--glossary", "terms.csv"], /terms.csv: a header must name each column's locale/],
    [["--locales", "en"], /no locale but en/],
  ])
    assert.match((await site.idiom(...engine.args, ...args)).stderr, message);
  t.after(() => Object.assign(process.env, { IDIOM_API_KEY: KEY }));
  for (const [key, message] of [
    ["", /^error: DeepL needs a key/],
    [
      "two\nlines",
      /^error: IDIOM_API_KEY has a space or a character that no key has\. Copy it again\.\n$/,
    ],
  ]) {
    process.env.IDIOM_API_KEY = key;
    assert.match((await site.idiom(...engine.args)).stderr, message);
  }
  assert.deepEqual(engine.bodies, []);
});
