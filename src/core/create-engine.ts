import { type Catalogue, flatten } from "./catalogue.js";
import { invalidLocale } from "./choice.js";
import { isRecord, isString, memoize, toList, unique } from "./collections.js";
import type {
  Call,
  Commit,
  Engine,
  Loader,
  Part,
  Request,
  Syntax,
  Update,
  View,
} from "./engine.js";
import { explain } from "./errors.js";
import { Events } from "./events.js";
import { expandValue } from "./expand-values.js";
import { Pipeline, RankedList, Registry } from "./extension.js";
import { BUILT_IN_FORMATS } from "./formats.js";
import { canonical, directionOf, matchLocale } from "./locale.js";
import { createParser } from "./parse.js";
import { type Categorize, categorizer } from "./plurals.js";
import { withReferenceFormats } from "./reference-formats.js";
import { render } from "./render.js";
import { type Address, type Bundle, bundleAt, RESOURCES_LAYER } from "./store.js";
import { translate } from "./translate.js";
import type { EngineOptions, Format } from "./types.js";
import { Views } from "./views.js";

const KEPT_PLURAL_RULES = 500;

class MessageEngine extends Events implements Engine {
  readonly syntaxes = new Registry<Syntax>();
  readonly keySpellings = new RankedList<(key: string) => string[]>();
  readonly rendering = new Pipeline(render);
  readonly derivedLocales = new Registry<true>();
  readonly loaders = new RankedList<Loader>();
  readonly textWatchers: Engine["textWatchers"] = new RankedList();

  readonly listed: Map<string, string> | undefined;
  readonly formats: Map<string, Format>;
  readonly parse: Syntax;
  readonly hasSyntax: (source: string) => boolean;
  readonly normalizeKey: (key: string) => string;
  locale: string;
  sourceLocale: string;
  namespace: string;
  bundles: readonly Bundle[] = [];

  readonly #views: Views = new Views(this);

  constructor(readonly options: EngineOptions) {
    super();
    const parser = createParser(options.interpolation);
    const formats = Object.entries({ ...BUILT_IN_FORMATS, ...options.formats });
    this.parse = parser.parse;
    this.hasSyntax = parser.hasSyntax;
    this.normalizeKey = parser.normalizeKey;
    this.formats = new Map(formats.map(([name, format]) => [name.toLowerCase(), format]));
    this.namespace = options.namespace ?? "default";
    this.listed = this.#readList(options.locales);
    this.sourceLocale = this.checkLocale(options.sourceLocale || "en") || "en";
    this.locale = this.#startingLocale(options.locale);
    this.syntaxes.add("i18next", (source) => withReferenceFormats(this.parse(source), this));

    for (const [locale, namespaces] of Object.entries(options.resources ?? {}))
      for (const [namespace, messages] of Object.entries(namespaces ?? {}))
        this.merge(RESOURCES_LAYER, locale, namespace, messages);
  }

