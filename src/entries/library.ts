import type { Idiom } from "../core/instance.js";
import { canonical } from "../core/locale.js";
import { reportUnknownOptions } from "../core/options.js";
import { createPage } from "../dom/create-page.js";
import { markInstance, runtimeOf } from "../dom/instances.js";
import { readOptions } from "../dom/markup-options.js";
import { topOf } from "../dom/nodes.js";
import { type Options, type PageOptions, pageOf } from "../dom/page.js";
import { authoredLanguage } from "../dom/page-language.js";
import { PRERENDERED_ATTRIBUTE, ROOT_PAGE } from "../features/prerendered/format.js";
import { baseUrl } from "../features/routing/path-locale.js";
import { createRuntime } from "../loading/create-runtime.js";
import type { FeatureLibrary } from "../loading/feature.js";
import type { Runtime } from "../loading/runtime.js";

export interface Bound {
  /** Translates the `data-idiom` elements of a further root, such as a shadow root. */
  observe(root: Document | ShadowRoot | Element): void;
  /** Stops translating. The text stays as it is, and the instance stays usable. */
  dispose(): void;
}

/** The instances that have been bound, and so have their source locale. */
const bound = new WeakSet<Runtime>();

export function createInstance(options: Options, library: FeatureLibrary): Idiom {
  const runtime = createRuntime(options, library);
  const { engine, switching, features, idiom } = runtime;
  runtime.setBase("document" in globalThis ? baseUrl(engine, options) : globalThis.location?.href);
  runtime.ready = switching.loadLocale(engine.locale).then(() => features.whenSettled("ready"));
  markInstance(runtime);
  return idiom;
}

/** A prerendered page states its locales, since its `lang` no longer tells the source's. */
function statedLocales(top: Element): PageOptions {
  if ((top.getAttribute(PRERENDERED_ATTRIBUTE) ?? ROOT_PAGE) === ROOT_PAGE) return {};
  const { locale, sourceLocale } = readOptions(document, undefined, () => {});
  return { locale, sourceLocale };
}

/** Translates `root` and keeps it translated. `idiom.ready` then includes the first render. */
export function bind(
  idiom: Idiom,
  root: Document | ShadowRoot | Element = document,
  given: PageOptions = {},
): Bound {
  const runtime = runtimeOf(idiom);
  const { engine, switching } = runtime;
  const stated = statedLocales(topOf(root));
  const options = { ...runtime.options, ...given };
  options.locale ??= stated.locale;
  reportUnknownOptions(engine, given);
  if (given.sourceLocale || !bound.has(runtime)) {
    const source =
      options.sourceLocale ?? stated.sourceLocale ?? authoredLanguage(document.documentElement);
    engine.setSourceLocale(canonical(source) || "en");
  }
  bound.add(runtime);

  const stayInLocale = (): Promise<void> => {
    const locale = canonical(given.locale ?? "") || engine.locale;
    return switching.startWith([locale], locale);
  };
  // Only a whole document speaks for the visitor, unless the options say otherwise.
  const isDetecting = "documentElement" in root || options.detect;
  const outer = pageOf(root);
  const page = createPage(runtime, root, options, isDetecting ? undefined : stayInLocale);
  outer?.scanner.rebindAll();
  return { observe: page.observe, dispose: page.dispose };
}
