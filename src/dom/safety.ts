/** Elements whose content or attributes can run script or redirect the page's own. */
const UNSAFE_ELEMENTS = /^(script|style|base|animate|set)$/;
const UNSAFE_ATTRIBUTES = /^(on|data-idiom|data-i18n)|^(style|srcdoc|sandbox|http-equiv)$/;

/** Attributes known to hold prose. Any other might be followed as a URL. */
const PROSE_ATTRIBUTES = /^(title|alt|placeholder|label|value|content|abbr|aria-.+)$/;

export const isWritable = (element: Element, target: string): boolean =>
  !UNSAFE_ELEMENTS.test(element.localName) &&
  !UNSAFE_ATTRIBUTES.test(target) &&
  !element.hasAttribute("http-equiv");

/** Browsers ignore control characters and spaces in a URL's scheme, so this does too. */
export function isScriptUrl(element: Element, attribute: string, value: string): boolean {
  const url = value.replace(/[\0- ]/g, "");
  const isDocument =
    /^data:/i.test(url) && element.localName !== "img" && !attribute.startsWith("data-");
  return !PROSE_ATTRIBUTES.test(attribute) && (isDocument || /^(java|vb)script:/i.test(url));
}
