/** The target of a key that has none in brackets. */
export const CONTENT = "";

/** One thing that an element has translated: its content, or one of its attributes. */
export interface Target {
  /** CONTENT, `html`, `prepend`, `append` or an attribute's name. */
  name: string;
  /** Empty if what the author wrote there is the key. */
  key: string;
  /** Where it is written, if that is not the bound element. */
  element?: Element;
}

/** A lower-case name in brackets with no space after it, so `[Beta] Try it` is a key. */
const TARGET = /^\s*\[([a-z][a-z\d:_.-]*)\](?!\s+\S)/;

/** Reads `[title]tip;[aria-label]tip;go`. A `;` separates only beside a target. */
export function parseTargets(written: string): Target[] {
  if (!written.includes("[")) return [{ name: CONTENT, key: written.trim() }];
  const targets: Target[] = [];
  let content: Target | undefined;
  for (const piece of written.split(";")) {
    const found = TARGET.exec(piece);
    if (found) {
      content = undefined;
      const name = found[1] === "text" ? CONTENT : found[1];
      targets.push({ name, key: piece.slice(found[0].length) });
    } else if (content) content.key += `;${piece}`;
    else if (piece.trim()) {
      content = { name: CONTENT, key: piece };
      targets.push(content);
    }
  }
  return targets.map(({ name, key }) => ({ name, key: key.trim() }));
}

export const replacesContent = ({ name }: Target): boolean => name === CONTENT || name === "html";

export const addsContent = ({ name }: Target): boolean => name === "prepend" || name === "append";

export const isAttribute = (target: Target): boolean =>
  !replacesContent(target) && !addsContent(target);
