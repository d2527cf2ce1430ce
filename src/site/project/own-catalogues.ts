// Which of the folder's files a page gets when it asks for its catalogues.

import { join, posix } from "node:path";
import { DEFAULT_PATH } from "../../dom/markup-options.js";
import { rootOf } from "../../server/paths.js";
import { localPath, patternFor } from "./catalogue-paths.js";
import { isFolder } from "./files.js";
import { findServedCopy, platformAt, servedPlace } from "./platforms.js";

export interface Asking {
  /** The page, or its `<base>`. */
  from: string;
  /** The `path` option. */
  path?: string;
  /** The script's URL, unless a template computes it. */
  src?: string;
  /** The path that such a template starts from. */
  named?: string;
}

/** As `patternFor`, in a folder that may be a theme or a generator's project. */
export function findPattern(
  folder: string,
  files: string[],
  { from, path, src, named }: Asking,
): string | undefined {
  const platform = platformAt(folder);
  const asServed = patternFor(folder, from, path, src);
  const exists = (pattern: string): boolean => isFolder(join(folder, rootOf(pattern)));
  const isGenerated = !!platform?.output && !!asServed?.startsWith(`${platform.output}/`);

  if (path) {
    if (!asServed || !platform || (exists(asServed) && !isGenerated)) return asServed;
    const local = isGenerated ? asServed.replace(/^[^/]+\//, "") : asServed;
    const segments = local.split("/");
    const places = segments.map((_, start) =>
      servedPlace(platform, segments.slice(start).join("/")),
    );
    const isOwn = (place: string): boolean => rootOf(place) !== (platform.served ?? ".");
    return places.find((place) => isOwn(place) && exists(place)) ?? places[0];
  }

  const script = src ? localPath(src, from) : (named ?? "idiom.js");
  if (!script || (src && !platform && (asServed !== DEFAULT_PATH || files.includes(script))))
    return asServed;
  const copy = findServedCopy(files, script, platform?.output);
  if (!copy) return asServed;
  const beside = posix.join(posix.dirname(copy), DEFAULT_PATH);
  return exists(beside) || isGenerated || !asServed || !exists(asServed) ? beside : asServed;
}
