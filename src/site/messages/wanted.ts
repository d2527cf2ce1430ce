import { bundlesOf, RESOURCES_LAYER } from "../../core/store.js";
import { plainSpelling } from "../../core/typography.js";
import { splitForm } from "../catalogues/file.js";
import type { Catalogues } from "../catalogues/store.js";
import { isComputed, showHoles } from "../project/holes.js";
import type { Place } from "../project/problems.js";
import type { Project } from "../project/project.js";
import type { Use } from "../scan/use.js";
import { asMessage } from "./authored-message.js";
import { withCountedUnits } from "./counted-units.js";
import { type Address, addressesOf } from "./reach.js";

/** A key that the site asks for, with everything that its uses say about it. */
export interface Wanted extends Place {
  namespace: string;
  key: string;
  /** How a new entry spells the key. */
  spelled: string;
  cardinal: boolean;
  ordinal: boolean;
  /** Whether the key is a sentence, which serves as its text. */
  isOwnText?: boolean;
  /** Whether it is only ever unmarked text, in which nothing is syntax. */
  isUnit: boolean;
  uses: Use[];
  /** Each different authored text, where it first stands. */
  texts: (Place & { text: string })[];
}

export interface ComputedKey extends Place {
  /** With `*` for what is computed. */
  key: string;
}

export interface Requests {
  /** By namespace and key, in the order of first use. */
  wanted: Map<string, Map<string, Wanted>>;
  computed: ComputedKey[];
}

/** Settles which entry each use stands for: one that exists, or else where a new one belongs. */
export function resolveUses(project: Project, catalogues: Catalogues, uses: Use[]): Requests {
  const { engine, options } = project;
  const contextSeparator = options.contextSeparator ?? "_";
  const [inSource, anywhere] = [project.source, undefined].map((locale) =>
    knownKeys(project, catalogues, locale),
  );
  const requests: Requests = { wanted: new Map(), computed: [] };

  const newHome = (use: Use): Address => {
    const {
      keys,
      namespaces: namespace,
      inheritedNamespace: inherited,
      keyPrefix,
      isContent,
    } = use;
    const lookup = engine.viewOf({ namespace, inherited, keyPrefix }).lookUp(keys[0]);
    // A sentence such as `Note:read this` does not call a namespace into being.
    const isLiteral =
      use.isUnit ||
      ((isContent || /\s/.test(keys[0])) && !namespace && lookup.shownKey === keys[0]);
    const [name, key] = isLiteral
      ? [inherited ?? engine.namespace, keyPrefix ? `${keyPrefix}.${keys[0]}` : keys[0]]
      : [lookup.namespace, lookup.key];
    return [
      catalogues.fileNamespace(name),
      options.keyHash ? (engine.spellingsOf(key).find((each) => each !== key) ?? key) : key,
    ];
  };

  const addressOf = (use: Use): Address | undefined => {
    const plain = use.keys
      .filter((key) => !isComputed(key))
      .flatMap((key) => addressesOf(project, catalogues, key, use));
    const { context = "" } = use;
    const ending = context && !isComputed(context) ? contextSeparator + context : "";
    const candidates = plain.flatMap(([namespace, key]): Address[] => [
      [namespace, key + ending],
      [namespace, key],
    ]);
    const existing =
      candidates.find((address) => inSource.has(address.join("\0"))) ??
      candidates.find((address) => anywhere.has(address.join("\0")));
    if (existing || use.call) return existing;
    const [namespace, key] = newHome(use);
    // With a computed context, the forms that are there may be all that is ever asked for.
    const start = `${namespace}\0${engine.normalizeKey(key)}${contextSeparator}`;
    return isComputed(context) && [...inSource].some((known) => known.startsWith(start))
      ? undefined
      : [namespace, key + ending];
  };

  const isIn =
    (known: Set<string>) =>
    (use: Use): boolean =>
      addressesOf(project, catalogues, use.keys[0], use).some((address) =>
        known.has(address.join("\0")),
      );
  const entries = { isInSource: isIn(inSource), isInAnyLocale: isIn(anywhere) };

  for (const use of withCountedUnits(uses, entries)) {
    const { file, line, keyPrefix, namespaces = [], inheritedNamespace } = use;
    const isPlaced = ![keyPrefix, ...namespaces, !namespaces.length && inheritedNamespace].some(
      (each) => each && isComputed(each),
    );
    for (const key of use.keys.filter((each) => isComputed(each) || !isPlaced)) {
      const spelled = keyPrefix ? `${keyPrefix}.${key}` : key;
      requests.computed.push({
        file,
        line,
        key: showHoles(isComputed(spelled) ? spelled : `*:${spelled}`),
      });
    }
    const keys = use.keys.filter((key) => key && !isComputed(key));
    const address = isPlaced && keys.length > 0 && addressOf({ ...use, keys });
    if (!address) continue;

    const [namespace, spelled] = address;
    const key = engine.normalizeKey(spelled);
    const group = requests.wanted.get(namespace) ?? new Map<string, Wanted>();
    const wanted = group.get(key) ?? {
      file,
      line,
      namespace,
      key,
      spelled,
      cardinal: false,
      ordinal: false,
      isUnit: true,
      uses: [],
      texts: [],
    };
    requests.wanted.set(namespace, group.set(key, wanted));
    wanted.uses.push(use);
    wanted.isUnit &&= !!use.isUnit;
    if (use.counted) wanted[use.ordinal ? "ordinal" : "cardinal"] = true;
    // A key that has a space in it or is hashed is a sentence, and its own text.
    const authored =
      use.text ??
      ((options.keyHash || /\s/.test(keys[0])) && !wanted.texts.length
        ? engine.viewOf({ namespace: use.namespaces }).lookUp(keys[0]).shownKey
        : "");
    if (use.isContent || (authored && !use.text)) wanted.isOwnText = true;
    const printed = use.isUnit ? authored : asMessage(authored, engine);
    // Quotes that a CMS has curled are no rewording.
    const isReprinted = keys[0] !== key && plainSpelling(printed) === plainSpelling(key);
    const text = isReprinted ? key : printed;
    if (text && !isComputed(text) && !wanted.texts.some((known) => known.text === text))
      wanted.texts.push({ file, line, text });
  }
  return requests;
}

/** The keys that one locale, or any, has an entry for, even an empty one. */
function knownKeys({ engine }: Project, catalogues: Catalogues, only?: string): Set<string> {
  const known = new Set<string>();
  for (const { locale, namespace, entries } of catalogues.all) {
    if (only && locale !== only) continue;
    for (const entry of entries)
      known.add(`${namespace}\0${entry.key}`).add(`${namespace}\0${splitForm(entry)[0]}`);
  }
  for (const { locale, namespace, entries } of engine.bundles) {
    if (only && locale !== only) continue;
    for (const key of entries.keys()) known.add(`${namespace}\0${key}`);
  }
  return known;
}

/** Whether a page holds a locale's text for a key in its own markup or options. */
export function isInline({ engine }: Project, locale: string, [namespace, key]: Address): boolean {
  return bundlesOf(engine, locale, namespace).some(
    ({ layer, entries }) => layer === RESOURCES_LAYER && entries.has(key),
  );
}
