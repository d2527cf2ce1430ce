import type { Verb } from "./verb.js";

export interface VerbEntry {
  summary: string;
  /** What follows the verb's name in the help's example. */
  example: string;
  /** A verb is loaded when it is called, so none pays for another's parsers. */
  load(): Promise<{ default: Verb }>;
}

export const verbs: Record<string, VerbEntry> = {};
