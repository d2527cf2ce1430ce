// Joins a site's uses, entries and state. Every verb is a function of the result.

import { ownLocales } from "../../core/chain.js";
import { gather, memoize, unique } from "../../core/collections.js";
import { writingOf } from "../../core/locale.js";
import { RESOURCES_LAYER } from "../../core/store.js";
import { readState, StateFault, type StateRecord } from "../catalogues/state.js";
import { type CatalogueStore, noCatalogues, readCatalogues } from "../catalogues/store.js";
import { explain, Failure } from "../project/errors.js";
import { error, type OnProgress, type Problem, spellProblem } from "../project/problems.js";
import type { Project } from "../project/project.js";
import type { Findings } from "../scan/findings.js";
import { scanSite } from "../scan/scan.js";
import { groupEntries, type Hints, hasText, textsOf } from "./groups.js";
import { type Message, messageIn, type Shelf } from "./message.js";
import { reachOf } from "./reach.js";
import { type ComputedKey, resolveUses } from "./uses.js";

export interface Table {
  project: Project;
  catalogues: CatalogueStore;
  findings: Findings;
  /** By namespace, sorted: those that have a file or are asked for. Keys are in catalogue order. */
  shelves: Map<string, Shelf>;
  /** Those of every namespace. */
  messages: Message[];
  /** Every locale but the source. */
  targets: string[];
  /** The texts of keys that have left the catalogues. */
  memories: StateRecord[];
  computed: ComputedKey[];
  /** What is wrong with the options, the pages and the scripts. */
  problems: Problem[];
  /** Why the state cannot be read. It is then taken as empty. */
  stateFault?: Problem;
  /** Whether anything in the site could show a key, or one entry of it. */
  isReached(message: Message, key?: string): boolean;
  /** The offered locales of the same language that fill a locale's gaps, as `en` does for `en-GB`. */
  parentsOf(locale: string): string[];
}

/** Gives each message every locale's entries. Returns those of the source catalogue, in its order. */
function addEntries(store: CatalogueStore, namespace: string, shelf: Shelf): Message[] {
  const { locales, source } = store.project;
  const used = new Map(shelf);
  const hints: Hints = {
    isAskedFor: (key) => used.has(key),
    isUnit: (key) => !!used.get(key)?.isUnit,
    isCounted: (key) => !!(used.get(key)?.cardinal || used.get(key)?.ordinal),
  };
  for (const locale of locales.keys()) {
    const groups = groupEntries(store.get(locale, namespace).entries, locale, hints);
    if (locale === source) hints.source = groups;
    for (const [key, group] of groups)
      messageIn(shelf, namespace, key, group.spelled).entries[locale] = group;
  }
  return [...(hints.source?.keys() ?? [])].map((key) => messageIn(shelf, namespace, key));
}

/** Works out what follows from a message's uses and entries together. */
function settle({ options, source }: Project, message: Message, isPart: boolean): void {
  const { uses, authored, key } = message;
  const held = message.entries[source];
  message.isExpected = !!held || (uses.length > 0 && !isPart);
  message.spelled = held?.spelled ?? message.spelled;
  message.source = hasText(held) || !authored.length ? textsOf(held) : { bare: authored[0].text };
  // With no page at hand, as for a site that is crawled, an entry that is a sentence tells.
  if (!uses.length && options.auto)
    message.isUnit = /\s/.test(key) || Object.values(message.source).includes(key);
  // Only i18next's syntax keeps plural forms under keys of their own.
  const hasFormKeys = (options.syntax ?? "i18next") === "i18next" || message.isUnit;
  for (const kind of ["cardinal", "ordinal"] as const)
    message[kind] = !!held?.[kind] || (hasFormKeys && message[kind]);
}

/**
 * The source catalogue's order, with each new key beside the one that the pages have before it. So
 * two branches that add different pages change different lines.
 */
function inOrder(shelf: Shelf, held: Message[], source: string): Shelf {
  const all = [...shelf.values()];
  const used = all.filter(({ uses }) => uses.length);
  const runs = new Map<Message, Message[]>();
  let run: Message[] = [];
  for (const message of used) {
    if (message.entries[source]) {
      // What comes before the first known key goes in front of that.
      if (runs.size) run = [];
      runs.set(message, run);
    }
    run.push(message);
  }
  const ordered = [...gather(held, (message) => runs.get(message) ?? [message]), ...all];
  return new Map(ordered.map((message) => [message.key, message]));
}

