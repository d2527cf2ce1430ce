import { canonical } from "../core/locale.js";
import { checkOptionNames } from "../core/options.js";
import type { Idiom } from "../core/types.js";
import { baseUrl } from "../dom/detection.js";
import { createPage, type PageOptions, pageOf } from "../dom/page.js";
import type { ImportPart } from "../loading/parts.js";
import { createRuntime, type LoadingOptions, type Runtime } from "../loading/runtime.js";

export interface Options extends LoadingOptions, PageOptions {}

export interface Bound {
  /** Translates the `data-idiom` elements of a further root, such as a shadow root. */
  observe(root: Document | ShadowRoot | Element): void;
  /** Stops translating. The text stays as it is, and the instance stays usable. */
  dispose(): void;
}

const runtimes = new WeakMap<Idiom, Runtime>();

/** The runtime behind an instance from `createIdiom`. */
export function runtimeOf(idiom: Idiom): Runtime {
  const runtime = runtimes.get(idiom);
  if (!runtime) throw new TypeError('Expected an instance from createIdiom in "idiom-web"');
  return runtime;
}

export function createInstance(options: Options, importPart: ImportPart): Idiom {
  const runtime = createRuntime(options, importPart, (engine) =>
    "document" in globalThis ? baseUrl(engine, options) : globalThis.location?.href,
  );
  runtime.switching.ready = runtime.switching.startInPlace();
  runtimes.set(runtime.idiom, runtime);
  return runtime.idiom;
}

/** Translates `root` and keeps it translated. `idiom.ready` then includes the first render. */
export function bind(
  idiom: Idiom,
  root: Document | ShadowRoot | Element = document,
  given: PageOptions = {},
): Bound {
  const runtime = runtimeOf(idiom);
  const { engine } = runtime;
  const options = { ...runtime.options, ...given };
  checkOptionNames(engine, given);
  engine.sourceLocale = canonical(options.sourceLocale ?? document.documentElement.lang) || "en";
  engine.lookups.clear();
  const outer = pageOf(root);
  const page = createPage(runtime, root, options);
  outer?.scanner.reread();
  // Lit touches globals as it loads, so it is left out until there is a page.
  page.use("element");
  return { observe: page.observe, dispose: page.dispose };
}
