// Times `t` and its peers' equivalents.
import { filesFor, startFluent, startI18next, startIdiom } from "./libraries.mjs";
import { messages, verify } from "./workload.mjs";

const KEYS = 1000;
const SAMPLE_MS = 30;

const TRANSLATORS = {
  scanner: async (files) => (await startIdiom(files)).t,
  i18next: async (files) => (await startI18next(files)).i18next.t,
  async fluent(files) {
    const bundle = (await startFluent(files)).bundleOf("de");
    return (key, values) => bundle.formatPattern(bundle.getMessage(key).value, values);
  },
};

let t;
let all;

/** Every kind is in the catalogue and is called, so that no library is compiled for just one. */
export async function start(contender) {
  all = messages(3 * KEYS, (index) => ["plain", "value", "plural"][index % 3]);
  t = await TRANSLATORS[contender](filesFor(all, contender));
  for (let round = 0; round < 10; round++) {
    verify(
      all.map(({ key, values }) => t(key, values)),
      all,
      "de",
    );
  }
}

/** Microseconds for one call. */
export function sample(kind) {
  const list = all.filter((message) => message.kind === kind);
  const started = performance.now();
  let calls = 0;
  let characters = 0;
  do {
    for (const { key, values } of list) characters += t(key, values).length;
    calls += list.length;
  } while (performance.now() - started < SAMPLE_MS);
  if (!characters) throw Error("Nothing was translated.");
  return ((performance.now() - started) * 1000) / calls;
}
