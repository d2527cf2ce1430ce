import { type Problem, warning } from "../project/problems.js";

/** Those for one kind of result only, such as `googlebot-news`, leave the page in the index. */
const CRAWLER = /^(robots|googlebot|bingbot|msnbot|slurp|yandex|baiduspider|applebot)$/i;

/** A language of two letters, perhaps a script, and perhaps a country. */
const HREFLANG = /^[a-z]{2}(-[A-Z][a-z]{3})?(-(?!EU|EZ|UN)[A-Z]{2})?$/;

export function forbidsIndexing(meta: Element): boolean {
  // `max-image-preview: none` is a setting, and not the rule `none`.
  const rules = (meta.getAttribute("content") ?? "").replace(/max-[\w-]+\s*:\s*[\w-]+/gi, "");
  return (
    CRAWLER.test(meta.getAttribute("name")?.trim() ?? "") &&
    rules.split(/[\s,;]+/).some((rule) => /^(noindex|none)$/i.test(rule))
  );
}

export function ignoredHreflang(file: string, locales: string[]): Problem[] {
  const explain = (locale: string): string =>
    `Search engines ignore hreflang="${locale}", as they take only a two-letter language with a ` +
    "script or a country, such as es or es-MX. They may show those pages to the wrong visitors.";
  return locales
    .filter((locale) => !HREFLANG.test(locale))
    .map((locale) => warning("ignored-hreflang", { file, locale }, explain(locale)));
}
