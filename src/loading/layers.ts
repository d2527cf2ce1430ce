import { explain } from "../core/errors.js";
import { FIRST_SOURCE_LAYER, PATH_LAYER } from "../core/store.js";
import { fileFeed, functionSource } from "./file-feed.js";
import { type HttpFiles, httpFiles } from "./http.js";
import type { Runtime } from "./runtime.js";
import type { Feed, FileSource, Source, SourceConfig } from "./source.js";

/** The source as plain files, if that is all it is. */
export function asFileSource(runtime: Runtime, source: Source): FileSource | undefined {
  if (typeof source === "function") return functionSource(source);
  if ("read" in source) return source as FileSource;
  const { type, multiload } = source as SourceConfig;
  return type === "http" && !multiload
    ? httpFiles(source as unknown as HttpFiles, runtime.base)
    : undefined;
}

function feedFor(runtime: Runtime, source: Source, layer: number): Feed {
  runtime.useSyntax(source.syntax);
  const files = !source.refreshInterval && asFileSource(runtime, source);
  if (files) return fileFeed(runtime, files);
  // Providers and timed refreshes are an optional part, which the first render does not wait for.
  const connecting = runtime.use("sources", true).then(() => runtime.connect?.(source, layer));
  return async (slot, again) => (await connecting)?.(slot, again);
}

/** The feed of each layer that loads, by layer. A source that is set up wrongly is reported. */
export function createFeeds(runtime: Runtime): Map<number, Feed> {
  const { path, sources = [] } = runtime.options;
  const feeds = new Map<number, Feed>();
  const add = (source: Source, layer: number): void => {
    try {
      feeds.set(layer, feedFor(runtime, source, layer));
    } catch (cause) {
      const name = layer === PATH_LAYER ? "path" : `sources[${layer - FIRST_SOURCE_LAYER}]`;
      runtime.engine.reportSoon(explain(cause, "invalid-option", `Option "${name}"`));
    }
  };
  if (path) add({ type: "http", path }, PATH_LAYER);
  for (const [index, source] of [sources].flat().entries()) add(source, FIRST_SOURCE_LAYER + index);
  return feeds;
}
