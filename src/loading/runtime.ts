import { isString } from "../core/collections.js";
import { createEngine, type Engine } from "../core/engine.js";
import { failure, type IdiomError } from "../core/errors.js";
import { addResources, createFacade } from "../core/idiom.js";
import { checkOptionNames } from "../core/options.js";
import type { EngineOptions, Idiom } from "../core/types.js";
import { type Cache, createCache } from "./cache.js";
import { type Decoder, decodePlain } from "./decode-plain.js";
import { type ImportPart, partLoader, type UsePart } from "./parts.js";
import type { Feed, FileRequest, Slot, Source } from "./source.js";
import { createSwitching, type Switching } from "./switching.js";

export interface LoadingOptions extends EngineOptions {
  /** The site's own files, such as `locales/{locale}/{namespace}.json`; `false` for none. */
  path?: string | false;
  /** Further layers, lowest first. */
  sources?: readonly Source[];
  /** `false` turns IndexedDB off. */
  cache?: boolean;
  /** Where to post the keys that turn out to be missing. */
  saveMissing?: string;
  /** For catalogues whose keys are hashes of the source text. */
  keyHash?: "sha1" | "md5" | "crc32" | ((text: string) => string);
  postProcess?: string | readonly string[];
  postProcessors?: Record<string, unknown>;
}

/** An engine with loading around it. Optional parts that need no page install into this. */
export interface Runtime {
  engine: Engine;
  idiom: Idiom;
  options: LoadingOptions;
  switching: Switching;
  /** What relative paths are resolved against. */
  base: string | undefined;
  cache: Cache | undefined;
  /** Aborts on `dispose`. */
  signal: AbortSignal;
  importPart: ImportPart;
  use: UsePart;
  useSyntax(syntax: EngineOptions["syntax"]): void;
  /** The optional parts that rendering is waiting for. */
  awaited: Set<Promise<void>>;
  decode: FileRequest["decode"];
  /** Ends the wait for a slot. */
  settle(slot: Slot): void;
  /** Set by the part "decoder": reads files that are not plain UTF-8 JSON. */
  decodeAny?: Decoder;
  /** Set by the part "sources": the feed of a provider, or of a source that refreshes. */
  connect?(source: Source, layer: number): Feed | undefined;
}

/** The optional parts that these options call for. */
const partsFor = (options: LoadingOptions): Record<string, unknown> => ({
  hash: options.keyHash,
  missing: options.saveMissing,
  postprocess:
    options.postProcess ||
    options.postProcessors ||
    options.interpolation?.skipOnVariables === false,
});

export function createRuntime(
  options: LoadingOptions,
  importPart: ImportPart,
  baseFor: (engine: Engine) => string | undefined,
): Runtime {
  const engine = createEngine(options);
  const disposal = new AbortController();

  const runtime = {
    engine,
    options,
    base: baseFor(engine),
    importPart,
    cache: options.cache === false || !("indexedDB" in globalThis) ? undefined : createCache(),
    signal: disposal.signal,
    awaited: new Set(),

    useSyntax(syntax) {
      if (syntax === "icu" || syntax === "mf2") runtime.use(syntax);
      else if (isString(syntax) && syntax !== "i18next") {
        engine.reportSoon(
          failure("invalid-option", `Syntax "${syntax}" is not i18next, icu or mf2`),
        );
      }
    },

    async decode(bytes, file) {
      try {
        return decodePlain(bytes, file);
      } catch (error) {
        // An error that has its line is already fully explained.
        if (!(error as IdiomError).line) await runtime.use("decoder", true);
        return (runtime.decodeAny ?? decodePlain)(bytes, file);
      }
    },

    settle(slot) {
      if (!slot.pending) return;
      slot.pending = false;
      engine.changed();
    },
  } as Runtime;

  runtime.use = partLoader(runtime, runtime);
  engine.on("dispose", () => {
    disposal.abort();
    engine.changed();
  });

  const { prepare } = engine;
  engine.prepare = (messages, into) => {
    const catalogue = prepare(messages, into);
    if (catalogue.hasLegacyForms) runtime.use("plurals");
    return catalogue;
  };

  checkOptionNames(engine, options);
  runtime.useSyntax(options.syntax);
  for (const [name, wanted] of Object.entries(partsFor(options))) if (wanted) runtime.use(name);
  addResources(engine);
  runtime.switching = createSwitching(runtime);
  runtime.idiom = createFacade(engine, runtime.switching);
  return runtime;
}
