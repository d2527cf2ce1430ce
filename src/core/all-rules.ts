import * as cardinals from "make-plural/cardinals";
import * as ordinals from "make-plural/ordinals";
import type { Rules } from "./plurals.js";

/** Every language's rules, for the entries where their weight does not count. */
export const ALL_RULES: Rules = [cardinals, ordinals];
