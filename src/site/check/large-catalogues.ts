import { MAX_BUNDLE_BYTES } from "../../core/limits.js";
import type { CatalogueStore } from "../catalogues/store.js";
import { type Problem, warning } from "../project/problems.js";

const MEGABYTE = 2 ** 20;

/** Some 500 kB on the wire, which a visitor waits for before the first word is translated. */
const HEAVY_BYTES = 2 * MEGABYTE;

/** The catalogues that are too much for a page to fetch. */
export function largeCatalogues({ all, project }: CatalogueStore): Problem[] {
  return all.flatMap(({ size, file, locale, namespace }) => {
    const isRefused = size > MAX_BUNDLE_BYTES;
    if (!isRefused && !(project.hasScriptTag && size > HEAVY_BYTES)) return [];
    const effect = isRefused
      ? `A page that runs idiom.js refuses more than ${MAX_BUNDLE_BYTES / MEGABYTE} MB`
      : "Each page that runs idiom.js fetches all of it";
    const cure =
      'Give each part of the site its own namespace, or publish with "idiom build --static"';
    const message = `The catalogue has ${(size / MEGABYTE).toFixed(1)} MB. ${effect}. ${cure}.`;
    return warning("large-catalogue", { file, locale, namespace }, message);
  });
}
