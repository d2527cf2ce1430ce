import { directionOf } from "../core/locale.js";
import { lookUp } from "../core/translate.js";
import { partLoader, type UsePart } from "../loading/parts.js";
import { type LoadingOptions, type Runtime, useEach } from "../loading/runtime.js";
import { PATIENCE_MS, pause } from "../loading/timing.js";
import { type Binding, writeAttribute } from "./binding.js";
import { type DetectionOptions, detectorNames, followVisitor, type Visited } from "./detection.js";
import { OWNER, type Owned, surroundingsOf } from "./inheritance.js";
import { callFor, createRenderer, keysOf, type Renderer } from "./renderer.js";
import {
  createScanner,
  matching,
  type Root,
  type Scanner,
  type ScannerDelegate,
} from "./scanner.js";

export interface PageOptions extends DetectionOptions {
  /** Pins the starting locale. */
  locale?: string;
  /** The language that the page's text was authored in. By default `<html lang>`. */
  sourceLocale?: string;
  /** The attribute that binds an element. `data-i18n` takes over a jquery-i18next page. */
  attribute?: string;
  ignoreRoutes?: string | readonly string[];
  /** Marks untranslated text and explains each lookup. */
  debug?: boolean;
}

/** Every option, as `createIdiom` and a page take them. */
export interface Options extends LoadingOptions, PageOptions {}

/** An instance bound to a root. Optional parts that need the DOM install into this. */
export interface Page extends ScannerDelegate, Visited {
  options: PageOptions;
  renderer: Renderer;
  scanner: Scanner;
  use: UsePart;
  /** Binds the elements of a further root, such as a shadow root. */
  observe(root: Root): void;
  /** Binds an `<idiom-text>`, in whatever root it is. */
  attach(element: Element): void;
  dispose(): void;
}

/** The page that a node belongs to: the one bound to its nearest root. */
export const pageOf = (node: Node): Page | undefined => surroundingsOf<Page>(node).owner;

/**
 * Binds `root`, whose `lang` and `dir` go on `top`, and has `start` choose its locale.
 * `idiom.ready` then includes the first render.
 */
export function createPage(
  runtime: Runtime,
  root: Root,
  top: Element,
  options: PageOptions,
  start: (page: Page) => Promise<void> = followVisitor,
): Page {
  const { engine, switching } = runtime;
  const { attribute = "data-idiom" } = options;
  const disposal = new AbortController();
  const renderer = createRenderer(engine, attribute);
  const separator = engine.options.namespaceSeparator || ":";
  let isPrepared = false;
  let isShowing = false;
  let rendersDue = 0;

  const whenPrepared = (action: () => void): void => {
    if (isPrepared) action();
    else prepared.then(action);
  };

  const render = (binding: Binding): void => {
    // HTML stays as authored while its sanitiser is on the way, or it would flash as text.
    for (const outlet of binding.outlets)
      if (outlet.name !== "html" || renderer.renderHtml || !runtime.awaitedParts)
        renderer.writeOutlet(binding, outlet);
  };

  const page = {
    runtime,
    root,
    options,
    renderer,
    signal: disposal.signal,

    present(binding) {
      for (const outlet of binding.outlets) {
        if (outlet.name === "html") page.use("html");
        if (isShowing) continue;
        // A lookup tells the loader of its namespace, which then loads with the rest. Only a
        // prefix makes the key matter, so the others share one.
        const keys = keysOf(binding, outlet);
        lookUp(`${keys}`.includes(separator) ? keys : "", callFor(engine, binding, outlet));
      }
      if (isShowing) render(binding);
    },

    enter(node) {
      if (matching(node, "idiom-picker,[data-idiom-switch]")[0]) page.use("picker");
    },

    observe: (other) => whenPrepared(() => scanner.watch(other)),
    attach(element) {
      // The first scan is about to find those in the root's own tree.
      if (isPrepared || !root.contains(element)) whenPrepared(() => scanner.rebind(element));
    },

    dispose() {
      disposal.abort();
      for (const unsubscribe of subscriptions) unsubscribe();
    },
  } as Page;
  const scanner = createScanner(renderer, page);
  page.scanner = scanner;
  page.use = partLoader(runtime, page);
  (root as Owned<Page>)[OWNER] = page;

  const renderAll = (): void => {
    // A listener may change the catalogues in the middle of a render, which calls for another.
    if (!isShowing || rendersDue++) return;
    do {
      rendersDue = 1;
      scanner.catchUp();
      scanner.bindings.forEach(render);
    } while (--rendersDue);
  };

  const reveal = (): void => {
    if (page.signal.aborted) return;
    isShowing = true;
    writeAttribute(top, "lang", engine.locale);
    writeAttribute(top, "dir", directionOf(engine.locale));
    if (switching.isUndecided) {
      switching.isUndecided = false;
      engine.changed();
    } else renderAll();
  };

  const uncloak = (): void => {
    if (!isShowing) reveal();
    top.removeAttribute("data-idiom-cloak");
  };

  const dispatch = ([name, detail]: [string, unknown]): void =>
    void root.dispatchEvent(
      new CustomEvent(`idiom:${name}`, { detail, bubbles: true, composed: true }),
    );

  const subscriptions = [
    engine.on("change", renderAll),
    engine.on("commit", reveal),
    engine.on("relay", dispatch),
    engine.on("dispose", page.dispose),
  ];

  switching.isUndecided = !switching.isChosen;
  // These parts must be in place before the first element is read.
  const prepared = useEach(page.use, {
    jquery: attribute !== "data-idiom",
    routing: detectorNames(options).includes("path"),
    debug: options.debug,
    prerendered: top.hasAttribute("data-idiom-prerendered"),
  });

  // A slow catalogue leaves the page in the source language meanwhile, with its values filled in.
  pause(PATIENCE_MS).then(uncloak);
  switching.ready = prepared
    .then(() => {
      // Catalogues are on their way during the scan, which may name further namespaces.
      const started = start(page);
      isPrepared = true;
      scanner.watch(root);
      engine.changed();
      return started;
    })
    .then(() => {
      uncloak();
      dispatch(["ready", { locale: engine.locale }]);
    });
  return page;
}
