// The elements whose text is no prose. A rule that hides prose is worse than one that misses some
// code, so each names markup that one tool writes for one purpose.
import { childrenOf, isElement, isTextNode } from "../../dom/nodes.js";

export type NotProse = "icon" | "maths" | "code" | "parameter";

interface ElementRule {
  kind: NotProse;
  /** Who writes such markup. */
  maker: string;
  /** Each ends in a class, part of a class, or a tag. */
  selectors: string;
  /** What a selector cannot say. */
  holds?(element: Element): boolean;
}

const says =
  (pattern: RegExp) =>
  (element: Element): boolean =>
    pattern.test(element.textContent ?? "");

/** Whether an element stands before the dash in `url (str) – where to send it`. */
function namesParameter(element: Element): boolean {
  const nodes = childrenOf(element.parentNode as Element);
  const words = nodes.filter(isTextNode).find(({ data }) => /[–\p{L}]/u.test(data));
  const [first] = nodes;
  if (!words) return isElement(first) && first.localName === "strong" && says(/^\S+$/)(first);
  return /^\P{L}*–/u.test(words.data) && nodes.indexOf(element) < nodes.indexOf(words);
}

function isReturnType(element: Element): boolean {
  const fields = [...(element.parentElement?.children ?? [])];
  return /^Return type/.test(fields[fields.indexOf(element) - 1]?.textContent ?? "");
}

const ELEMENT_RULES: ElementRule[] = [
  {
    kind: "icon",
    maker: "Icon fonts",
    selectors:
      "[class*=material-icons], [class*=material-symbols], .google-symbols, .ss-icon, mat-icon, md-icon, .icona",
  },
  {
    kind: "maths",
    maker: "KaTeX, MathJax",
    selectors:
      ".katex, .katex-display, .katex-error, [class*=MathJax], .mjx-chtml, mjx-container, .arithmatex, .mwe-math-element",
  },
  {
    kind: "maths",
    maker: "Sphinx, Pandoc, Doxygen",
    selectors:
      ".math.nohighlight, .math.inline, .math.display, img.math, .math > p > img, .formulaInl, .formulaDsp",
  },
  { kind: "maths", maker: "Diagrams", selectors: ".mermaid, .plantuml, .graphviz > svg, .nomnoml" },
  {
    kind: "code",
    maker: "Sphinx",
    selectors:
      "dt.sig, .sig-name, .sig-prename, .sig-param, .descname, .descclassname, dt > em.property, span.pre, .classifier, .xref.py, strong.program, strong.command, .linenos",
  },
  {
    kind: "parameter",
    maker: "Sphinx",
    selectors: ".field-list p > strong, .field-list p > em, .field-list p > a",
    holds: namesParameter,
  },
  { kind: "code", maker: "Sphinx", selectors: ".field-list > dd", holds: isReturnType },
  {
    kind: "code",
    maker: "Sphinx",
    selectors: ".genindextable a",
    holds: says(/^(\S+ )?\((class in|in module|built-in \w+|\S+\.\S+ [a-z ]+\))/),
  },
  { kind: "code", maker: "Doxygen", selectors: ".directory .entry", holds: says(/^[^\s(]+\(/) },
  {
    kind: "code",
    maker: "Doxygen",
    selectors:
      ".memItemLeft, .memItemRight, .memTemplParams, .memTemplItemLeft, .memTemplItemRight, .memtitle, .memproto, .compoundTemplParams, .paramname, .paramtype, .paramdir, .fieldname, .mlabel, .fragment > .line, .ttname, .ttdef, .ttdeci, a.el[href^=class], a.el[href^=struct], a.el[href^=namespace]",
  },
  {
    kind: "code",
    maker: "Javadoc",
    selectors:
      '.member-signature, .type-signature, .package-signature, .memberSignature, .member-name-link, .memberNameLink, .type-name-link, .typeNameLink, div.inheritance, ul.inheritance, .member-list .detail > h3, a[title^="class in "], a[title^="interface in "], a[title^="enum in "], a[title^="enum class in "], a[title^="annotation in "], a[title^="class or interface in "], a[title^="type parameter in "]',
  },
  {
    kind: "code",
    maker: "rustdoc, TypeDoc",
    selectors:
      '.code-header, .item-decl, .item-name, .rustdoc-breadcrumbs, a[title^="struct "], a[title^="trait "], a[title^="fn "], a[title^="mod "], .tsd-signature, .tsd-signature-type',
  },
  {
    kind: "code",
    maker: "DocBook",
    selectors:
      ".cmdsynopsis, .funcsynopsis, .methodsynopsis, .classsynopsis, .fieldsynopsis, .programlisting, span.command, span.refentrytitle, strong.userinput, em.replaceable, span.keycap",
  },
  {
    kind: "code",
    maker: "Highlighters, editors",
    selectors:
      ".hljs, .chroma, .shiki, .prettyprint, .sourceCode, .syntaxhighlighter, .blob-code, .enlighter, .crayon-syntax, .CodeMirror, .cm-editor, .monaco-editor, .ace_editor",
  },
];

type Candidate = [selector: string, rule: ElementRule];

/** By the `.class` or tag that each selector ends in, so that most elements are never matched. */
const BY_NAME = new Map<string, Candidate[]>();
const BY_PART_OF_CLASS: [part: string, ...Candidate][] = [];

for (const rule of ELEMENT_RULES) {
  for (const selector of rule.selectors.split(", ")) {
    const [, part] = /^\[class\*=(.+)\]$/.exec(selector) ?? [];
    const [name = ""] = /\.?[\w-]+$/.exec(selector.replace(/\[.*/, "")) ?? [];
    if (part) BY_PART_OF_CLASS.push([part, selector, rule]);
    else BY_NAME.set(name, [...(BY_NAME.get(name) ?? []), [selector, rule]]);
  }
}

function kindByName(element: Element, name: string): NotProse | undefined {
  return BY_NAME.get(name)?.find(
    ([selector, { holds }]) => element.matches(selector) && (!holds || holds(element)),
  )?.[1].kind;
}

/** Why an element's own markup makes its text no prose, if it does. */
export function notProseKind(element: Element): NotProse | undefined {
  const classes = element.getAttribute("class");
  let kind = kindByName(element, element.localName);
  if (classes) {
    kind ??= BY_PART_OF_CLASS.find(([part]) => classes.includes(part))?.[2].kind;
    for (const name of classes.split(/\s+/)) kind ??= kindByName(element, `.${name}`);
  }
  return kind && element.getAttribute("translate")?.toLowerCase() !== "yes" ? kind : undefined;
}

/** What runs left to right in any language. Maths sees to that itself. */
export const CODE_SELECTOR: string = ELEMENT_RULES.filter(
  ({ kind, holds }) => kind === "code" && !holds,
)
  .map(({ selectors }) => selectors)
  .join();
