import type { Catalogue } from "../core/catalogue.js";
import type { Undo } from "../core/extension.js";
import type { Values } from "../core/types.js";

/** What waits while a feature is on its way. What delays text delays `ready` too. */
export type Delay = "text" | "ready" | "nothing";

/** A row of the table of features: all that is known of one before its code is here. */
export interface FeatureEntry {
  /** Its folder in src/features, and the middle of its file's name. */
  name: string;
  host: "runtime" | "page";
  delays: Delay;
  /** Whether these options call for it. */
  isCalledFor?(options: Values): unknown;
  /** The markup that calls for it. */
  selector?: string;
  /** Whether a script may yet want it for this catalogue. That delays `ready`, but no text. */
  isHintedBy?(catalogue: Catalogue): boolean;
  /** Set if a page is better left untouched than read without it. */
  isEssential?: true;
  /** Set if it only helps with a request whose own error is the one to report. */
  failsQuietly?: true;
}

/**
 * An optional capability. It adds to the extension points of the host that the table names, at its
 * `rank` in that table. It returns the undoing of whatever it has put on things that outlive its host.
 */
export interface FeatureModule {
  // biome-ignore lint/suspicious/noConfusingVoidType: most features have nothing to undo.
  default(host: unknown, rank: number): Undo | void;
}

/** The features of one build, and how it gets their code. */
export interface FeatureLibrary {
  table: readonly FeatureEntry[];
  /** At once where the feature is bundled in. `attempt` counts the failures so far. */
  load(name: string, attempt: number): FeatureModule | Promise<FeatureModule>;
}
