import { existsSync, readFileSync } from "node:fs";
import { resolve } from "node:path";
import { memoize } from "../../core/collections.js";
import type { Messages } from "../../core/types.js";
import { createRuntime } from "../../loading/create-runtime.js";
import type { Runtime } from "../../loading/runtime.js";
import type { SourceFunction } from "../../loading/source.js";
import { cataloguePath } from "../../server/paths.js";
import { Failure } from "../project/errors.js";
import { decodeJson, shown } from "../project/files.js";
import type { Project } from "../project/project.js";
import type { BuildSetup } from "./page-setup.js";

/** The site's catalogues, read from its folder and never from the network. */
export interface SiteText {
  /** The instance that has a page's text. Pages that read their catalogues alike share one. */
  runtimeFor(setup: BuildSetup): Runtime;
  /** The namespaces and keys that each locale has no text for. */
  gaps: Map<string, Set<string>>;
  /** Gives what has gone wrong since the last call. Throws if a catalogue could not be read. */
  takeRemarks(): string[];
}

export function openSiteText(project: Project): SiteText {
  const gaps: SiteText["gaps"] = new Map();
  const remarks: string[] = [];
  let unreadable: string | undefined;

  const sourceOf = ([pattern, syntax]: BuildSetup["patterns"][number]): SourceFunction => {
    const load = (locale: string, namespace: string): Messages | undefined => {
      const file = pattern && resolve(project.folder, cataloguePath(pattern, locale, namespace));
      if (!file || !existsSync(file)) return undefined;
      return decodeJson(readFileSync(file), shown(file)) as Messages;
    };
    return Object.assign(load, { syntax: syntax ?? undefined });
  };

  const runtimeWith = memoize((json): Runtime => {
    const { patterns, ...options } = JSON.parse(json);
    const sources = patterns.map(sourceOf);
    const runtime = createRuntime({ ...options, sources, cache: false }, project.runtime.library);
    runtime.engine.on("missing", ({ locale, namespace, key }) => {
      gaps.set(locale, (gaps.get(locale) ?? new Set()).add(`${namespace}:${key}`));
    });
    runtime.engine.on("error", ({ code, message, file }) => {
      if (file && code === "invalid-catalogue") unreadable ??= message;
      else remarks.push(message);
    });
    return runtime;
  });

  return {
    gaps,
    runtimeFor: ({ patterns, options: { locales, sourceLocale, interpolation, keepEmpty } }) =>
      runtimeWith(JSON.stringify({ patterns, locales, sourceLocale, interpolation, keepEmpty })),
    takeRemarks() {
      if (unreadable) throw new Failure(`${unreadable}.`);
      return remarks.splice(0);
    },
  };
}
