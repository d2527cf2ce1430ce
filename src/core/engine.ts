// The engine's types. They refer to each other, and so share a file. create-engine.ts makes one.
import type { Catalogue, Forms } from "./catalogue.js";
import type { IdiomError } from "./errors.js";
import type { Emitter, Pipeline, RankedList, Registry } from "./extension.js";
import type { Categorize } from "./plurals.js";
import type { Address, Bundle } from "./store.js";
import type { CallOptions, EngineOptions, Format, IdiomEvents, Missing, Values } from "./types.js";

export interface Placeholder {
  name: string;
  /** As written: `number(minimumFractionDigits: 2)`. */
  formats: string[];
  /** Written `{{- name}}`, so never escaped. */
  raw: boolean;
  /** What to print when the call has no such value. */
  unbound: string;
  /** Its text in the message, where that is in i18next's syntax. */
  written?: string;
}

/** A nested message: `$t(key, {"count": 2})`. */
export interface Reference {
  key: Part[];
  /** The JSON of its values. */
  json?: Part[];
  written?: string;
}

/**
 * A piece of a compiled message. Strings are the translator's text, tags included. Functions are
 * how other syntaxes select and format; they pass each value through `engine.print`.
 */
export type Part = string | Placeholder | Reference | ((call: Call) => string);

/** Compiles a message, or throws if it is invalid. */
export type Syntax = (source: string) => Part[];

/** Call options, and the further ones that a page or a nested message needs. */
export interface Request extends CallOptions {
  /** Namespaces to use unless the key has a prefix of its own. */
  inherited?: string | readonly string[];
  /** Values from attributes, under folded names. */
  attributes?: Values;
  /** Set for text that nobody marked. It has no namespace prefix, and it may be a visitor's own. */
  isUnmarked?: true;
  /** Compiles this call's message in place of its syntax. The result is not kept. */
  compile?(source: string, compile: Syntax): Part[];
}

/** One translation in progress. */
export interface Call {
  engine: Engine;
  values: Values;
  options: Request;
  /** How a value goes into the result: as it is, escaped, or masked. */
  write(text: string, raw?: boolean): string;
  /** The text that the page's author wrote, which stands in for the source language's. */
  authored: string | undefined;
  /** The locale whose plural rules and formats apply. */
  locale: string;
  lookup: Lookup | undefined;
  /** The entry that is answering. */
  match: Match | undefined;
  /** How many messages enclose this one. */
  depth: number;
  /** The work done for nested messages, shared by all within one call. */
  work: { done: number } | undefined;
  /** Called, in place of a report, when a value is formatted as in another locale. */
  onMissingIntlData?: () => void;
}

/** One locale of a chain, as the requested locale sees it. */
export interface Link {
  locale: string;
  /** The locale whose plural rules and formats apply to text found here. */
  textLocale: string;
  categorize: Categorize;
  isFallback: boolean;
  /** Whether a page's authored text comes before this locale. */
  isPastSource: boolean;
}

/** Somewhere that a key may be found. */
export interface Place {
  namespace: string;
  key: string;
  /** Whether this is the key only if curled quotes, dashes and ellipses count as plain ones. */
  isLookalike?: boolean;
}

/** An entry that could answer a lookup. */
export interface Match extends Link, Place {
  bundle: Bundle;
  forms: Forms;
  compiled: Record<string, Part[] | undefined>;
}

/** Its place is where the first key is expected, for `missing`. */
export interface Lookup extends Place {
  locale: string;
  /** Whether the locale's own text is what the page's author wrote. */
  isSource: boolean;
  /** What a miss shows. */
  shownKey: string;
  /** In the order in which they are tried. */
  candidates: Match[];
  /** Those in which the key was looked for. */
  namespaces: string[];
  /** LOADED, OVERDUE or LOADING. */
  progress: number;
  isReported: boolean;
  /** What `t` gave for the key alone, with no values or options. */
  bareResult: string | undefined;
}

/** The locale, namespaces and key rules that some call options come to. */
export interface View {
  links: Link[];
  /** Those in which a key with no prefix is looked for. */
  namespaces: string[];
  /** The locale's own message for `key`, if that is first in line and has no syntax in it. */
  plainText(key: string): string | undefined;
  /** Everywhere that `key` may be found within one locale, in order. */
  placesOf(key: string): Place[];
  lookUp(joinedKeys: string): Lookup;
}

/** What a lookup needs: one namespace, in each locale of a chain. */
export interface Need {
  locale: string;
  chain: string[];
  namespace: string;
  isUnmarked?: boolean;
}

/** Told of each namespace that a lookup uses. Returns how far its loading has come. */
export type Loader = (need: Need) => number;

export type Update = IdiomEvents["update"];

