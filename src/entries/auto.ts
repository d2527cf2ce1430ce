// dist/idiom.js: starts itself from the page's markup.
import type { IdiomError } from "../core/errors.js";
import type { Idiom } from "../core/instance.js";
import type { Translate } from "../core/keys.js";
import { RESOURCES_LAYER } from "../core/store.js";
import { createPage } from "../dom/create-page.js";
import { askFirst } from "../dom/detection.js";
import { DEFAULT_PATH, MESSAGES_ATTRIBUTE, readJson, readOptions } from "../dom/markup-options.js";
import { type Options, pageOf, type SharedPage } from "../dom/page.js";
import { authoredLanguage } from "../dom/page-language.js";
import { siblingFeatures } from "../features/siblings.js";
import { createRuntime } from "../loading/create-runtime.js";
import { resolvePattern } from "../loading/path-pattern.js";
import type { Runtime } from "../loading/runtime.js";

declare global {
  /** The page's instance, set by idiom.js. */
  var idiom: Idiom;
  /** Options for idiom.js, functions included. They win over those in the markup. */
  var idiomConfig: Options | undefined;
}

/**
 * Unmarked text is its own source. A script's `t` is not, and cannot wait for a catalogue: so one
 * that names Idiom has the source language's as ever, and any other while that language shows.
 */
function deferSource({ switching }: Runtime, own: Element | undefined): void {
  const scripts = [...document.scripts].filter(
    (each) => each !== own && !each.type.includes("json"),
  );
  if (!scripts.some(({ text }) => /\bidiom\b/.test(text)))
    switching.deferSource(scripts.length > 0);
}

function start(): SharedPage {
  const here = import.meta.url;
  // After a redirect, as from a CDN's version alias, no script has this file's own URL.
  const script =
    [...document.scripts].find(({ src }) => src === here) ??
    document.querySelector("script[type=module][src*=idiom]") ??
    undefined;
  const errors: IdiomError[] = [];
  const options: Options = {
    path: resolvePattern(DEFAULT_PATH, here),
    sourceLocale: authoredLanguage(document.documentElement),
    ...readOptions(document, script, (error) => errors.push(error)),
    ...globalThis.idiomConfig,
  };
  const runtime = createRuntime(options, siblingFeatures(here));
  const { engine } = runtime;
  runtime.setBase(document.baseURI);
  errors.forEach(engine.reportSoon);
  for (const inline of document.querySelectorAll<HTMLElement>(`script[${MESSAGES_ATTRIBUTE}]`)) {
    const { idiomMessages, namespace = engine.namespace } = inline.dataset;
    const messages = readJson(inline, engine.reportSoon);
    engine.merge(RESOURCES_LAYER, idiomMessages || engine.sourceLocale, namespace, messages);
  }
  if (options.auto && !options.debug && !options.saveMissing) deferSource(runtime, script);
  askFirst(runtime, options);
  globalThis.idiom = runtime.idiom;
  return createPage(runtime, document, options);
}

// Loaded with `async`, the script may run before the options and the authored text are parsed.
if (document.readyState === "loading") {
  await new Promise((resolve) => document.addEventListener("readystatechange", resolve));
}

// A second copy, of whatever version, only hands on what the first has started.
const page: SharedPage = pageOf(document) ?? start();

// The first release's page does not name its instance, but the global does.
const instance: Idiom = page.idiom ?? globalThis.idiom;

export type { IdiomPickerElement, IdiomTextElement } from "../elements/element-types.js";
export { instance as idiom };
export const t: Translate = instance.t;
/** Translates the `data-idiom` elements of a further root, such as a shadow root, now and later. */
export const observe: (root: Document | ShadowRoot | Element) => void = page.observe;
