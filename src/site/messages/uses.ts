// Settles which key each use stands for: one that has an entry, or else where a new one belongs.

import { gather, memoize } from "../../core/collections.js";
import { plainSpelling } from "../../core/typography.js";
import { countedForm } from "../../features/auto/counts.js";
import { splitForm } from "../catalogues/file.js";
import type { CatalogueStore } from "../catalogues/store.js";
import { isComputed, showHoles } from "../project/holes.js";
import type { FilePlace } from "../project/problems.js";
import type { Project } from "../project/project.js";
import type { Use } from "../scan/use.js";
import { asMessage } from "./authored-message.js";
import { type Message, messageIn, type Shelf } from "./message.js";
import { addressesOf, type KeyAddress } from "./reach.js";

export interface ComputedKey extends FilePlace {
  /** With `*` for what is computed. */
  key: string;
}

export interface Requests {
  /** By namespace, in the order of first use. */
  shelves: Map<string, Shelf>;
  computed: ComputedKey[];
}

/** By namespace, the keys that one locale, or any, has an entry for, even an empty one. */
function knownKeys(store: CatalogueStore, only?: string): (namespace: string) => Set<string> {
  const isWanted = (each: { locale: string; namespace: string }, name: string): boolean =>
    each.namespace === name && (!only || each.locale === only);
  return memoize((name) => {
    const known = new Set<string>();
    for (const { entries } of store.all.filter((each) => isWanted(each, name)))
      for (const entry of entries) known.add(entry.key).add(splitForm(entry)[0]);
    for (const { entries } of store.project.engine.bundles.filter((each) => isWanted(each, name)))
      for (const key of entries.keys()) known.add(key);
    return known;
  });
}

function newHome(store: CatalogueStore, use: Use): KeyAddress {
  const { engine, options } = store.project;
  const { namespaces: namespace, inheritedNamespace: inherited, keyPrefix, isContent } = use;
  const [given] = use.keys;
  const lookup = !use.isUnit && engine.viewOf({ namespace, inherited, keyPrefix }).lookUp(given);
  // A sentence such as `Note:read this` does not call a namespace into being.
  const isLiteral =
    !lookup || ((isContent || /\s/.test(given)) && !namespace && lookup.shownKey === given);
  const [name, key] = isLiteral
    ? [inherited ?? engine.namespace, keyPrefix ? `${keyPrefix}.${given}` : given]
    : [lookup.namespace, lookup.key];
  const hashed = options.keyHash && engine.spellingsOf(key).find((each) => each !== key);
  return [store.fileNamespace(name), hashed || key];
}

/** The counts that units show, by the plural entry that they could share. */
function countsIn(uses: Use[]): Map<string, Set<string>> {
  const counts = new Map<string, Set<string>>();
  for (const { isUnit, keys, inheritedNamespace } of uses) {
    const counted = isUnit && countedForm(keys[0]);
    if (!counted) continue;
    const id = `${inheritedNamespace}\0${counted.key}`;
    counts.set(id, (counts.get(id) ?? new Set<string>()).add(counted.count));
  }
  return counts;
}

/** The words that a use gives its message, as a message. */
function textOfUse({ engine, options }: Project, use: Use, message: Message): string {
  const [key] = use.keys;
  // A key that has a space in it or is hashed is a sentence, and its own text.
  const isSentence = (options.keyHash || /\s/.test(key)) && !message.authored.length;
  const shownKey = (): string => engine.viewOf({ namespace: use.namespaces }).lookUp(key).shownKey;
  const authored = use.isUnit ? key : (use.text ?? (isSentence ? shownKey() : ""));
  if (use.isContent || (authored && !use.text)) message.isOwnText = true;
  const printed = use.isUnit ? authored : asMessage(authored, engine);
  // Quotes that a CMS has curled are no rewording.
  const isReprinted = key !== message.key && plainSpelling(printed) === plainSpelling(message.key);
  return isReprinted ? message.key : printed;
}

function addUse(project: Project, message: Message, use: Use): void {
  message.isUnit = !!use.isUnit && (message.isUnit || !message.uses.length);
  message.uses.push(use);
  if (use.counted) message[use.ordinal ? "ordinal" : "cardinal"] = true;
  const text = textOfUse(project, use, message);
  if (text && !isComputed(text) && !message.authored.some((known) => known.text === text))
    message.authored = message.authored.concat({ file: use.file, line: use.line, text });
}

