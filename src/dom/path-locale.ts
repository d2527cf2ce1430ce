import type { Engine } from "../core/engine.js";
import { type DetectionOptions, detectorNames } from "./detection.js";
import { splitPath } from "./locale-segment.js";

/** What a relative `path` is resolved against: the page's URL less any locale segment. */
export function baseUrl(engine: Engine, options: DetectionOptions): string {
  const url = new URL(document.baseURI);
  if (detectorNames(options).includes("path"))
    url.pathname = splitPath(engine, options, url.pathname)[1];
  return url.href;
}
