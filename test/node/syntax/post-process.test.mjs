import assert from "node:assert/strict";
import { test } from "node:test";
import { instance } from "./instance.mjs";

const SPRINTF = { postProcess: "sprintf" };
const sprintf = (m, values, call) =>
  instance({ en: { m } }).t("m", values, { ...SPRINTF, ...call });
const postProcessors = { upper: (text) => text.toUpperCase(), quote: (text) => `'${text}' s` };

test("sprintf fills by order, position and path, with no option set", () => {
  assert.equal(sprintf("%s and %s", { sprintf: ["a", "b"] }), "a and b");
  assert.equal(sprintf("%2$s, %1$s", ["a", "b"]), "b, a");
  assert.equal(sprintf("%(users[0].name)s", { sprintf: { users: [{ name: "Tim" }] } }), "Tim");
  assert.equal(
    sprintf("%(n).2f %(n)05d|%(n)-3d|%(n)'*4x %(n)+d%%", { n: 12 }),
    "12.00 00012|12 |***c +12%",
  );
});

test("sprintf works on the first call for a default or a key", () => {
  assert.equal(instance({ en: {} }).t("absent", "%i left", [3], SPRINTF), "3 left");
  assert.equal(instance({ en: {} }).t("%s left", [3], SPRINTF), "3 left");
});

test("a stray percent sign, and a specifier with no value, are text", () => {
  assert.equal(sprintf("50% off, %s, %s, %(x)s, 9%", ["a"]), "50% off, a, %s, %(x)s, 9%");
  assert.equal(instance({ en: { m: "%s" } }).t("m", ["a"]), "%s");
});

test("sprintf and placeholders leave each other's values alone, and both are escaped", () => {
  const values = { v: "<%s%%", sprintf: ["<{{v}} %s $t(m)", "no"] };
  assert.equal(sprintf("{{v}} %s", values), "<%s%% <{{v}} %s $t(m)");
  assert.equal(sprintf("{{- v}} %s", values, { escape: true }), "<%s%% &lt;{{v}} %s $t(m)");
});

test("a catalogue cannot call a value's methods or fill memory through sprintf", () => {
  const user = { erase: () => assert.fail("called") };
  assert.equal(sprintf("%(user.erase)s", { user }), "%(user.erase)s");
  for (const m of ["%999999999s", "%1$999s".repeat(2000)]) {
    const { t, codes } = instance({ de: { m }, en: { m: "%s!" } }, SPRINTF);
    assert.equal(t("m", ["a"]), "a!");
    assert.deepEqual(codes(), ["limit-exceeded"]);
  }
});

test("a value that its specifier cannot take is reported and shown as given", () => {
  const { t, codes } = instance({ en: { m: "%d of %s" } }, SPRINTF);
  assert.equal(t("m", ["lots", "them"]), "lots of them");
  assert.deepEqual(codes(), ["invalid-format"]);
});

test("sprintf reaches nested messages and other syntaxes", () => {
  assert.equal(instance({ en: { a: "%s $t(b)", b: "%s" } }, SPRINTF).t("a", [1, 2]), "1 2");
  const { t } = instance({ en: {} }, { syntax: "icu", ...SPRINTF });
  assert.equal(t("{n, plural, other {# %s}}", { n: 2, sprintf: ["eggs"] }), "2 eggs");
});

test("the site's processors run in order, once a message, and a call's list replaces them", () => {
  const { t } = instance(
    { en: { hi: "hi {{name}} $t(there)", there: "there", s: "%s" } },
    { postProcessors, postProcess: "quote upper" },
  );
  const values = { name: "Tim" };
  assert.equal(t("hi", values), "'HI TIM THERE' S");
  assert.equal(t("hi", values, { postProcess: ["upper", "quote"] }), "'HI TIM THERE' s");
  assert.equal(t("hi", values, { postProcess: [] }), "hi Tim there");
  assert.equal(t("absent"), "'ABSENT' S");
  assert.equal(t("s", ["a"], { postProcess: ["upper", "sprintf"] }), "A");
});

test("a processor is given the key, the values and the text's language", () => {
  const options = { postProcessors: { show: (...given) => JSON.stringify(given) } };
  const { t } = instance({ de: {}, en: { hi: "Hi" } }, options);
  assert.deepEqual(JSON.parse(t("hi", { n: 1 }, { postProcess: "show" })), [
    "Hi",
    "hi",
    { n: 1 },
    "en",
  ]);
});

test("a processor that is unknown or throws is reported, and the rest run", () => {
  const { t, codes } = instance(
    { en: { hi: "hi" } },
    { postProcessors: { ...postProcessors, bad: () => assert.fail("broken") } },
  );
  assert.equal(t("hi", null, { postProcess: "toString bad upper" }), "HI");
  assert.deepEqual(codes(), ["invalid-option", "invalid-format"]);
});

const EXPANDING = { interpolation: { skipOnVariables: false } };

test("only skipOnVariables: false expands a value", () => {
  const en = { m: "[{{v}}]", bold: "<b>{{w}}</b>" };
  const values = { v: "<i> $t(bold) {{w}} {{<u>}} $t(<s>)", w: "<" };
  assert.equal(instance({ en }).t("m", values), `[${values.v}]`);
  assert.equal(
    instance({ en }, EXPANDING).t("m", values, { escape: true }),
    "[&lt;i&gt; <b>&lt;</b> &lt; &lt;u&gt; &lt;s&gt;]",
  );
});

test("a value that names itself is reported and shown as given", () => {
  const { t, codes } = instance({ en: { m: "Hi {{v}}!" } }, EXPANDING);
  assert.equal(t("m", { v: "{{v}}{{v}}" }), "Hi {{v}}{{v}}!");
  assert.equal(t("m", { v: "$t(m)" }), "Hi $t(m)!");
  assert.ok(codes().length && codes().every((code) => code === "limit-exceeded"));
});
