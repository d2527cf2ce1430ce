import { canonical } from "../core/locale.js";
import type { Runtime } from "../loading/runtime.js";
import type { Detection } from "./detection.js";

interface Visited {
  runtime: Runtime;
  root: Node;
  options: { locale?: string; detect?: unknown };
  detection: Detection;
  signal: AbortSignal;
}

/**
 * Starts in the visitor's locale, remembers their explicit choices, and follows those that they
 * make in other tabs. Resolves once the first locale's text is in.
 */
export function followVisitor({
  runtime,
  root,
  options,
  detection,
  signal,
}: Visited): Promise<void> {
  const { engine, switching } = runtime;
  const { wishes, remember } = detection;
  const detects = root === document || options.detect;
  const pinned = canonical(options.locale ?? "") || (detects ? "" : engine.locale);
  const remembered = (): string | undefined => wishes(/stored|cookie/)[0];

  let lastSeen = remembered();

  const stop = engine.on("commit", ({ wish, explicit }) => {
    if (detects && (explicit || (!pinned && wish && wish === wishes(/query/)[0])))
      remember(engine.locale);
    lastSeen = remembered();
  });
  signal.addEventListener("abort", stop);

  const catchUp = (): void => {
    const choice = remembered();
    const isNews = choice !== lastSeen;
    lastSeen = choice;
    if (choice && isNews && !pinned && !wishes(/path|query/).length) {
      // The other tab may offer a locale that this page does not, and then this one stays as it is.
      switching.switchTo(choice).catch(() => {});
    }
  };
  for (const event of ["storage", "pageshow"]) addEventListener(event, catchUp, { signal });

  return switching.start(pinned ? [pinned] : wishes(), pinned || remembered());
}
