import { existsSync, readFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { isRecord, toList } from "../../core/collections.js";
import { canonical } from "../../core/locale.js";
import { OPTION_NAMES } from "../../core/options.js";
import type { Options } from "../../dom/page.js";
import { explain, UsageError } from "./errors.js";
import { decodeJson } from "./files.js";

export const CONFIG_FILE = "idiom.config.json";

/** What the command line says of a site. Each overrides what the pages say. */
export interface SiteFlags {
  auto?: true;
  locales?: string;
  "source-locale"?: string;
  path?: string;
  catalogues?: string;
  namespace?: string;
  syntax?: string;
  "keep-source-urls"?: true;
  from?: string;
  config?: string;
  ignore?: string[];
  threads?: string;
  "left-out"?: true;
  /** Those of idiom.config.json, which all the others override. */
  options?: Options;
}

export function requireTag(tag: string, flag: string): string {
  if (canonical(tag)) return canonical(tag);
  throw new UsageError(`--${flag}: "${tag}" is not a language tag; use one such as "pt-BR".`);
}

export function optionsFromFlags(flags: SiteFlags): Options {
  const { locales, "source-locale": source, path, namespace, syntax, config } = flags;
  if (syntax && !["i18next", "icu", "mf2"].includes(syntax)) {
    throw new UsageError(`--syntax must be i18next, icu or mf2, not "${syntax}".`);
  }
  const named = toList(locales).map((entry) => {
    const [tag, file = tag] = entry.split("=");
    return [requireTag(tag, "locales"), file];
  });
  const given = { ...flags.options, ...(config && readConfig(config)) };
  return {
    ...given,
    // A selector says as much, and more.
    ...(flags.auto && { auto: given.auto || true }),
    ...(locales && { locales: Object.fromEntries(named) }),
    ...(source && { sourceLocale: requireTag(source, "source-locale") }),
    ...(flags["keep-source-urls"] && { keepSourceUrls: true }),
    ...(path && { path }),
    ...(namespace && { namespace }),
    ...(syntax && { syntax: syntax as Options["syntax"] }),
  };
}

/** The object in a file, or in `text` that stands for one. */
export function readJsonObject(name: string, text?: string): Record<string, unknown> {
  let value: unknown;
  try {
    value = decodeJson(text ? Buffer.from(text) : readFileSync(name), name);
  } catch (cause) {
    throw new UsageError(`${explain(cause)}.`);
  }
  if (isRecord(value)) return value;
  throw new UsageError(`${name} must be a JSON object of options.`);
}

function readConfig(config: string): Options {
  const isInline = config.trimStart().startsWith("{");
  if (!isInline && !existsSync(config))
    throw new UsageError(`--config: there is no file ${config}.`);
  const options = isInline ? readJsonObject("--config", config) : readJsonObject(config);
  const unknown = Object.keys(options).find((name) => !OPTION_NAMES.includes(name));
  if (unknown) throw new UsageError(`--config: unknown option "${unknown}".`);
  return options;
}

/** Each thread of a build holds the catalogues, and past this many the disk is the limit. */
const USUAL_MOST_THREADS = 8;

export function threadsFrom({ threads }: SiteFlags): number {
  if (threads === undefined) return Math.min(availableParallelism(), USUAL_MOST_THREADS);
  if (/^[1-9]\d*$/.test(threads)) return Number(threads);
  throw new UsageError(`--threads must be a whole number from 1 up, not "${threads}".`);
}
