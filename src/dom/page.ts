import { createCall } from "../core/call.js";
import { directionOf } from "../core/locale.js";
import { lookUp } from "../core/translate.js";
import { partLoader, type UsePart } from "../loading/parts.js";
import type { Runtime } from "../loading/runtime.js";
import { PATIENCE_MS } from "../loading/slots.js";
import { pause } from "../loading/timing.js";
import { type Binding, writeAttribute } from "./binding.js";
import { createDetection, type Detection, type DetectionOptions } from "./detection.js";
import { followVisitor } from "./follow-visitor.js";
import { OWNER, type Owned, surroundingsReader } from "./inheritance.js";
import { createRenderer, keysOf, type Renderer } from "./renderer.js";
import { createScanner, type Root, type Scanner, type ScannerDelegate } from "./scanner.js";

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

/** An instance bound to a root. Optional parts that need the DOM install into this. */
export interface Page extends ScannerDelegate {
  runtime: Runtime;
  root: Root;
  options: PageOptions;
  renderer: Renderer;
  scanner: Scanner;
  detection: Detection;
  use: UsePart;
  /** Aborts when the page is unbound. */
  signal: AbortSignal;
  /** Binds the elements of a further root, such as a shadow root. */
  observe(root: Root): void;
  /** Binds an `<idiom-text>`, in whatever root it is. */
  attach(element: Element): void;
  renderAll(): void;
  dispose(): void;
}

const CLOAK = "data-idiom-cloak";
const PICKER_SELECTOR = "idiom-picker,[data-idiom-switch]";

/** The parts that must be in place before the first element is read. */
const earlyParts = (
  { attribute, routing, debug }: PageOptions,
  top: Element,
): Record<string, unknown> => ({
  jquery: attribute && attribute !== "data-idiom",
  routing,
  debug,
  prerendered: top.hasAttribute("data-idiom-prerendered"),
});

/** The page that a node belongs to: the one bound to its nearest root. */
export const pageOf = (node: Node): Page | undefined => surroundingsReader<Page>()(node).owner;

/** Binds `root` and starts it in the visitor's locale. `idiom.ready` then includes the render. */
export function createPage(runtime: Runtime, root: Root, options: PageOptions): Page {
  const { engine, switching, awaited } = runtime;
  const isDocument = "documentElement" in root;
  /** The element that carries the page's `lang` and `dir`. */
  const top = isDocument ? root.documentElement : "localName" in root ? root : root.host;
  const disposal = new AbortController();
  const { signal } = disposal;
  const renderer = createRenderer(engine, options.attribute ?? "data-idiom");
  let isPrepared = false;
  let isShowing = false;
  let isRendering = false;
  let isStale = false;

  const whenPrepared = (action: () => void): void => {
    if (!isPrepared) prepared.then(() => whenPrepared(action));
    else if (!signal.aborted) action();
  };

  const page = {
    runtime,
    root,
    options,
    renderer,
    signal,
    // Only a whole document speaks for the visitor, unless the options say otherwise.
    detection: createDetection(engine, { detect: isDocument && undefined, ...options }),

    show(binding: Binding) {
      for (const outlet of binding.outlets) {
        if (outlet.name === "html") page.use("html");
        // Looking a key up tells the loader of its namespace, which then loads with the rest.
        if (!isShowing)
          lookUp(keysOf(binding, outlet), createCall(engine, binding.values, binding.options));
      }
      if (isShowing) renderer.render(binding);
    },

    enter(node) {
      const hasPicker =
        (node as Element).matches?.(PICKER_SELECTOR) || node.querySelector(PICKER_SELECTOR);
      if (hasPicker) page.use("picker", true);
    },

    observe: (other) => whenPrepared(() => scanner.observe(other)),
    attach: (element) => whenPrepared(() => scanner.attach(element)),

    renderAll() {
      isStale = true;
      // A listener may change the catalogues in the middle of a render.
      if (isRendering || !isShowing) return;
      isRendering = true;
      while (isStale) {
        isStale = false;
        scanner.forEach(renderer.render);
      }
      isRendering = false;
    },

    dispose() {
      disposal.abort();
      scanner.stop();
      for (const unsubscribe of subscriptions) unsubscribe();
      if (pageOf(root) === page) delete (root as Owned<Page>)[OWNER];
    },
  } as Page;
  const scanner = createScanner(renderer, page);
  page.scanner = scanner;
  page.use = partLoader(runtime, page);
  (root as Owned<Page>)[OWNER] = page;

  const reveal = (): void => {
    if (signal.aborted) return;
    if (switching.isUndecided) engine.lookups.clear();
    switching.isUndecided = false;
    isShowing = true;
    writeAttribute(top, "lang", engine.locale);
    writeAttribute(top, "dir", directionOf(engine.locale));
    page.renderAll();
  };

  const uncloak = (): void => {
    if (!isShowing) reveal();
    top.removeAttribute(CLOAK);
  };

  const dispatch = (name: string, detail: unknown): void =>
    void root.dispatchEvent(
      new CustomEvent(`idiom:${name}`, { detail, bubbles: true, composed: true }),
    );

  const subscriptions = [
    engine.on("change", () => page.renderAll()),
    engine.on("commit", reveal),
    engine.on("relay", ([name, detail]) => dispatch(name, detail)),
    engine.on("dispose", page.dispose),
  ];

  const wanted = Object.entries(earlyParts(options, top)).filter(([, isWanted]) => isWanted);
  const prepared: Promise<void> = Promise.all(wanted.map(([name]) => page.use(name))).then(() => {
    isPrepared = true;
    page.observe(root);
    awaited.delete(prepared);
    engine.changed();
  });
  awaited.add(prepared);

  if (switching.chosen) reveal();
  else switching.isUndecided = true;
  // A slow catalogue leaves the page in the source language meanwhile, with its values filled in.
  pause(PATIENCE_MS).then(uncloak);
  switching.ready = followVisitor(page).then(() => {
    uncloak();
    dispatch("ready", { locale: engine.locale, direction: directionOf(engine.locale) });
  });
  return page;
}
