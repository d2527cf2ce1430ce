// dist/idiom.js: starts itself from the page's markup.
import type { IdiomError } from "../core/errors.js";
import type { Translate } from "../core/keys.js";
import { canonical } from "../core/locale.js";
import { RESOURCES_LAYER } from "../core/store.js";
import type { Idiom } from "../core/types.js";
import { DEFAULT_PATH, MESSAGES_ATTRIBUTE, readJson, readOptions } from "../dom/markup-options.js";
import { createPage, type Options, type Page, pageOf } from "../dom/page.js";
import { defineText } from "../elements/define-text.js";
import { resolvePattern } from "../loading/path-pattern.js";
import { createRuntime } from "../loading/runtime.js";
import { setBase } from "../loading/slots.js";

declare global {
  /** The page's instance, set by idiom.js. */
  var idiom: Idiom;
  /** Options for idiom.js, functions included. They win over those in the markup. */
  var idiomConfig: Options | undefined;
}

function start(): Page {
  const here = import.meta.url;
  // After a redirect, as from a CDN's version alias, no script has this file's own URL.
  const script =
    [...document.scripts].find(({ src }) => src === here) ??
    document.querySelector("script[type=module][src*=idiom]") ??
    undefined;
  const errors: IdiomError[] = [];
  const options = {
    path: resolvePattern(DEFAULT_PATH, here),
    sourceLocale: canonical(document.documentElement.lang),
    ...readOptions(document, script, (error) => errors.push(error)),
    ...globalThis.idiomConfig,
  };
  const runtime = createRuntime(options, (name) => import(new URL(`idiom-${name}.js`, here).href));
  const { engine } = runtime;
  setBase(runtime, document.baseURI);
  errors.forEach(engine.reportSoon);
  for (const inline of document.querySelectorAll<HTMLElement>(`script[${MESSAGES_ATTRIBUTE}]`)) {
    const { idiomMessages, namespace = engine.namespace } = inline.dataset;
    const messages = readJson(inline, engine.reportSoon);
    engine.merge(RESOURCES_LAYER, idiomMessages || engine.sourceLocale, namespace, messages);
  }
  globalThis.idiom = runtime.idiom;
  return createPage(runtime, document, document.documentElement, options);
}

// Loaded with `async`, the script may run before the options and the authored text are parsed.
if (document.readyState === "loading") {
  await new Promise((resolve) => document.addEventListener("readystatechange", resolve));
}

const page = pageOf(document) ?? start();
defineText();

const instance: Idiom = page.runtime.idiom;

export type { IdiomPickerElement, IdiomTextElement } from "../elements/element-types.js";
export { instance as idiom };
export const t: Translate = instance.t;
/** Translates the `data-idiom` elements of a further root, such as a shadow root, now and later. */
export const observe: (root: Document | ShadowRoot | Element) => void = page.observe;
