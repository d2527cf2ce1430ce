import { isString } from "../../core/collections.js";
import type { PageOptions } from "../../dom/page.js";

/** A name may have spaces, so only commas part them. */
export const keptNames = ({ keep = [] }: Pick<PageOptions, "keep">): string[] =>
  (isString(keep) ? keep.split(",") : [keep].flat())
    .map((name) => String(name).trim())
    .filter(Boolean);
