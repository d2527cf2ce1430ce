import { isUtf8 } from "node:buffer";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { mapCss, mapImports } from "../scan/embedded-urls.js";
import type { Layout } from "./layout.js";
import type { OutputFolder } from "./output-folder.js";
import { relocate } from "./relocate.js";

export const SCRIPT_ASSET = /\.m?js$/i;

/** Copies one of the site's files. Under a sub-path, its URLs from the root gain that path. */
export function copyAsset(layout: Layout, output: OutputFolder, path: string, to = path): void {
  const source = join(layout.project.folder, path);
  const map = /\.css$/i.test(path) ? mapCss : SCRIPT_ASSET.test(path) && mapImports;
  if (!map || (layout.root.pathname === "/" && to === path)) {
    output.copy(to, source);
    return;
  }
  const bytes = readFileSync(source);
  // Latin-1 gives every byte back, whatever the file's real encoding is.
  const encoding = isUtf8(bytes) ? "utf8" : "latin1";
  const move = { from: layout.urlOf(path), to: layout.urlOf(to) };
  const text = map(bytes.toString(encoding), (url) => relocate(layout, url, move));
  output.write(to, Buffer.from(text, encoding));
}
