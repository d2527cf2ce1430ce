import { existsSync, readFileSync } from "node:fs";
import { isRecord, toList } from "../../core/collections.js";
import { canonical } from "../../core/locale.js";
import { OPTION_NAMES } from "../../core/option-hints.js";
import type { Options } from "../../dom/page.js";
import { decode } from "../../loading/decode.js";
import { explain, UsageError } from "../errors.js";
import type { Flags, FlagValues } from "../verb.js";

/** The flags of every verb that reads a site. Each overrides what the pages say. */
export const SITE_FLAGS = {
  locales: { value: "LIST", help: 'The locales, as in "en de pt-BR=ptBR" (tag=file name)' },
  "source-locale": { value: "TAG", help: "The language that the pages are written in" },
  path: { value: "PATTERN", help: 'The catalogues, from the site folder: "i18n/{locale}.json"' },
  namespace: { value: "NAME", help: "The namespace of keys that name none" },
  syntax: { value: "NAME", help: "The syntax of messages: i18next, icu or mf2" },
  config: { value: "JSON", help: "Any other options, as a JSON object or a file that holds one" },
  ignore: { value: "GLOB", multiple: true, help: "Files and folders to leave out; repeatable" },
} as const satisfies Flags;

export type SiteFlags = Partial<FlagValues<typeof SITE_FLAGS>>;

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
  return {
    ...(config && readConfig(config)),
    ...(locales && { locales: Object.fromEntries(named) }),
    ...(source && { sourceLocale: requireTag(source, "source-locale") }),
    ...(path && { path }),
    ...(namespace && { namespace }),
    ...(syntax && { syntax: syntax as Options["syntax"] }),
  };
}

function readConfig(config: string): Options {
  const isInline = config.trimStart().startsWith("{");
  if (!isInline && !existsSync(config))
    throw new UsageError(`--config: there is no file ${config}.`);
  let options: unknown;
  try {
    options = isInline
      ? decode(Buffer.from(config), "--config")
      : decode(readFileSync(config), config);
  } catch (cause) {
    throw new UsageError(`${explain(cause)}.`);
  }
  if (!isRecord(options)) throw new UsageError("--config must be a JSON object of options.");
  const unknown = Object.keys(options).find((name) => !OPTION_NAMES.includes(name));
  if (unknown) throw new UsageError(`--config: unknown option "${unknown}".`);
  return options;
}
