// Turns each entry of the option `sources` into the feed of its layer.
import { isRecord } from "../core/collections.js";
import { explain } from "../core/errors.js";
import { isSyntaxName, SYNTAX_NAMES } from "../core/options.js";
import { functionFeed } from "./function-source.js";
import { providerFeed } from "./providers/feed.js";
import type { Feed, Runtime } from "./runtime.js";
import type { Source } from "./source.js";

const emptyFeed: Feed = () => async () => {};

function feedFor(runtime: Runtime, source: Source, reject: (cause: unknown) => void): Feed {
  if (typeof source !== "function" && !isRecord(source))
    throw new Error('expected a function, or an object such as { "type": "http", "path": … }');
  const { syntax, refreshInterval } = source;
  if (syntax != null && typeof syntax !== "function" && !isSyntaxName(syntax))
    throw new Error(`there is no syntax "${syntax}"; use one of ${SYNTAX_NAMES.join(", ")}`);
  if (refreshInterval != null && !(typeof refreshInterval === "number" && refreshInterval >= 0))
    throw new Error('"refreshInterval" must be a number of seconds, such as 600');
  return typeof source === "function"
    ? functionFeed(runtime, source)
    : providerFeed(runtime, source, reject);
}

/** A source that is wrongly set up is reported, and its layer stays empty. */
export const feedsOf = (runtime: Runtime): Feed[] =>
  [runtime.options.sources || []].flat().map((source, index) => {
    const reject = (cause: unknown): void =>
      runtime.engine.reportSoon(explain(cause, "invalid-option", `sources[${index}]`));
    try {
      return feedFor(runtime, source, reject);
    } catch (cause) {
      reject(cause);
      return emptyFeed;
    }
  });