function completeShelf(store: CatalogueStore, namespace: string, shelf: Shelf): Shelf {
  const { project } = store;
  const inSource = addEntries(store, namespace, shelf);
  const held = new Set(store.get(project.source, namespace).entries.map(({ key }) => key));
  // `n_one` and `lines.0` may be asked for by themselves, and are parts of `n` and `lines`.
  for (const [key, message] of shelf)
    settle(project, message, held.has(key) || held.has(key.replace(/\.\d+$/, "")));
  return inOrder(shelf, inSource, project.source);
}

function addState(
  table: Pick<Table, "catalogues" | "shelves">,
): Pick<Table, "memories" | "stateFault"> {
  const memories: StateRecord[] = [];
  try {
    for (const read of readState(table.catalogues.statePath)) {
      const shelf = table.shelves.get(read.namespace);
      const message = shelf && messageIn(shelf, read.namespace, read.key);
      const record = message ? sharingTexts(read, message) : read;
      if (message) message.records = message.records.concat(record);
      if (record.removed) memories.push(record);
    }
    return { memories };
  } catch (cause) {
    if (!(cause instanceof StateFault)) throw cause;
    for (const shelf of table.shelves.values())
      for (const message of shelf.values()) message.records = [];
    return { memories: [], stateFault: cause.problem };
  }
}

/** A record repeats its key and its entry's text, and a large site cannot afford the copies. */
function sharingTexts(record: StateRecord, { key, entries }: Message): StateRecord {
  const held = entries[record.locale]?.forms[record.form]?.text;
  const [source, text] = [record.source, record.text].map((own) =>
    own === key ? key : own === held ? held : own,
  );
  return { ...record, key, source, text };
}

function reachTest(store: CatalogueStore, findings: Findings): Table["isReached"] {
  const { options, source } = store.project;
  let reaches: ReturnType<typeof reachOf> | undefined;
  return ({ uses, entries, namespace, key: own }, key = own) => {
    if (uses.length) return true;
    // No page gave these, so they may be translations of what scripts write.
    if (options.auto && !entries[source] && Object.values(entries).some(hasText)) return true;
    reaches ??= reachOf(store, findings);
    return store.aliasesOf(namespace).some((name) => reaches?.(name, key));
  };
}

export function joinTable(store: CatalogueStore, findings: Findings): Table {
  const { project } = store;
  const { engine, source, locales } = project;
  for (const { locale, namespace, messages } of findings.inline)
    engine.merge(RESOURCES_LAYER, locale, store.fileNamespace(namespace), messages);
  const { shelves: asked, computed } = resolveUses(store, findings.uses);
  const problems = [...project.problems, ...findings.problems];
  for (const [namespace, [[, { uses }]]] of asked) {
    try {
      store.get(source, namespace);
    } catch (cause) {
      const message = `The namespace ${explain(cause)}. Rename it.`;
      problems.push(
        error("invalid-namespace", { file: uses[0].file, line: uses[0].line, namespace }, message),
      );
      asked.delete(namespace);
    }
  }
  const namespaces = unique([...store.all.map(({ namespace }) => namespace), ...asked.keys()]);
  const shelves = new Map(
    namespaces
      .sort()
      .map((name) => [name, completeShelf(store, name, asked.get(name) ?? new Map())]),
  );
  return {
    project,
    catalogues: store,
    findings,
    shelves,
    ...addState({ catalogues: store, shelves }),
    messages: gather([...shelves.values()], (shelf) => [...shelf.values()]),
    targets: [...locales.keys()].filter((locale) => locale !== source),
    computed,
    problems,
    isReached: reachTest(store, findings),
    parentsOf: memoize((locale) =>
      ownLocales(engine, locale).filter(
        (tag) =>
          locale.startsWith(`${tag}-`) && locales.has(tag) && writingOf(tag) === writingOf(locale),
      ),
    ),
  };
}

export async function readTable(project: Project, onProgress: OnProgress): Promise<Table> {
  // The scan comes first, so that its threads have ended before the catalogues fill the memory.
  const findings = await scanSite(project, onProgress);
  return joinTable(readCatalogues(project), findings);
}

/** Throws if a catalogue or the state cannot be read. */
export function requireSound({ catalogues, stateFault }: Table): void {
  const fault = catalogues.all.find((each) => each.fault)?.fault ?? stateFault;
  if (fault) throw new Failure(spellProblem(fault));
}

/** For a verb that hands texts out to be translated. */
export function requireTargets({ project, catalogues, findings, targets }: Table): void {
  if (!catalogues.all.length && !findings.uses.length) throw noCatalogues(project);
  if (targets.length) return;
  const { source } = project;
  throw new Failure(
    `The site has no locale but ${source}. Name more, as in --locales "${source} es".`,
  );
}
