// The command's state file is never deployed, but a site that is served from its folder has it.
import { isString } from "../../core/collections.js";
import type { Engine, Match } from "../../core/engine.js";
import { formsOf } from "../../core/locale.js";
import { bundlesOf } from "../../core/store.js";
import { asKey } from "../../dom/authored.js";
import { fillPattern } from "../../loading/path-pattern.js";
import type { Runtime } from "../../loading/runtime.js";

const STATE_NAME = ".idiom-state.json";
const FORMAT = 1;

/** Stands for the names in `path`, to find the folder above them all. */
const ANY_NAME = "idiom-any-name";

interface StateLine {
  form: string;
  source: string;
  text: string;
  draft: boolean;
}

/** What the state file says of the entry that answered, if anything. */
export type StateReader = (match: Match) => "outdated" | "draft" | undefined;

const nameOf = (...parts: string[]): string => parts.join("\0");

async function fetchRecords(
  pathPattern: string,
  signal: AbortSignal,
): Promise<Map<string, StateLine[]>> {
  const [fixedStart] = fillPattern(pathPattern, ANY_NAME, ANY_NAME).split(ANY_NAME);
  const response = await fetch(new URL(STATE_NAME, fixedStart), { cache: "no-cache", signal });
  const { format, entries } = await response.json();
  const records = new Map<string, StateLine[]>();
  for (const entry of format === FORMAT ? entries : []) {
    const { locale, namespace, key, form = "bare", source = key, text = source, draft } = entry;
    if (!isString(source)) continue;
    const name = nameOf(locale, namespace, key);
    records.set(name, [...(records.get(name) ?? []), { form, source, text, draft: !!draft }]);
  }
  return records;
}

/** The source catalogue's every form of a key. With none, nothing can be called outdated. */
const sourceTexts = (engine: Engine, { namespace, key }: Match): string[] =>
  formsOf(engine.sourceLocale)
    .flatMap((locale) => bundlesOf(engine, locale, namespace))
    .flatMap(({ entries }) => Object.values(entries.get(key) ?? {}))
    .filter(isString)
    .map(asKey);

/** Looks for the state file, and calls `onArrival` if there is one. */
export function readRecordedState(runtime: Runtime, onArrival: () => void): StateReader {
  const { engine, pathPattern, signal } = runtime;
  let records = new Map<string, StateLine[]>();
  if (pathPattern) {
    fetchRecords(pathPattern, signal).then(
      (found) => {
        records = found;
        onArrival();
      },
      // As on any deployed site.
      () => {},
    );
  }

  return (match) => {
    const { locale, namespace, key, forms } = match;
    if (formsOf(engine.sourceLocale).includes(locale)) return undefined;
    // A record applies only while the catalogue holds its very text.
    const held = records
      .get(nameOf(locale, namespace, key))
      ?.filter(({ form, text }) => forms[form] === text);
    if (!held?.length) return undefined;
    const sources = sourceTexts(engine, match);
    const isOutdated = ({ source }: StateLine): boolean => !sources.includes(asKey(source));
    if (sources.length && held.some(isOutdated)) return "outdated";
    return held.some(({ draft }) => draft) ? "draft" : undefined;
  };
}
