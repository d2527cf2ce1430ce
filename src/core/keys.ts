import type { CallOptions, Values } from "./types.js";

/**
 * The site's keys, each with the values that its message needs. While it is empty `t` takes any
 * string; `idiom types` writes a declaration that fills it:
 *
 *     declare module "idiom-web" {
 *       interface IdiomKeys { greeting: { name: unknown }; "shop:title": {} }
 *     }
 */
// biome-ignore lint/suspicious/noEmptyInterface: sites fill it by declaration merging.
export interface IdiomKeys {}

/** A `t` that takes any key. */
export interface LooseTranslate {
  (
    key: string | readonly string[] | null | undefined,
    values?: Values | null,
    options?: CallOptions,
  ): string;
  (
    key: string | readonly string[] | null | undefined,
    defaultValue: string,
    values?: Values | null,
    options?: CallOptions,
  ): string;
}

export type Translate = LooseTranslate;
