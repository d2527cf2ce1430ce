// The runtime's types. They refer to each other, and so share a file. create-runtime.ts makes one.
import type { Engine } from "../core/engine.js";
import type { IdiomError } from "../core/errors.js";
import type { Emitter, Pipeline, Registry } from "../core/extension.js";
import type { Idiom } from "../core/instance.js";
import type { Address } from "../core/store.js";
import type { Cache } from "./cache.js";
import type { Decoder } from "./decode-plain.js";
import type { FeatureLibrary } from "./feature.js";
import type { Features } from "./features.js";
import type { Copy } from "./providers/copy.js";
import type { LoadingOptions, SourceConfig } from "./source.js";

/** One catalogue that is wanted from one layer. */
export interface Slot extends Address {
  /** The locale as the site spells it. */
  file: string;
  /** The requested locale whose chain first led here. */
  wantedFor: string;
  /** True until a cached copy is in or the source has answered. */
  isPending: boolean;
  /** Set once the slot must no longer delay text that another has. */
  isOverdue?: boolean;
  /** Set once the source of its file has answered, and not just the cache. */
  isAnswered?: boolean;
  /** Why the last request gave nothing. */
  fault?: IdiomError;
  /** The latest request. */
  asked?: Promise<void>;
  /** The provider's copy that is showing. */
  shown?: Copy;
}

/** Asks a source. It resolves once that has answered, and never rejects. */
export type Ask = (isRefresh?: boolean) => Promise<void>;

/** Fills the slots of one layer. With a cached copy, it may settle one before the source answers. */
export type Feed = (slot: Slot) => Ask;

/** Every catalogue that has been asked for. */
export interface Slots {
  all(): Slot[];
  /** The slots of a chain for one namespace. Those that are new start loading. */
  open(wantedFor: string, chain: string[], namespace: string): Slot[];
  /** Asks a slot's source, and ends the wait for it when that has answered. */
  ask(slot: Slot, isRefresh?: boolean): Promise<void>;
  /** Ends the wait for a slot. */
  settle(slot: Slot): void;
  /** Drops a layer's slots, so that they are opened anew. */
  close(layer: number): void;
}

/** Loading for, and moving between, locales. */
export interface Switching extends Pick<Idiom, "load" | "refresh"> {
  /** Set while a page has yet to settle on a locale, so that nothing is loaded for another. */
  isUndecided: boolean;
  /** Whether a locale has been set by hand, which ends detection. */
  isChosen: boolean;
  /** As `setLocale`. Only an explicit switch is remembered as the visitor's choice. */
  readonly switches: Pipeline<string, { isExplicit: boolean }, Promise<void>>;
  /**
   * Leaves the source language's catalogues alone until a key is looked up, or `untilShown` that
   * language is. Unmarked text has no need of them.
   */
  deferSource(untilShown: boolean): void;
  /**
   * Starts in the first of `wishes` that has text, or else in the source language, and moves up
   * if text for an earlier one arrives later. The `exact` one keeps its region.
   */
  startWith(wishes: string[], exact?: string): Promise<void>;
  /** Loads a locale, and resolves when nothing that its text should wait for is left. */
  loadLocale(locale: string): Promise<void>;
}

export interface RuntimeEvents {
  /** The source of a slot's file has answered, with the file or to say that it still stands. */
  answer: Slot;
}

/** An engine with loading around it. It is the host of the features that need no page. */
export interface Runtime {
  readonly events: Emitter<RuntimeEvents>;
  /** By a source's `type`. Each makes a feed from its options, or throws if they are wrong. */
  readonly sourceTypes: Registry<(config: SourceConfig) => Feed>;
  /** By format. `json` reads the files that are not plain UTF-8 JSON. */
  readonly decoders: Registry<Decoder>;
  /** By format. Each gives the files of an archive whose names match. */
  readonly unpackers: Registry<(archive: Uint8Array, wanted: RegExp) => Map<string, Uint8Array>>;

  readonly engine: Engine;
  readonly idiom: Idiom;
  readonly options: LoadingOptions;
  readonly switching: Switching;
  readonly slots: Slots;
  readonly cache: Cache | undefined;
  readonly library: FeatureLibrary;
  readonly features: Features<Runtime>;
  /** Aborts on `dispose`. */
  readonly signal: AbortSignal;
  /** What relative paths are resolved against, and `path` resolved against it. */
  readonly base: string | undefined;
  readonly pathPattern: string | undefined;
  setBase(base: string | undefined): void;
  /** What `idiom.ready` waits for. */
  ready: Promise<void>;
  /** Turns bytes into JSON, or throws an error that names `file`. */
  readJson(bytes: Uint8Array, file: string): Promise<unknown>;
}
