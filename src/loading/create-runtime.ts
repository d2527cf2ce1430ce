import type { Catalogue } from "../core/catalogue.js";
import { createEngine } from "../core/create-engine.js";
import type { Engine } from "../core/engine.js";
import { explain } from "../core/errors.js";
import { Emitter, Registry } from "../core/extension.js";
import { createFacade } from "../core/idiom.js";
import type { Idiom } from "../core/instance.js";
import { reportUnknownOptions, reportUnknownSyntax, SYNTAX_NAMES } from "../core/options.js";
import { PATH_LAYER } from "../core/store.js";
import { type Cache, createCache } from "./cache.js";
import { decodePlain, looksLikeHtml } from "./decode-plain.js";
import type { FeatureLibrary } from "./feature.js";
import { Features } from "./features.js";
import { resolvePattern } from "./path-pattern.js";
import type { Runtime, Slots, Switching } from "./runtime.js";
import { createSlots } from "./slots.js";
import type { LoadingOptions } from "./source.js";
import { createSwitching } from "./switching.js";

class LoadingRuntime implements Runtime {
  readonly events: Runtime["events"] = new Emitter();
  readonly sourceTypes: Runtime["sourceTypes"] = new Registry();
  readonly decoders: Runtime["decoders"] = new Registry();
  readonly unpackers: Runtime["unpackers"] = new Registry();

  readonly engine: Engine;
  readonly signal: AbortSignal;
  readonly cache: Cache | undefined;
  readonly features: Features<Runtime>;
  readonly slots: Slots;
  readonly switching: Switching;
  readonly idiom: Idiom;
  base: string | undefined;
  pathPattern: string | undefined;
  ready = Promise.resolve();

  constructor(
    readonly options: LoadingOptions,
    readonly library: FeatureLibrary,
  ) {
    const engine = createEngine(options);
    const disposal = new AbortController();
    this.engine = engine;
    this.signal = disposal.signal;
    this.cache = options.cache === false ? undefined : createCache();
    this.features = new Features<Runtime>(this, "runtime", this, () => this.#askAgainAfterFaults());
    this.slots = createSlots(this);
    this.switching = createSwitching(this);
    this.idiom = createFacade(engine, {
      whenReady: () => this.ready,
      setLocale: (tag) => this.switching.switches.run(tag, { isExplicit: true }),
      load: this.switching.load,
      refresh: this.switching.refresh,
    });
    engine.on("dispose", () => {
      disposal.abort();
      engine.changed();
    });

    reportUnknownOptions(engine, options);
    reportUnknownSyntax(engine, SYNTAX_NAMES);
    this.#callForFeatures();
  }

  #callForFeatures(): void {
    const { engine, features } = this;
    const followHints = (catalogue: Catalogue): void => {
      for (const { name, isHintedBy } of features.entries)
        if (!features.stateOf(name) && isHintedBy?.(catalogue)) features.use(name, "ready");
    };
    features.useCalledFor(this.options);
    engine.bundles.forEach(followHints);
    engine.on("prepare", ({ catalogue }) => followHints(catalogue));
    engine.on("postProcess", () => features.use("post-process", "ready"));
  }

  /** A file that failed for want of a feature can be read now that one has come. */
  #askAgainAfterFaults(): void {
    for (const slot of this.slots.all())
      if (slot.fault && slot.fault.code !== "not-found") this.slots.ask(slot);
  }

  setBase(base: string | undefined): void {
    const { path } = this.options;
    const before = this.pathPattern;
    this.base = base;
    try {
      this.pathPattern = path ? resolvePattern(path, base) : undefined;
    } catch (cause) {
      this.engine.reportSoon(explain(cause, "invalid-option", "path"));
    }
    if (this.pathPattern !== before) this.slots.close(PATH_LAYER);
    // The database is slow to open, so that goes on while the locale is being chosen.
    if (path) this.cache?.open();
  }

  async readJson(bytes: Uint8Array, file: string): Promise<unknown> {
    try {
      return decodePlain(bytes, file);
    } catch (error) {
      if (!looksLikeHtml(bytes)) await this.features.use("lenient-json");
      const decodeLeniently = this.decoders.get("json");
      if (!decodeLeniently) throw error;
      return decodeLeniently(bytes, file);
    }
  }
}

/** Nothing is loaded until the caller has set the base for paths and started a locale. */
export const createRuntime = (options: LoadingOptions, library: FeatureLibrary): Runtime =>
  new LoadingRuntime(options, library);
