import { existsSync, readFileSync } from "node:fs";
import { resolve } from "node:path";
import { memoize, unique } from "../../core/collections.js";
import type { Messages } from "../../core/types.js";
import { createRuntime } from "../../loading/create-runtime.js";
import type { Runtime } from "../../loading/runtime.js";
import type { SourceFunction } from "../../loading/source.js";
import { cataloguePath } from "../../server/paths.js";
import { Failure } from "../project/errors.js";
import { decodeJson, shown } from "../project/files.js";
import { type Problem, warning } from "../project/problems.js";
import type { Project } from "../project/project.js";
import { counted, quote } from "../project/wording.js";
import type { BuildSetup } from "./page-setup.js";

/** What was found wrong with the text. Each thing is reported for the first page that meets it. */
export interface TextReport {
  /** Where a fallback shows. */
  gaps: { locale: string; key: string }[];
  faults: { code: string; message: string }[];
}

/** The site's catalogues, read from its folder and never from the network. */
export interface SiteText {
  /** The instance that has a page's text. Pages that read their catalogues alike share one. */
  runtimeFor(setup: BuildSetup): Runtime;
  /** How many catalogues have been asked for. */
  countLoads(): number;
  /** Gives what has gone wrong since the last call. Throws if a catalogue could not be read. */
  takeReport(): TextReport;
}

export function openSiteText(project: Project): SiteText {
  const gaps: TextReport["gaps"] = [];
  const faults: TextReport["faults"] = [];
  let loads = 0;
  let unreadable: string | undefined;

  const sourceOf = ([pattern, syntax]: BuildSetup["patterns"][number]): SourceFunction => {
    const load = (locale: string, namespace: string): Messages | undefined => {
      loads++;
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
      gaps.push({ locale, key: `${namespace}:${key}` });
    });
    runtime.engine.on("error", ({ code, message, file }) => {
      if (file && code === "invalid-catalogue") unreadable ??= message;
      else faults.push({ code, message });
    });
    return runtime;
  });

  return {
    countLoads: () => loads,
    runtimeFor: ({ patterns, options: { locales, sourceLocale, interpolation, keepEmpty } }) =>
      runtimeWith(JSON.stringify({ patterns, locales, sourceLocale, interpolation, keepEmpty })),
    takeReport() {
      if (unreadable) throw new Failure(`${unreadable}.`);
      return { gaps: gaps.splice(0), faults: faults.splice(0) };
    },
  };
}

/** One warning for each kind of fault, and one for each locale that lacks text. */
export function summarizeText(file: string, locales: string[], reports: TextReport[]): Problem[] {
  const cure = 'Run "idiom check" for the list.';
  const faults = reports.flatMap((report) => report.faults);
  const gaps = reports.flatMap((report) => report.gaps);
  const ofKind = (code: string): Problem => {
    const [first, ...others] = unique(
      faults.filter((fault) => fault.code === code).map(({ message }) => message),
    );
    const more = `, and ${counted(others.length, "more fault")} of this kind. ${cure}`;
    return warning(code, { file }, others.length ? first + more : first);
  };
  const ofLocale = (locale: string): Problem[] => {
    const keys = unique(gaps.filter((gap) => gap.locale === locale).map(({ key }) => key));
    if (!keys.length) return [];
    const message = `${locale} has no text for ${counted(keys.length, "key")}, such as ${quote(keys[0])}, so a fallback shows. ${cure}`;
    return [warning("missing-translation", { file, locale }, message)];
  };
  return [...unique(faults.map(({ code }) => code)).map(ofKind), ...locales.flatMap(ofLocale)];
}
