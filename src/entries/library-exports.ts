export { directionOf, matchLocale } from "../core/locale.js";
export type { Options, PageOptions } from "../dom/page.js";
export type { IdiomPickerElement, IdiomTextElement } from "../elements/element-types.js";
export type { Source, SourceConfig, SourceFunction } from "../loading/source.js";
export { type Bound, bind } from "./library.js";
export type * from "./public-types.js";
