// idiom-web, as Node resolves it. Importing it has no side effects.
import type { Idiom } from "../core/types.js";
import { createInstance, type Options } from "./library.js";
import { importInNode } from "./node-parts.js";

export * from "./library-exports.js";

/** A new instance, which shares nothing with any other. */
export const createIdiom = (options: Options = {}): Idiom => createInstance(options, importInNode);
