import { memoize } from "../core/collections.js";
import type { Engine } from "../core/engine.js";

/**
 * Reads defaults, keys and authored text in the site's syntax. They are sentences first, so one
 * that is not valid there is read in i18next's, which takes anything.
 *
 * Parts arrive in any order, so one that wraps `compileProse` calls this first.
 */
export function readProseInSiteSyntax(engine: Engine): void {
  if (engine.compileProse !== engine.parse) return;
  const compile = memoize((source) => {
    try {
      return engine.compile(source, engine.options.syntax);
    } catch {
      return engine.parse(source);
    }
  });
  engine.compileProse = (source) => compile(source) ?? engine.parse(source);
}
