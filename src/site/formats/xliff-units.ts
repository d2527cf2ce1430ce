import { createReadStream } from "node:fs";
import { memoize } from "../../core/collections.js";
import { statedLocale } from "./locale-names.js";
import { completed, type Inline, inlinesOf } from "./xliff-inline.js";
import { elementsOf, readElements, rootElementOf, textIn, type XmlElement } from "./xml.js";

/** A `<trans-unit>` or a `<unit>`, with segments joined and markers dropped. */
export interface XliffUnit {
  file: XliffFile;
  line: number;
  id: string;
  /** Its `resname` or `name`. */
  name?: string;
  source: Inline[];
  target: Inline[];
  notes: string[];
  extradata?: string;
  isApproved: boolean;
  state?: string;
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

type UnitContent = Pick<XliffUnit, "source" | "target" | "state" | "qualifier" | "notes">;

function readVersion1(unit: XmlElement): UnitContent {
  const [[source], [target]] = [elementsOf(unit, "source"), elementsOf(unit, "target")];
  const isHalfDone = elementsOf(target, "mrk").some(
    ({ attributes, children }) => attributes.mtype === "seg" && !children.length,
  );
  return {
    source: source ? inlinesOf(source) : [],
    target: target && !isHalfDone ? inlinesOf(target) : [],
    state: target?.attributes.state,
    qualifier: target?.attributes["state-qualifier"],
    notes: elementsOf(unit, "note").map(textIn),
  };
}

function readVersion2(unit: XmlElement): UnitContent {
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
    target: parts.some(({ isToDo }) => isToDo) ? [] : ordered.flatMap(({ target = [] }) => target),
    state: STATES.find((each) => parts.some(({ state }) => state === each)),
    notes: elementsOf(elementsOf(unit, "notes")[0], "note").map(textIn),
  };
}

function unitOf(unit: XmlElement, file: XliffFile): XliffUnit {
  const content = unit.name === "unit" ? readVersion2(unit) : readVersion1(unit);
  const { id = "", resname, name, approved, extradata } = unit.attributes;
  return {
    ...content,
    target: completed(content.target, content.source),
    file,
    line: unit.line,
    id,
    name: resname || name,
    extradata,
    isApproved: approved === "yes",
  };
}

function requireXliff({ name, attributes: { version = "1.2" } }: XmlElement): void {
  if (name !== "xliff") {
    const kind = OTHER_ROOTS.get(name) ?? `XML with <${name}> at its root`;
    throw new Error(`it is ${kind}, which cannot be read. Export it as XLIFF, PO or CSV`);
  }
  if (!/^[12]\b/.test(version))
    throw new Error(`it is XLIFF ${version}, which cannot be read. Export it as 1.2 or 2`);
}

/** The `<file>` that an element is a part of, unless it stands where no text does. */
function fileAround({ parent }: XmlElement): XmlElement | undefined {
  if (!parent || parent.name === "file") return parent;
  if (parent.attributes.restype === "x-gettext-plurals")
    throw new Error(`line ${parent.line}: it has gettext plurals. Convert the PO file instead`);
  return ["header", "body", "group"].includes(parent.name) ? fileAround(parent) : undefined;
}

function describeFile({ attributes, parent }: XmlElement): XliffFile {
  return {
    original: attributes.original ?? "",
    id: attributes.id ?? "",
    sourceLocale: statedLocale(parent?.attributes.srcLang ?? attributes["source-language"]),
    targetLocale: statedLocale(parent?.attributes.trgLang ?? attributes["target-language"]),
  };
}

/** The units of XLIFF 1 or 2. */
export async function* readUnits(path: string): AsyncGenerator<XliffUnit> {
  const fileOf = memoize(describeFile);
  for await (const element of readElements(createReadStream(path), "tool", "trans-unit", "unit")) {
    requireXliff(rootElementOf(element));
    const around = fileAround(element);
    if (!around) continue;
    if (element.name === "tool") fileOf(around).tool ??= element.attributes["tool-id"];
    else yield unitOf(element, fileOf(around));
  }
}
