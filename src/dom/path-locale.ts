import { offerFor } from "../core/choice.js";
import type { Engine } from "../core/engine.js";
import { canonical } from "../core/locale.js";
import { type DetectionOptions, detectorNames } from "./detection.js";

/** The locale segment of `pathname` if it has one, and the path without it. */
export function splitPath(
  engine: Engine,
  options: DetectionOptions,
  pathname: string,
): [segment: string | undefined, rest: string] {
  const base = `/${options.base ?? ""}/`.replace(/\/+/g, "/");
  const [segment] = pathname.slice(base.length).split("/");
  const tag = pathname.startsWith(base) && canonical(segment);
  // Many a folder, such as /api, is also a valid tag. With no list, only two letters count.
  const isLocale = engine.listed
    ? (tag && offerFor(engine, tag)) || [...engine.listed].find(([, file]) => file === segment)
    : tag && /^..(-|$)/.test(tag) && Intl.PluralRules.supportedLocalesOf(tag).length;
  return isLocale
    ? [segment, base + pathname.slice(base.length + segment.length + 1)]
    : [undefined, pathname];
}

/** What a relative `path` is resolved against: the page's URL less any locale segment. */
export function baseUrl(engine: Engine, options: DetectionOptions): string {
  const url = new URL(document.baseURI);
  if (detectorNames(options).includes("path"))
    url.pathname = splitPath(engine, options, url.pathname)[1];
  return url.href;
}
