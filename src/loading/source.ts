import type { IdiomError } from "../core/errors.js";
import type { EngineOptions, Messages } from "../core/types.js";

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

export interface FileRequest extends SourceRequest {
  /** The locale as the site spells it. */
  file: string;
  namespace: string;
  /** The version that is held, for a conditional request. */
  version?: string;
  /** Turns bytes into JSON, or throws an error that names `file`. */
  decode(bytes: Uint8Array, file: string): Promise<unknown>;
}

export interface Answer {
  messages: unknown;
  version?: string;
  /** Where it came from, for error messages. */
  file?: string;
}

/** The contract of a source that has one file for each locale and namespace. */
export interface FileSource extends SourceSettings {
  /** Gives nothing if the held version is current. Throws "not-found" if there is no such file. */
  read(request: FileRequest): Promise<Answer | undefined>;
}

export type Source = SourceFunction | SourceConfig | FileSource;

/** One catalogue that is wanted from one layer. */
export interface Slot {
  layer: number;
  locale: string;
  file: string;
  namespace: string;
  /** The requested locale whose chain first led here. */
  wantedFor: string;
  /** True until a cached copy is in or the source has answered. */
  pending: boolean;
  /** Set once the slot must no longer delay text that another has. */
  overdue?: boolean;
  /** Why the last request gave nothing. */
  error?: IdiomError;
  /** The latest request. */
  asked?: Promise<void>;
}

/**
 * Fills a layer's slots: it is called once for each, and with `again` to ask the source anew.
 * It resolves when the source has answered, and never rejects. Having a cached copy, it may clear
 * `slot.pending` earlier.
 */
export type Feed = (slot: Slot, again?: boolean) => Promise<void>;