export interface Commit {
  /** The tag that was asked for. */
  wish?: string;
  /** Whether the visitor or a script chose it, where detection did not. */
  isExplicit?: boolean;
}

/** The public events, and those by which the layers above follow the engine. */
export interface EngineEvents extends IdiomEvents {
  /**
   * A lookup may now give another answer. With a list, that is so only for gaps and for text from
   * those catalogues. Fired before the public event that says why.
   */
  change: Update[] | undefined;
  /** A locale was settled on, even the current one. */
  commit: Commit;
  /** A catalogue was read from these messages. */
  prepare: { messages: unknown; catalogue: Catalogue };
  /** A call names post-processors, which may have yet to be loaded. */
  postProcess: undefined;
  /** No catalogue has the key of this call, and none is on its way. */
  miss: Call;
  /** Each public event again, for a relay that must not count as a listener. */
  relay: { name: keyof IdiomEvents; detail: unknown };
  dispose: undefined;
}

export interface Reporter extends Pick<Emitter<EngineEvents>, "on" | "emit"> {
  /** Announces an error, or logs it once if nobody listens. */
  readonly report: (error: IdiomError) => void;
  /** Reports an error that each render would otherwise raise again. */
  readonly reportOnce: (error: IdiomError) => void;
  /** Reports an error from set-up, which runs before anyone can listen. */
  readonly reportSoon: (error: IdiomError) => void;
  /** Announces a gap, once. */
  readonly reportMissing: (gap: Missing) => void;
}

/** The state of one instance. `Idiom` is its public face. */
export interface Engine extends Reporter {
  readonly syntaxes: Registry<Syntax>;
  /** Each gives further names under which a catalogue may hold a key. */
  readonly keySpellings: RankedList<(key: string) => string[]>;
  /** Turns a message, a default or authored text into a string. */
  readonly rendering: Pipeline<Part[], Call, string>;
  /** Locales with no catalogues, whose text a step of `rendering` makes from the source's. */
  readonly derivedLocales: Registry<true>;
  readonly loaders: RankedList<Loader>;
  /** Each is told of the texts that scripts are given. A plain message takes no call. */
  readonly textWatchers: RankedList<(text: string, call?: Call) => void>;

  readonly options: EngineOptions;
  readonly locale: string;
  readonly sourceLocale: string;
  readonly namespace: string;
  /** The file name of each listed locale; undefined if the site gave no list. */
  readonly listed: Map<string, string> | undefined;
  /** By lower-case name. */
  readonly formats: Map<string, Format>;
  /** Highest layer first. Any change makes a new list. */
  readonly bundles: readonly Bundle[];

  /** Compiles i18next's syntax. It never throws: what it cannot read is text. */
  readonly parse: Syntax;
  /** Whether a message in i18next's syntax is more than its own string. */
  readonly hasSyntax: (source: string) => boolean;
  /** The one spelling of a key, whatever its Unicode form and style of placeholder. */
  readonly normalizeKey: (key: string) => string;
  /** The names under which a catalogue may hold a key, its own first. */
  spellingsOf(key: string): string[];
  /** Undefined while the syntax is not to be had. Throws for an invalid message. */
  compile(source: string, syntax: EngineOptions["syntax"]): Part[] | undefined;
  /** Compiles a default, a key or authored text, which need not be valid in the site's syntax. */
  compileProse(source: string): Part[];
  /** The plural rules of a locale. */
  pluralsOf(locale: string): Categorize;
  /** The view for some call options. */
  viewOf(request: Request, context?: unknown): View;
  /** The text of the first of `keys` that the catalogues have; undefined for a miss. */
  translate(keys: string | readonly string[], call: Call): string | undefined;
  /** Writes one value into a message. */
  print(text: string, raw: boolean, call: Call): string;

  /** What is on offer: the list or, without one, the locales that have text. */
  offered(): string[];
  /** The canonical tag; or, for an invalid one, a report and "". */
  checkLocale(tag: string): string;
  /** Validates and flattens a catalogue, or throws. */
  prepare(messages: unknown, into?: Catalogue): Catalogue;
  /** Replaces the bundle at an address whole or, given no catalogue, removes it. */
  putBundle(address: Address, catalogue?: Catalogue, syntax?: Bundle["syntax"]): void;
  setBundles(bundles: readonly Bundle[]): void;
  /** Adds messages to a layer that is held in memory. Invalid ones are reported. */
  merge(layer: number, tag: string, namespace: string, messages: unknown): void;
  /** Says that any lookup may now give another answer. */
  changed(): void;
  /** Says which catalogues have changed. With none, it is only that a wait for one has ended. */
  updated(...updates: Update[]): void;
  /** Makes `locale` the current one. */
  commit(locale: string, how?: Commit): void;
  setNamespace(namespace: string): void;
  setSourceLocale(locale: string): void;
  dispose(): void;
}
