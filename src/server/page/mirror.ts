import { isString } from "../../core/collections.js";
import type { Call, Engine } from "../../core/engine.js";
import { LOADED, LOADING } from "../../core/lookup.js";
import { type Bundle, FIRST_SOURCE_LAYER, RESOURCES_LAYER } from "../../core/store.js";
import type { PageOptions } from "../../dom/page.js";
import { createRenderer, type Renderer } from "../../dom/renderer.js";
import { unitWriting } from "../../features/auto/writing.js";
import { createHtmlRenderer } from "../../features/html/render.js";
import { jqueryMarkup } from "../../features/jquery/markup.js";
import { createRuntime } from "../../loading/create-runtime.js";
import type { Runtime, Slot } from "../../loading/runtime.js";
import type { LoadingOptions } from "../../loading/source.js";
import { sanitizeHtml } from "./sanitize.js";

/** A page's own messages beat the first source, which stands for the page's `path`. */
export const INLINE_LAYER = FIRST_SOURCE_LAYER + 0.5;

/** An engine keeps each lookup that it makes. Over a whole site, they would outweigh the text. */
const KEPT_CALLS = 5000;

/** The text that many pages are rendered from. */
export interface SharedText extends Pick<Runtime, "engine" | "options" | "library"> {
  /** Has the catalogues of a chain of locales put in the engine. Gives those to wait for. */
  load(locale: string, chain: string[], namespace: string): Slot["asked"][];
}

export interface PageSettings {
  options: LoadingOptions & PageOptions;
  inline: [locale: string, namespace: string | null, messages: unknown][];
}

/** An engine with one page's options and inline messages, and the text of a shared instance. */
export interface Mirror {
  engine: Engine;
  renderer: Renderer;
  /** The page's, over those of the shared instance. */
  options: PageOptions;
  /**
   * Calls `render` in `locale`, and again whenever it wanted a catalogue that had yet to load.
   * Resolves to the calls that it made. Renders in other locales may run in between.
   */
  settle(locale: string, render: () => void): Promise<Call[]>;
}

export function createMirror(shared: SharedText, settings: PageSettings): Mirror {
  const { resources: _, ...inherited } = shared.options;
  const { path, sources, saveMissing, ...options } = { ...inherited, ...settings.options };
  const { engine, features } = createRuntime({ ...options, cache: false }, shared.library);
  engine.on("error", shared.engine.reportOnce);
  engine.on("missing", shared.engine.reportMissing);

  for (const [locale, namespace, messages] of settings.inline)
    engine.merge(RESOURCES_LAYER, locale, namespace ?? engine.namespace, messages);
  const inline = engine.bundles.map((bundle) => ({ ...bundle, layer: INLINE_LAYER }));

  const renderer = createRenderer(engine, options.attribute);
  renderer.markupRenderers.add("html", createHtmlRenderer(sanitizeHtml));
  if (options.auto) renderer.writing.add(0, unitWriting(engine));
  if (renderer.attribute !== "data-idiom")
    renderer.describing.add(0, jqueryMarkup(renderer.attribute, engine.reportOnce));

  let awaited: unknown[] = [];
  engine.loaders.add(0, ({ locale, chain, namespace }) => {
    const pending = shared.load(locale, chain, namespace);
    awaited.push(...pending);
    return pending.length ? LOADING : LOADED;
  });

  let calls: Call[] = [];
  let callCount = 0;
  engine.rendering.add(Infinity, (parts, call, render) => {
    calls.push(call);
    if (++callCount % KEPT_CALLS === 0) engine.changed();
    return render(parts, call);
  });

  let borrowed: readonly Bundle[] | undefined;
  const borrow = (): void => {
    if (borrowed === shared.engine.bundles) return;
    borrowed = shared.engine.bundles;
    const bundles = borrowed.map(
      (bundle): Bundle => ({ ...bundle, syntax: bundle.syntax ?? options.syntax }),
    );
    engine.setBundles([...bundles, ...inline]);
    for (const { syntax } of bundles) if (isString(syntax)) features.use(syntax);
    engine.changed();
  };

  const settle: Mirror["settle"] = async (locale, render) => {
    const made: Call[] = [];
    for (;;) {
      borrow();
      if (features.isDelaying("ready")) {
        await features.whenSettled("ready");
        continue;
      }
      engine.commit(locale);
      [awaited, calls] = [[], made];
      render();
      if (!awaited.length) return made;
      // No other render may find a lookup that was made while its catalogue was loading.
      engine.changed();
      await Promise.all(awaited);
    }
  };

  return { engine, renderer, options, settle };
}