export function resolveUses(store: CatalogueStore, uses: Use[]): Requests {
  const { project } = store;
  const { engine, options } = project;
  const contextSeparator = options.contextSeparator ?? "_";
  const [sourceKeys, anyKeys] = [knownKeys(store, project.source), knownKeys(store)];
  const isInSource = ([namespace, key]: KeyAddress): boolean => sourceKeys(namespace).has(key);
  const isAnywhere = ([namespace, key]: KeyAddress): boolean => anyKeys(namespace).has(key);
  let counts: ReturnType<typeof countsIn> | undefined;

  /** Most units have their very words in the source catalogue, and need no search. */
  const ownAddress = ({ isUnit, inheritedNamespace, keys: [key] }: Use): KeyAddress | undefined => {
    const address: KeyAddress = [store.fileNamespace(inheritedNamespace ?? engine.namespace), key];
    return isUnit && isInSource(address) ? address : undefined;
  };

  /**
   * Units that differ only in their number ask for one plural entry, as does a unit for which a
   * catalogue already has one. A unit with a source entry of its own keeps that.
   */
  const asCounted = (use: Use): Use => {
    const counted = use.isUnit && countedForm(use.keys[0]);
    if (!counted) return use;
    const plural = { ...use, keys: [counted.key], counted: true };
    if (ownAddress(plural)) return plural;
    if (addressesOf(store, use.keys[0], use).some(isInSource)) return use;
    counts ??= countsIn(uses);
    const isVaried = (counts.get(`${use.inheritedNamespace}\0${counted.key}`)?.size ?? 0) > 1;
    const isPlural = isVaried || addressesOf(store, counted.key, use).some(isAnywhere);
    return isPlural ? plural : use;
  };

  const addressOf = (use: Use): KeyAddress | undefined => {
    const { context = "" } = use;
    const ending = context && !isComputed(context) ? contextSeparator + context : "";
    const plain = gather(use.keys, (key) => addressesOf(store, key, use));
    const candidates = gather(plain, ([namespace, key]): KeyAddress[] => [
      [namespace, key + ending],
      [namespace, key],
    ]);
    const existing = candidates.find(isInSource) ?? candidates.find(isAnywhere);
    if (existing || use.call) return existing;
    const [namespace, key] = newHome(store, use);
    // With a computed context, the forms that are there may be all that is ever asked for.
    const hasContexts = (start: string): boolean =>
      [...sourceKeys(namespace)].some((known) => known.startsWith(start));
    const isServed =
      isComputed(context) && hasContexts(engine.normalizeKey(key) + contextSeparator);
    return isServed ? undefined : [namespace, key + ending];
  };

  const requests: Requests = { shelves: new Map(), computed: [] };
  const add = (use: Use, [namespace, spelled]: KeyAddress): void => {
    const shelf: Shelf = requests.shelves.get(namespace) ?? new Map();
    requests.shelves.set(namespace, shelf);
    addUse(project, messageIn(shelf, namespace, engine.normalizeKey(spelled), spelled), use);
  };
  const search = (use: Use): void => {
    const { file, line, keyPrefix, namespaces = [], inheritedNamespace } = use;
    const where = namespaces.length ? namespaces : [inheritedNamespace];
    const isPlaced = !isComputed(keyPrefix) && !where.some(isComputed);
    for (const key of use.keys.filter((each) => isComputed(each) || !isPlaced)) {
      const spelled = keyPrefix ? `${keyPrefix}.${key}` : key;
      const pattern = showHoles(isComputed(spelled) ? spelled : `*:${spelled}`);
      requests.computed.push({ file, line, key: pattern });
    }
    const keys = use.keys.filter((key) => key && !isComputed(key));
    const known = keys.length < use.keys.length ? { ...use, keys } : use;
    const address = isPlaced && keys.length > 0 && addressOf(known);
    if (address) add(known, address);
  };
  for (const use of uses) {
    const address = ownAddress(use);
    if (address) add(use, address);
    else search(asCounted(use));
  }
  return requests;
}