  #readList(locales: EngineOptions["locales"]): Map<string, string> | undefined {
    const named = isRecord(locales)
      ? Object.entries(locales)
      : toList(locales).map((name) => [name, name]);
    const valid = named.filter(([tag]) => this.checkLocale(tag));
    return valid.length ? new Map(valid.map(([tag, file]) => [canonical(tag), file])) : undefined;
  }

  #startingLocale(wish: string | undefined): string {
    const pinned = wish && this.checkLocale(wish);
    if (!pinned) return this.sourceLocale;
    return this.listed ? (matchLocale(pinned, this.offered()) ?? this.sourceLocale) : pinned;
  }

  spellingsOf(key: string): string[] {
    const spellings = [key];
    for (const spell of this.keySpellings.items) spellings.push(...spell(key));
    return spellings;
  }

  compile(source: string, syntax: EngineOptions["syntax"] = "i18next"): Part[] | undefined {
    // The public type of a syntax keeps what it returns to itself.
    return isString(syntax) ? this.syntaxes.get(syntax)?.(source) : (syntax(source) as Part[]);
  }

  /** Prose is a sentence first, so what is invalid is read as i18next's, which takes anything. */
  readonly #proseInSiteSyntax = memoize((source) => {
    try {
      return this.compile(source, this.options.syntax);
    } catch {
      return this.parse(source);
    }
  });

  compileProse(source: string): Part[] {
    return this.#proseInSiteSyntax(source) ?? this.parse(source);
  }

  readonly pluralsOf: (locale: string) => Categorize = memoize(
    (locale) => categorizer(locale, this.options.pluralRules),
    KEPT_PLURAL_RULES,
  );

  viewOf(request: Request, context?: unknown): View {
    return this.#views.of(request, context);
  }

  translate(keys: string | readonly string[], call: Call): string | undefined {
    return translate(keys, call);
  }

  print(text: string, raw: boolean, call: Call): string {
    const isExpanded = this.options.interpolation?.skipOnVariables === false;
    return isExpanded ? expandValue(text, raw, call) : call.write(text, raw);
  }

  offered(): string[] {
    const locales = this.listed?.keys() ?? this.bundles.map((bundle) => bundle.locale);
    return unique([...locales, this.sourceLocale]);
  }

  checkLocale(tag: string): string {
    const locale = canonical(tag);
    if (!locale) this.reportSoon(invalidLocale(tag));
    return locale;
  }

  prepare(messages: unknown, into?: Catalogue): Catalogue {
    const catalogue = flatten(messages, this.normalizeKey, this.options.keepEmpty, into);
    this.emit("prepare", { messages, catalogue });
    return catalogue;
  }

  putBundle(address: Address, catalogue?: Catalogue, syntax = this.options.syntax): void {
    const { locale, namespace, layer } = address;
    const held = bundleAt(this, address);
    const bundles = this.bundles.filter((bundle) => bundle !== held);
    if (catalogue) bundles.push({ ...catalogue, locale, namespace, layer, syntax });
    this.setBundles(bundles);
  }

  setBundles(bundles: readonly Bundle[]): void {
    this.bundles = bundles.toSorted((one, other) => other.layer - one.layer);
  }

  merge(layer: number, tag: string, namespace: string, messages: unknown): void {
    const locale = this.checkLocale(tag);
    if (!locale) return;
    const address = { locale, namespace, layer };
    try {
      // Flattened by itself first, so that a bad catalogue leaves the held one whole.
      const alone = this.prepare(messages);
      const held = bundleAt(this, address);
      this.putBundle(address, held ? this.prepare(messages, held) : alone);
      this.updated(address);
    } catch (cause) {
      const where = `${locale}/${namespace}`;
      this.reportSoon(explain(cause, "invalid-catalogue", where, { locale, namespace }));
    }
  }

  changed(): void {
    this.#views.clear();
    this.emit("change", undefined);
  }

  updated(...updates: Update[]): void {
    this.#views.clear();
    this.emit("change", updates);
    for (const { locale, namespace } of updates) this.announce("update", { locale, namespace });
  }

  commit(locale: string, how: Commit = {}): void {
    const previous = this.locale;
    this.locale = locale;
    this.#views.followLocale();
    this.emit("commit", how);
    if (locale !== previous)
      this.announce("localechange", { locale, previous, direction: directionOf(locale) });
  }

  setNamespace(namespace: string): void {
    this.namespace = namespace;
    this.changed();
    this.announce("update", { locale: this.locale, namespace });
  }

  setSourceLocale(locale: string): void {
    this.sourceLocale = locale;
    this.changed();
  }

  dispose(): void {
    this.emit("dispose", undefined);
    this.removeListeners();
  }
}

/** The one way to make an engine: for a page, a library, `core`, a server and the command. */
export const createEngine = (options: EngineOptions): Engine => new MessageEngine(options);
