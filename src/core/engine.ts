import type { Call } from "./call.js";
import { type Catalogue, flatten } from "./catalogue.js";
import { isRecord, isString, oncePerName, toList, unique } from "./collections.js";
import { explain, failure } from "./errors.js";
import { createEvents, type Events } from "./events.js";
import { formatFinder } from "./format-chain.js";
import { canonical, directionOf, matchLocale } from "./locale.js";
import { LOADED } from "./lookup.js";
import { createLookupCache, type LookupCache } from "./lookup-cache.js";
import type { Part, Syntax } from "./message.js";
import { createParser, type Parser } from "./parse.js";
import { type SelectForm, selectForm } from "./plurals.js";
import { render } from "./render.js";
import { createStore, type Store } from "./store.js";
import { translate } from "./translate.js";
import type { EngineOptions, Format } from "./types.js";

/** The steps that optional parts and the loader replace or wrap. */
export interface Hooks {
  translate: typeof translate;
  /** Renders the message that a catalogue gave. */
  render: typeof render;
  /** Writes one value into a message. */
  print(text: string, raw: boolean, call: Call): string;
  selectForm: SelectForm;
  /** The names under which a catalogue may hold a key. */
  spellingsOf(key: string): string[];
  /** Undefined while the syntax is not to be had. Throws for an invalid message. */
  compile(source: string, syntax: EngineOptions["syntax"]): Part[] | undefined;
  /** Told of each namespace that a lookup uses. Returns how far its loading has come. */
  need(locale: string, chain: string[], namespace: string): number;
  /** Validates and flattens a catalogue, or throws. */
  prepare(messages: unknown, into?: Catalogue): Catalogue;
}

/** The state of one instance. `Idiom` is its public face. */
export interface Engine extends Events, Parser, Hooks {
  options: EngineOptions;
  locale: string;
  sourceLocale: string;
  namespace: string;
  /** The file name of each listed locale; undefined if the site gave no list. */
  files: Map<string, string> | undefined;
  store: Store;
  lookups: LookupCache;
  syntaxes: Record<string, Syntax | undefined>;
  findFormat(written: string): Format | undefined;
  oncePerMissing: ReturnType<typeof oncePerName>;
  /** What is on offer: the list or, without one, the locales that have text. */
  locales(): string[];
  knows(namespace: string): boolean;
  /** The canonical tag; or, for an invalid one, a report and "". */
  checkLocale(tag: string): string;
  /** Adds messages to a layer that is held in memory. Invalid ones are reported. */
  merge(layer: number, tag: string, namespace: string, messages: unknown): void;
  /** Says that lookups may now give other answers, and which catalogues changed, if any did. */
  changed(...updates: { locale: string; namespace: string }[]): void;
  /** Makes `locale` the current one. */
  commit(locale: string, wish?: string, explicit?: boolean): void;
}

export function createEngine(options: EngineOptions): Engine {
  const events = createEvents();
  const { reportSoon } = events;
  const store = createStore();
  const findFormat = formatFinder(options.formats);
  const parser = createParser(options.interpolation, findFormat);

  const checkLocale = (tag: string): string => {
    const locale = canonical(tag);
    if (!locale) reportSoon(invalidLocale(tag));
    return locale;
  };

  const named = isRecord(options.locales)
    ? Object.entries(options.locales)
    : toList(options.locales as string).map((name) => [name, name]);
  const files = new Map(named.map(([tag, file]) => [checkLocale(tag), file]));
  files.delete("");
  const sourceLocale = checkLocale(options.sourceLocale || "en") || "en";

  const engine: Engine = {
    ...events,
    ...parser,
    options,
    locale: sourceLocale,
    sourceLocale,
    namespace: options.namespace ?? "default",
    files: named.length ? files : undefined,
    store,
    lookups: createLookupCache(() => engine),
    syntaxes: { i18next: parser.parse },
    findFormat,
    oncePerMissing: oncePerName(),
    checkLocale,
    translate,
    render,
    selectForm,
    print: (text, raw, call) => call.write(text, raw),
    spellingsOf: (key) => [key],
    need: () => LOADED,
    prepare: (messages, into) => flatten(messages, parser.normalizeKey, options.keepEmpty, into),
    compile: (source, syntax = "i18next") =>
      (isString(syntax) ? engine.syntaxes[syntax] : syntax)?.(source),

    locales: () => unique([...(engine.files ?? store.byLocale).keys(), engine.sourceLocale]),

    knows: (namespace) =>
      [
        engine.namespace,
        ...toList(options.namespaces),
        ...toList(options.fallbackNamespace),
      ].includes(namespace) ||
      [...store.byLocale.values()].some((namespaces) => namespaces.has(namespace)),

    merge(layer, tag, namespace, messages) {
      const locale = checkLocale(tag);
      if (!locale) return;
      try {
        // Flattened by itself first, so that a bad catalogue leaves the held one whole.
        let catalogue = engine.prepare(messages);
        const held = store.get(locale, namespace).find((bundle) => bundle.layer === layer);
        if (held) {
          store.set(locale, namespace, layer);
          catalogue = engine.prepare(messages, held);
        }
        store.set(locale, namespace, layer, { ...catalogue, layer, syntax: options.syntax });
        engine.changed({ locale, namespace });
      } catch (cause) {
        const where = `Messages for ${locale}/${namespace}`;
        reportSoon(explain(cause, "invalid-catalogue", where, { locale, namespace }));
      }
    },

    changed(...updates) {
      engine.lookups.clear();
      events.emit("change");
      for (const { locale, namespace } of updates) events.announce("update", { locale, namespace });
    },

    commit(locale, wish, explicit) {
      const previous = engine.locale;
      engine.locale = locale;
      engine.lookups.follow();
      events.emit("commit", { wish, explicit });
      if (locale === previous) return;
      events.announce("localechange", { locale, previous, direction: directionOf(locale) });
    },
  };

  const pinned = options.locale && checkLocale(options.locale);
  if (pinned)
    engine.locale = engine.files ? (matchLocale(pinned, engine.locales()) ?? sourceLocale) : pinned;
  return engine;
}

export const invalidLocale = (tag: string): ReturnType<typeof failure> =>
  failure("invalid-locale", `"${tag}" is not a language tag; use one such as "pt-BR"`, {
    locale: tag,
  });
