import type { Undo } from "../../core/extension.js";
import type { Page } from "../../dom/page.js";
import { baseUrl, localeInPath } from "./path-locale.js";
import { installRouting } from "./routing.js";

/** Keeps the locale in the URL's path. With `detect: "path"` alone, the URL is only read. */
export default function setup(page: Page, rank: number): Undo | undefined {
  const { runtime, options } = page;
  runtime.setBase(baseUrl(runtime.engine, options));
  page.detectors.add("path", () => localeInPath(page));
  return options.routing ? installRouting(page, rank) : undefined;
}
