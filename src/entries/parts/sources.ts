import { explain } from "../../core/errors.js";
import { FIRST_SOURCE_LAYER } from "../../core/store.js";
import { followFile } from "../../loading/file-feed.js";
import { asFileSource } from "../../loading/file-sources.js";
import type { Runtime } from "../../loading/runtime.js";
import type { Feed, Source, SourceConfig } from "../../loading/source.js";

function feedFor(runtime: Runtime, source: Source): Feed {
  if (source.syntax === "icu" || source.syntax === "mf2") runtime.use(source.syntax);
  const files = asFileSource(runtime, source);
  if (!files) throw Error(`there is no source of type "${(source as SourceConfig).type}"`);
  return (slot) => followFile(runtime, files, slot);
}

export default function install(runtime: Runtime): void {
  const feeds = (runtime.options.sources ?? []).map((source, index) => {
    try {
      return feedFor(runtime, source);
    } catch (cause) {
      runtime.engine.reportSoon(explain(cause, "invalid-option", `sources[${index}]`));
      return undefined;
    }
  });
  runtime.follow = (slot) => feeds[slot.layer - FIRST_SOURCE_LAYER]?.(slot);
}
