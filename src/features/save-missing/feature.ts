import { chainOf } from "../../core/chain.js";
import { isString, unique } from "../../core/collections.js";
import type { Call, Lookup } from "../../core/engine.js";
import { explain, failure } from "../../core/errors.js";
import { SAMPLE_COUNTS } from "../../core/sample-counts.js";
import { countOf } from "../../core/translate.js";
import { fillPattern, resolvePattern } from "../../loading/path-pattern.js";
import { download } from "../../loading/request.js";
import type { Runtime } from "../../loading/runtime.js";

const BATCH_MS = 1000;
const MAX_BATCH_KEYS = 1000;

/** Keys often come from data, so one page view could otherwise post without end. */
const MAX_KEYS = 10_000;

/** Browsers let 64 KB of requests outlive a page. */
const MAX_KEEPALIVE_BYTES = 60_000;

interface Batch {
  file: string;
  namespace: string;
  texts: Map<string, string>;
}

/** The names that a call needs in a catalogue: with a count, one for each plural form. */
function keysFor(call: Call, key: string, locale: string): string[] {
  if (countOf(call) === undefined) return [key];
  const { ordinal } = call.options;
  const categorize = call.engine.pluralsOf(locale);
  const categories = unique(SAMPLE_COUNTS.map((count) => categorize(count, ordinal)));
  return categories.map((category) => `${key}${ordinal ? "_ordinal" : ""}_${category}`);
}

/** Posts the keys that no catalogue has, as i18next's HTTP backend does. */
export default function setup(runtime: Runtime): void {
  const { engine, options, signal } = runtime;
  const pattern = options.saveMissing;
  if (!isString(pattern)) {
    const cure = 'give the URL to post to, such as "/locales/add/{locale}/{namespace}"';
    engine.reportSoon(failure("invalid-option", `saveMissing: ${cure}`));
    return;
  }
  const seen = new Set<string>();
  const batches = new Map<string, Batch>();
  let timer: ReturnType<typeof setTimeout> | undefined;

  const post = async ({ file, namespace, texts }: Batch, isLeaving: boolean): Promise<void> => {
    try {
      const url = fillPattern(resolvePattern(pattern, runtime.base), file, namespace);
      const body = new Blob([JSON.stringify(Object.fromEntries(texts))]);
      const keepalive = isLeaving && body.size < MAX_KEEPALIVE_BYTES;
      const headers = { "content-type": "application/json" };
      await download(url, { method: "POST", headers, body, keepalive }, url.split("?")[0]);
    } catch (cause) {
      engine.reportOnce(explain(cause, "invalid-option", "saveMissing"));
    }
  };

  const flush = (isLeaving: boolean): void => {
    clearTimeout(timer);
    timer = undefined;
    for (const batch of batches.values()) post(batch, isLeaving);
    batches.clear();
  };

  /** A key is not known to be missing while a catalogue that might have it cannot be loaded. */
  const hasOutage = (chain: string[], namespace: string): boolean =>
    runtime.slots
      .all()
      .some(
        (slot) =>
          slot.namespace === namespace &&
          chain.includes(slot.locale) &&
          (slot.fault?.code ?? "not-found") !== "not-found",
      );

  const enqueue = (call: Call, { locale, namespace, key }: Lookup): void => {
    if (seen.has(`${namespace} ${key}`) || seen.size >= MAX_KEYS) return;
    const chain = chainOf(engine, locale, call.options.fallback);
    if (hasOutage(chain, namespace)) return;
    seen.add(`${namespace} ${key}`);
    // Default text is in the source language, so that is where it belongs if it would be found.
    const target = chain.includes(engine.sourceLocale)
      ? engine.sourceLocale
      : (chain.at(-1) ?? locale);
    const file = engine.listed?.get(target) ?? target;
    const name = `${file} ${namespace}`;
    for (const each of keysFor(call, key, target)) {
      const batch = batches.get(name) ?? { file, namespace, texts: new Map() };
      batches.set(name, batch);
      batch.texts.set(each, call.options.defaultValue ?? call.authored ?? "");
      if (batch.texts.size >= MAX_BATCH_KEYS) flush(false);
    }
    timer ??= setTimeout(flush, BATCH_MS, false);
  };

  // The `missing` event will not do: it fires for gaps that a fallback covers, and not for
  // authored text that the source language's catalogue lacks.
  engine.on("miss", (call) => {
    // Unmarked text may be a visitor's own, so it never leaves the page.
    if (call.lookup && !call.options.isUnmarked) enqueue(call, call.lookup);
  });
  const leave = (): void => flush(true);
  globalThis.addEventListener?.("pagehide", leave, { signal });
  signal.addEventListener("abort", leave);
}
