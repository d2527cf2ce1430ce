import { failure } from "../core/errors.js";

const LOCALE = /\{\{lng\}\}|__lng__|\{locale\}/g;
const NAMESPACE = /\{\{ns\}\}|__ns__|\{namespace\}/g;

/** Fills a pattern in. A name may have folders in it, but can never leave the pattern's own. */
export function fillPattern(
  pattern: string,
  locale: string,
  namespace: string,
  encode: (segment: string) => string = encodeURIComponent,
): string {
  const safe = (name: string) => (): string => {
    if (/(^|\/)\.*(\/|$)|\\/.test(name))
      throw failure("invalid-option", `"${name}" cannot name a file`);
    return name.split("/").map(encode).join("/");
  };
  return pattern.replace(LOCALE, safe(locale)).replace(NAMESPACE, safe(namespace));
}

/** Makes a pattern absolute, and keeps the braces that a URL would escape. */
export const resolvePattern = (pattern: string, base?: string): string =>
  new URL(pattern, base).href.replace(/%7[BD]/g, decodeURIComponent);
