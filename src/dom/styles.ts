import { memoize } from "../core/collections.js";

/** A constructed sheet passes any Content Security Policy. */
const sheetOf = memoize((rules) => {
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(rules);
  return sheet;
});

/** Has some rules apply, or no longer apply, in the document or shadow root that a node is in. */
export function applyStyles(node: Node, rules: string, isWanted = true): void {
  const scope = node.getRootNode() as Partial<DocumentOrShadowRoot>;
  const sheet = sheetOf(rules);
  const sheets = scope.adoptedStyleSheets;
  if (!sheets || sheets.includes(sheet) === isWanted) return;
  scope.adoptedStyleSheets = isWanted
    ? [...sheets, sheet]
    : sheets.filter((each) => each !== sheet);
}
