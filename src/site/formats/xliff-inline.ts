import { textIn, type XmlElement } from "./xml.js";

/** A tag or a placeholder, which a translator's tool protects. */
export interface InlineCode {
  role: "open" | "close" | "alone";
  id: string;
  /** The text that it stands for, where the file carries that. */
  data?: string;
  /** What a tool shows for it. */
  display?: string;
  /** XLIFF 1.2's `ctype`, or XLIFF 2's `subType`. */
  type?: string;
  /** XLIFF 2's `equiv`, which is where Angular puts its name. */
  name?: string;
}

export type Inline = string | InlineCode;

const ROLES = new Map<string, InlineCode["role"]>([
  ["x", "alone"],
  ["ph", "alone"],
  ["it", "alone"],
  ["bx", "open"],
  ["bpt", "open"],
  ["sc", "open"],
  ["ex", "close"],
  ["ept", "close"],
  ["ec", "close"],
]);

/** The content of a source or target. `originals` has XLIFF 2's `<data>`, by id. */
export function inlinesOf(parent: XmlElement, originals = new Map<string, string>()): Inline[] {
  return parent.children.flatMap((child): Inline[] => {
    if (typeof child === "string") return [child];
    const { name, attributes } = child;
    const code = (role: InlineCode["role"], end = ""): InlineCode => ({
      role,
      id: attributes.startRef ?? attributes.rid ?? attributes.id ?? "",
      data: (!end && textIn(child)) || originals.get(attributes[`dataRef${end}`] ?? ""),
      display: attributes[`disp${end}`] ?? attributes["equiv-text"],
      type: attributes.ctype ?? attributes.subType,
      name: attributes[`equiv${end}`],
    });
    const role = ROLES.get(name);
    if (role) return [code(role)];
    if (name === "g" || name === "pc")
      return [code("open", "Start"), ...inlinesOf(child, originals), code("close", "End")];
    if (name === "cp") return [String.fromCodePoint(Number.parseInt(attributes.hex ?? "", 16))];
    if (attributes.mtype === "x-sdl-deleted") return [];
    if (["mrk", "sm", "em"].includes(name)) return inlinesOf(child, originals);
    throw new Error(`line ${child.line}: <${name}> is no part of XLIFF. Write it as &lt;${name}>`);
  });
}

/** A tool may leave a target's code only its id, and the rest is then the source's. */
export function completed(target: Inline[], source: Inline[]): Inline[] {
  const codes = source.filter((inline) => typeof inline !== "string");
  const models = new Map(codes.map((code) => [`${code.role} ${code.id}`, code]));
  return target.map((inline) =>
    typeof inline === "string" || inline.data || inline.display || inline.name
      ? inline
      : (models.get(`${inline.role} ${inline.id}`) ?? inline),
  );
}
