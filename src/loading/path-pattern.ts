import { failure } from "../core/errors.js";

const NAME = /\{\{(lng|ns)\}\}|__(lng|ns)__|\{(locale|namespace)\}/g;

/** Fills a pattern in. A name may have folders in it, but can never leave the pattern's own. */
export const fillPattern = (
  pattern: string,
  locale: string,
  namespace: string,
  encode: (segment: string) => string = encodeURIComponent,
): string =>
  pattern.replace(NAME, (written) => {
    const name = written.includes("l") ? locale : namespace;
    if (/(^|\/)\.*(\/|$)|\\/.test(name))
      throw failure("invalid-option", `"${name}" cannot name a file`);
    return name.split("/").map(encode).join("/");
  });

/** Makes a pattern absolute, and keeps the braces that a URL would escape. */
export const resolvePattern = (pattern: string, base?: string): string =>
  new URL(pattern, base).href.replace(/%7[BD]/g, decodeURIComponent);
