import type { Outline, Sentence } from "../../features/auto/sentence.js";
import type { FilePlace, Problem } from "../project/problems.js";

/** One place that asks for a message. Any of its strings may hold holes. */
export interface Use extends FilePlace {
  /** Tried in turn. */
  keys: string[];
  /** The call option, which stops a prefix from being looked for. */
  namespaces?: string[];
  /** Where the key is looked up when nothing else says. */
  inheritedNamespace?: string;
  keyPrefix?: string;
  context?: string;
  counted?: boolean;
  ordinal?: boolean;
  /** The authored text or default value. */
  text?: string;
  /** Whether the key is the authored content itself. */
  isContent?: boolean;
  /** Whether it is unmarked text, whose key is its text, and in which nothing is syntax. */
  isUnit?: boolean;
  /** `tree` takes all that lies below its key, and `exists` may ask for what is not there. */
  call?: "tree" | "exists";
  /** The folded names of the values that a binding gives. Undefined where they cannot be told. */
  given?: string[];
  /** The code in a binding's content, where a placeholder is shown as it is written. */
  samples?: string[];
  /** Whether the message is written as `[html]`. */
  isHtml?: boolean;
  /** What a binding writes the message to: an attribute's name, `html`, or nothing for content. */
  target?: string;
  leftOut?: LeftOut[];
  /** Whether it is unmarked text that is to have an entry only if a person gives it one. */
  isLikelyName?: boolean;
  /** For unmarked text to which Idiom first gave other keys. */
  former?: Former;
  /** Whether `keys` has one of those, as its entry has yet to be moved. */
  isUnmoved?: boolean;
  /** For unmarked text whose key has `{{1}}`, `{{2}}` and so on: what stood in their places. */
  values?: string[];
}

/** What it takes to move a unit's translations from its first keys. */
export interface Former {
  outline: Outline;
  /** Its present key, with what the tags stand for. */
  sentence: Sentence;
  /** All of its present outline, in which it may be one sentence of several. */
  present: Outline;
}

export const unitUse = (key: string, namespace: string | undefined, place: FilePlace): Use => ({
  file: place.file,
  line: place.line,
  keys: [key],
  inheritedNamespace: namespace,
  isContent: true,
  isUnit: true,
});

/** A child whose words are no part of a binding's authored text, unless a message names it. */
export interface LeftOut {
  /** The tags that stand for it. */
  names: string[];
  problems: Problem[];
}
