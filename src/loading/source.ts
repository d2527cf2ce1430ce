import type { IdiomError } from "../core/errors.js";
import type { Address } from "../core/store.js";
import type { EngineOptions, Messages } from "../core/types.js";
import type { Runtime } from "./runtime.js";

/** What any source may set. */
export interface SourceSettings {
  /** Names the source in the cache. A source with no identity is not cached. */
  id?: string;
  /** The syntax of its messages, where that is not the site's. */
  syntax?: EngineOptions["syntax"];
  /** Seconds between checks for new text while a page is open. */
  refreshInterval?: number;
}

export interface SourceRequest {
  /** Aborts when the request has taken too long, or the instance is disposed of. */
  signal: AbortSignal;
}

/** Gives one catalogue, or nothing if it has none. `locale` is spelled as in `locales`. */
export type SourceFunction = SourceSettings &
  ((
    locale: string,
    namespace: string,
    request: SourceRequest,
  ) => Promise<Messages | null | undefined> | Messages | null | undefined);

/** A source as JSON names it: `{ "type": "http", "path": … }`. */
export interface SourceConfig extends SourceSettings {
  type: string;
  [option: string]: unknown;
}

export interface FileRequest {
  /** The locale as the site spells it. */
  file: string;
  namespace: string;
  /** Whether there is a copy already, once the cache has been read. */
  isHeld(): Promise<unknown>;
  runtime: Runtime;
}

export interface Answer {
  messages: unknown;
  version?: string;
  /** Where it came from, for error messages. */
  file?: string;
}

/** The contract of a source that has one file for each locale and namespace. */
export interface FileSource extends SourceSettings {
  /** Gives nothing if the held copy stands. Throws "not-found" if there is no such file. */
  read(request: FileRequest): Promise<Answer | undefined>;
}

export type Source = SourceFunction | SourceConfig;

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
  /** Why the last request gave nothing. */
  fault?: IdiomError;
  ask: Ask;
  /** The latest request. */
  asked?: Promise<void>;
}

/**
 * Fills one slot of a layer: it returns the function that asks the source. That resolves once the
 * source has answered, and never rejects. With a cached copy, a feed may settle the slot earlier.
 */
export type Feed = (slot: Slot) => Ask;

/** `again` is set by `refresh`, which asks whatever a provider's schedule says. */
export type Ask = (again?: boolean) => Promise<void>;
