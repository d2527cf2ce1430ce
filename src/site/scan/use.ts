import type { Place, Problem } from "../project/problems.js";

/** One place that asks for a message. Any of its strings may hold holes. */
export interface Use extends Place {
  /** Tried in turn. */
  keys: string[];
  /** The call option, which stops a prefix from being looked for. */
  namespaces?: string[];
  /** Where the key is looked up when nothing else says. */
  inheritedNamespace?: string;
  keyPrefix?: string;
  context?: string;
  counted?: boolean;
  ordinal?: boolean;
  /** The authored text or default value. */
  text?: string;
  /** Whether the key is the authored content itself. */
  isContent?: boolean;
  /** Whether it is unmarked text, in which nothing is syntax. */
  isUnit?: boolean;
  /** `tree` takes all that lies below its key, and `exists` may ask for what is not there. */
  call?: "tree" | "exists";
  /** The folded names of the values that a binding gives. Undefined where they cannot be told. */
  given?: string[];
  /** Whether the message is written as `[html]`. */
  isHtml?: boolean;
  leftOut?: LeftOut[];
}

export const unitUse = (key: string, namespace: string | undefined, place: Place): Use => ({
  ...place,
  keys: [key],
  text: key,
  inheritedNamespace: namespace,
  isContent: true,
  isUnit: true,
});

/** A child whose words are no part of a binding's authored text, unless a message names it. */
export interface LeftOut {
  /** The tags that stand for it. */
  names: string[];
  problems: Problem[];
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
  /** What scripts give to `setNamespace`. */
  currentNamespaces: string[];
  /** The catalogues that pages hold in their own markup. */
  inline: { locale: string; namespace: string; messages: unknown }[];
  /** Why any key may be in use, as the end of a sentence. */
  blindSpot?: string;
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
  currentNamespaces: [],
  inline: [],
  problems: [],
});
