// The build replaces this module with the same rules packed by function, which is a third smaller.
import * as cardinalRules from "make-plural/cardinals";
import * as ordinalRules from "make-plural/ordinals";

type Rules = Record<string, ((count: number | string) => string) | undefined>;

export const cardinals: Rules = cardinalRules;
export const ordinals: Rules = ordinalRules;
