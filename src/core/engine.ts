import type { Call } from "./call.js";
import { type Catalogue, flatten } from "./catalogue.js";
import { isRecord, isString, memoize, noveltyTest, toList, unique } from "./collections.js";
import { explain, failure, type IdiomError } from "./errors.js";
import { createEvents, type Events } from "./events.js";
import { applyFormats } from "./format-chain.js";
import { COMMON_FORMATS } from "./formats.js";
import { canonical, directionOf, matchLocale } from "./locale.js";
import { createView, LOADED, type View } from "./lookup.js";
import type { Part, Syntax } from "./message.js";
import { createParser, type Parser } from "./parse.js";
import { COMMON_RULES, type Rules, type SelectForm, selectForm } from "./plurals.js";
import { render } from "./render.js";
import { type Address, bundlesOf, putBundle, type Store } from "./store.js";
import { translate } from "./translate.js";
import type { EngineOptions, Format } from "./types.js";

const KEPT_VIEWS = 500;

/** The steps that optional parts and the loader replace or wrap. */
export interface Hooks {
  translate: typeof translate;
  /** Renders the message that a catalogue gave. */
  render: typeof render;
  /** Writes one value into a message. */
  print(text: string, raw: boolean, call: Call): string;
  selectForm: SelectForm;
  rules: Rules;
  applyFormats: typeof applyFormats;
  applyUnknownFormat(value: unknown, written: string, locale: string): unknown;
  /** Gives the `inner` call of `$t(key, {…})` the values in its JSON. */
  passValues?(json: Part[], call: Call, inner: Call): void;
  /** The names under which a catalogue may hold a key. */
  spellingsOf(key: string): string[];
  /** Undefined while the syntax is not to be had. Throws for an invalid message. */
  compile(source: string, syntax: EngineOptions["syntax"]): Part[] | undefined;
  /** Compiles a default, a key or authored text, which need not be valid in the site's syntax. */
  compileProse: Syntax;
  /** Set once a part has made `compileProse` try the site's syntax first. */
  isProseInSiteSyntax?: boolean;
  /** Told of each namespace that a lookup uses. Returns how far its loading has come. */
  need(locale: string, chain: string[], namespace: string): number;
  /** Validates and flattens a catalogue, or throws. */
  prepare(messages: unknown, into?: Catalogue): Catalogue;
}

/** The state of one instance. `Idiom` is its public face. */
export interface Engine extends Events, Parser, Store, Hooks {
  locale: string;
  sourceLocale: string;
  namespace: string;
  /** The file name of each listed locale; undefined if the site gave no list. */
  listed: Map<string, string> | undefined;
  syntaxes: Record<string, Syntax | undefined>;
  /** By lower-case name. */
  formats: Map<string, Format>;
  /** The cached view for the JSON of some ViewSettings. */
  viewFor(settings: string): View;
  /** The view of a call that has no options. */
  plainView: View | undefined;
  isNewGap(name: string): boolean;
  /** What is on offer: the list or, without one, the locales that have text. */
  offered(): string[];
  /** The canonical tag; or, for an invalid one, a report and "". */
  checkLocale(tag: string): string;
  /** Adds messages to a layer that is held in memory. Invalid ones are reported. */
  merge(layer: number, tag: string, namespace: string, messages: unknown): void;
  /** Says that lookups may now give other answers, and which catalogues changed, if any did. */
  changed(...updates: Omit<Address, "layer">[]): void;
  /** Makes `locale` the current one. `wish` is the tag that was asked for. */
  commit(locale: string, wish?: string, explicit?: boolean): void;
}

export const invalidLocale = (locale: string): IdiomError =>
  failure("invalid-locale", `"${locale}" is not a language tag such as "pt-BR"`, { locale });

export function createEngine(options: EngineOptions): Engine {
  const events = createEvents();
  const parser = createParser(options.interpolation);
  const newViews = () =>
    memoize((settings) => createView(engine, JSON.parse(settings)), KEPT_VIEWS);

  const checkLocale = (tag: string): string => {
    if (!canonical(tag)) events.reportSoon(invalidLocale(tag));
    return canonical(tag);
  };

  const named = isRecord(options.locales)
    ? Object.entries(options.locales)
    : toList(options.locales as string).map((name) => [name, name]);
  const listed = new Map(
    named.flatMap(([tag, file]) => (checkLocale(tag) ? [[canonical(tag), file]] : [])),
  );
  const sourceLocale = checkLocale(options.sourceLocale || "en") || "en";
  const formats = Object.entries({ ...COMMON_FORMATS, ...options.formats });

  const engine: Engine = {
    ...events,
    ...parser,
    options,
    locale: sourceLocale,
    sourceLocale,
    namespace: options.namespace ?? "default",
    listed: listed.size ? listed : undefined,
    bundles: [],
    syntaxes: { i18next: parser.parse },
    formats: new Map(formats.map(([name, format]) => [name.toLowerCase(), format])),
    viewFor: newViews(),
    plainView: undefined,
    isNewGap: noveltyTest(),
    checkLocale,
    translate,
    render,
    selectForm,
    rules: COMMON_RULES,
    applyFormats,
    applyUnknownFormat: (value) => value,
    compileProse: memoize(parser.parse),
    print: (text, raw, call) => call.write(text, raw),
    spellingsOf: (key) => [key],
    need: () => LOADED,
    prepare: (messages, into) => flatten(messages, parser.normalizeKey, options.keepEmpty, into),
    compile: (source, syntax = "i18next") =>
      (isString(syntax) ? engine.syntaxes[syntax] : (syntax as Syntax))?.(source),
    offered: () =>
      unique([
        ...(engine.listed?.keys() ?? engine.bundles.map((bundle) => bundle.locale)),
        engine.sourceLocale,
      ]),

    merge(layer, tag, namespace, messages) {
      const locale = checkLocale(tag);
      if (!locale) return;
      try {
        // Flattened by itself first, so that a bad catalogue leaves the held one whole.
        const alone = engine.prepare(messages);
        const held = bundlesOf(engine, locale, namespace).find((bundle) => bundle.layer === layer);
        putBundle(
          engine,
          { locale, namespace, layer },
          held ? engine.prepare(messages, held) : alone,
        );
        engine.changed({ locale, namespace });
      } catch (cause) {
        events.reportSoon(
          explain(cause, "invalid-catalogue", `${locale}/${namespace}`, { locale, namespace }),
        );
      }
    },

    changed(...updates) {
      engine.viewFor = newViews();
      engine.plainView = undefined;
      events.emit("change");
      for (const { locale, namespace } of updates) events.announce("update", { locale, namespace });
    },

    commit(locale, wish, explicit) {
      const previous = engine.locale;
      engine.locale = locale;
      engine.plainView = undefined;
      events.emit("commit", [wish, explicit]);
      if (locale !== previous)
        events.announce("localechange", { locale, previous, direction: directionOf(locale) });
    },
  };

  const pinned = options.locale && checkLocale(options.locale);
  if (pinned)
    engine.locale = engine.listed
      ? (matchLocale(pinned, engine.offered()) ?? sourceLocale)
      : pinned;
  return engine;
}
