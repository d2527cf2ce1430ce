import type { FilePlace, Problem } from "../project/problems.js";
import type { Use } from "./use.js";

export interface LeftOutText extends FilePlace {
  /** The kind of rule that took it. */
  kind: string;
  text: string;
}

/** What reading the site's pages and scripts turns up. */
export interface Findings {
  uses: Use[];
  /** What may be uses, in files that are only skimmed. They keep entries, and never make one. */
  mentions: Use[];
  /** Every string in the scripts. One that spells a key may reach `t` by a way we cannot follow. */
  strings: Set<string>;
  /** The `namespace` option of each page. */
  pageNamespaces: Set<string>;
  /** The files that state their own options. Any other may end up in any page. */
  setUpFiles: Set<string>;
  /** Each `data-idiom-namespace`, which whatever is put inside its element inherits. */
  inheritedNamespaces: Set<string>;
  /** Namespaces that some page may search for any key. */
  spareNamespaces: Set<string>;
  /** What scripts set on bound elements, folded: `count`, `context`, `values` or a value's name. */
  scriptSettings: Set<string>;
  /** The formats that scripts define, in lower case. A hole stands for any. */
  scriptFormats: Set<string>;
  /** Each script that a page loads, with that page's namespace. */
  loads: [script: string, namespace: string][];
  /** What scripts give to `setNamespace`. */
  currentNamespaces: string[];
  /** The catalogues that pages hold in their own markup. */
  inline: { locale: string; namespace: string; messages: unknown }[];
  /** The unmarked text that is taken for no prose, if that was asked for. */
  leftOut: LeftOutText[];
  /** Why any key may be in use, as the end of a sentence. */
  blindSpot?: string;
  /** A page that a build wrote, and that was therefore not read. */
  builtPage?: string;
  problems: Problem[];
}

export const emptyFindings = (): Findings => ({
  uses: [],
  mentions: [],
  strings: new Set(),
  pageNamespaces: new Set(),
  setUpFiles: new Set(),
  inheritedNamespaces: new Set(),
  spareNamespaces: new Set(),
  scriptSettings: new Set(),
  scriptFormats: new Set(),
  loads: [],
  currentNamespaces: [],
  inline: [],
  leftOut: [],
  problems: [],
});

/** Adds what one more file has turned up. */
export function addFindings(all: Findings, { blindSpot, builtPage, ...found }: Findings): void {
  all.blindSpot ??= blindSpot;
  all.builtPage ??= builtPage;
  for (const name of Object.keys(found) as (keyof typeof found)[]) {
    const held: Set<unknown> | unknown[] = all[name];
    for (const item of found[name]) {
      if (held instanceof Set) held.add(item);
      else held.push(item);
    }
  }
}
