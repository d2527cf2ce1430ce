import { canonical } from "../../core/locale.js";
import type { Row } from "./reader.js";
import { completed, type Inline, inlinesOf } from "./xliff-inline.js";
import { elementsOf, parseXml, textIn, type XmlElement } from "./xml.js";

/** Its key is the unit's `resname` or `name`, else its id. */
export interface XliffRow extends Row<Inline[]> {
  source: Inline[];
  isNamed: boolean;
  id: string;
  isApproved: boolean;
  /** XLIFF 1's `state-qualifier`, which tells where the target came from. */
  qualifier?: string;
}

/** The `tool-id` of what `export` writes. */
export const EXPORT_TOOL = "idiom";

/** One `<file>`. */
export interface XliffFile {
  original: string;
  id: string;
  /** The `tool-id` in its header. */
  tool?: string;
  sourceLocale?: string;
  targetLocale?: string;
  rows: XliffRow[];
}

const OTHER_ROOTS = new Map([
  ["resources", "an Android resource file"],
  ["TS", "a Qt Linguist file"],
  ["root", "a .NET resource file"],
  ["tmx", "a TMX translation memory"],
  ["plist", "an Apple property list"],
  ["translationbundle", "an XTB file"],
  ["messagebundle", "an XMB file"],
]);

/** XLIFF 2's, least finished first. */
const STATES = ["initial", "translated", "reviewed", "final"];

function unitsIn(parent: XmlElement): XmlElement[] {
  if (parent.attributes.restype === "x-gettext-plurals")
    throw new Error(`line ${parent.line}: it has gettext plurals. Convert the PO file instead`);
  return elementsOf(parent, "body", "group", "trans-unit", "unit").flatMap((child) =>
    child.name.endsWith("unit") ? [child] : unitsIn(child),
  );
}

type Content = Pick<XliffRow, "source" | "target" | "state" | "qualifier" | "notes">;

function readVersion1(unit: XmlElement): Content {
  const [[source], [target]] = [elementsOf(unit, "source"), elementsOf(unit, "target")];
  const isHalfDone = elementsOf(target, "mrk").some(
    ({ attributes, children }) => attributes.mtype === "seg" && !children.length,
  );
  return {
    source: source ? inlinesOf(source) : [],
    target: target && !isHalfDone ? inlinesOf(target) : undefined,
    state: target?.attributes.state,
    qualifier: target?.attributes["state-qualifier"],
    notes: elementsOf(unit, "note").map(textIn),
  };
}

function readVersion2(unit: XmlElement): Content {
  if (Object.keys(unit.attributes).some((name) => /(^|:)switch$/.test(name)))
    throw new Error(
      `line ${unit.line}: it has plurals or genders as pgs:switch, which cannot be read. ` +
        "Export them as ICU messages",
    );
  const data = elementsOf(elementsOf(unit, "originalData")[0], "data");
  const originals = new Map(
    data.map((each) => [each.attributes.id ?? "", inlinesOf(each).join("")]),
  );
  const parts = elementsOf(unit, "segment", "ignorable").map((part, index) => {
    const [[source], [target]] = [elementsOf(part, "source"), elementsOf(part, "target")];
    const read = source ? inlinesOf(source, originals) : [];
    const unchanged = part.name === "ignorable" ? read : undefined;
    return {
      source: read,
      target: target ? inlinesOf(target, originals) : unchanged,
      order: Number(target?.attributes.order ?? index + 1),
      state: part.attributes.state,
      isToDo: !unchanged && !target?.children.length,
    };
  });
  const ordered = parts.toSorted((one, other) => one.order - other.order);
  return {
    source: parts.flatMap(({ source }) => source),
    // Half a translation would drop the other sentences from the page.
    target: parts.some(({ isToDo }) => isToDo)
      ? undefined
      : ordered.flatMap(({ target = [] }) => target),
    state: STATES.find((each) => parts.some(({ state }) => state === each)),
    notes: elementsOf(elementsOf(unit, "notes")[0], "note").map(textIn),
  };
}

function rowOf(unit: XmlElement): XliffRow {
  const content = unit.name === "unit" ? readVersion2(unit) : readVersion1(unit);
  const name = unit.attributes.resname || unit.attributes.name;
  return {
    ...content,
    target: content.target && completed(content.target, content.source),
    key: name || (unit.attributes.id ?? ""),
    isNamed: !!name,
    id: unit.attributes.id ?? "",
    isApproved: unit.attributes.approved === "yes",
    reference: unit.attributes.extradata,
    line: unit.line,
  };
}

const localeOf = (written = ""): string | undefined => canonical(written) || undefined;

/** The units of XLIFF 1 or 2, with segments joined and markers dropped. */
export function readXliffRows(bytes: Buffer): XliffFile[] {
  const root = parseXml(bytes);
  if (root.name !== "xliff") {
    const kind = OTHER_ROOTS.get(root.name) ?? `XML with <${root.name}> at its root`;
    throw new Error(`it is ${kind}, which cannot be read. Export it as XLIFF, PO or CSV`);
  }
  const { version = "1.2", srcLang, trgLang } = root.attributes;
  if (!/^[12]\b/.test(version))
    throw new Error(`it is XLIFF ${version}, which cannot be read. Export it as 1.2 or 2`);
  return elementsOf(root, "file").map((file) => ({
    original: file.attributes.original ?? "",
    id: file.attributes.id ?? "",
    tool: elementsOf(elementsOf(file, "header")[0], "tool")[0]?.attributes["tool-id"],
    sourceLocale: localeOf(srcLang ?? file.attributes["source-language"]),
    targetLocale: localeOf(trgLang ?? file.attributes["target-language"]),
    rows: unitsIn(file).map(rowOf),
  }));
}
