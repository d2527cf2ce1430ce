import { memoize } from "../../core/collections.js";
import { directionOf } from "../../core/locale.js";
import { choiceFor } from "../../dom/choices.js";
import { writeAttribute } from "../../dom/nodes.js";
import { ownName } from "../../features/picker/language-names.js";
import { STAND_IN_ATTRIBUTE } from "../../features/prerendered/format.js";
import { createElement, forEachElement } from "../../server/page/dom.js";
import { headOf } from "../../server/page/head.js";
import { serializeChildren } from "../../server/page/serialize.js";
import { isErrorPage, type Layout } from "./layout.js";
import { baseOf } from "./page-urls.js";
import { resolveAuthored } from "./relocate.js";
import { forbidsIndexing } from "./search-engines.js";

/** A page as search engines and visitors are to know it. */
export interface PageAddress {
  /** With no locale. */
  url: string;
  /** False for an error page, and where the author has said `noindex` or named another original. */
  isListed: boolean;
  /** False for a page that has no text to translate. */
  hasVersions: boolean;
}

export type Alternate = [hreflang: string, url: string];

export const SWITCH_ATTRIBUTE = "data-idiom-switch";

const linksOf = (document: Document, rel: string): Element[] => [
  ...headOf(document).querySelectorAll(`link[rel~="${rel}" i]`),
];

/** Reads it from the authored page, whose canonical link wins over how the site links to it. */
export function addressOf(layout: Layout, document: Document, path: string): PageAddress {
  const linked = new URL(layout.linkedUrls[path]);
  const written = linksOf(document, "canonical")[0]?.getAttribute("href");
  const stated = written
    ? resolveAuthored(layout, written, baseOf(layout, document, layout.urlOf(path)))
    : linked;
  const isOriginal = !!stated && layout.fileAt(stated) === path;
  const isHidden = [...document.querySelectorAll("meta")].some(
    (meta) =>
      (/^refresh$/i.test(meta.getAttribute("http-equiv") ?? "") &&
        /url/i.test(meta.getAttribute("content") ?? "")) ||
      forbidsIndexing(meta),
  );
  return {
    url: new URL((isOriginal ? stated : linked).pathname, layout.root).href,
    isListed: isOriginal && !isHidden && !isErrorPage(path),
    hasVersions: !layout.plain.has(path),
  };
}

export const alternatesOf = (layout: Layout, url: string): Alternate[] => [
  ...layout.locales.map((locale): Alternate => [locale, layout.versionUrl(url, locale).href]),
  ["x-default", url],
];

/** A feed has a language too, but is no version of the page. */
export const alternateLinks = (document: Document): Element[] =>
  linksOf(document, "alternate").filter((link) => link.matches("[hreflang]:not([type])"));

export function addAlternates(document: Document, alternates: Alternate[]): void {
  for (const link of alternateLinks(document)) link.remove();
  for (const [hreflang, href] of alternates)
    headOf(document).append(createElement(document, "link", { rel: "alternate", hreflang, href }));
}

export function addCanonical(document: Document, href: string): void {
  for (const link of linksOf(document, "canonical")) link.remove();
  headOf(document).append(createElement(document, "link", { rel: "canonical", href }));
  document.querySelector('meta[property="og:url"]')?.setAttribute("content", href);
}

/** Open Graph spells a locale as language and territory. */
export function updateOpenGraph(document: Document, locale: string): void {
  const meta = document.querySelector('meta[property="og:locale"]');
  if (!meta) return;
  const { language, region } = new Intl.Locale(locale).maximize();
  meta.setAttribute("content", region ? `${language}_${region}` : language);
}

const nameOf = memoize(ownName);

/** A link to each version of a page, under its language's own name. */
export const languageLinks = (layout: Layout, document: Document, url: string): Element[] =>
  layout.locales.map((hreflang) => {
    const [name, lang] = nameOf(hreflang);
    const href = layout.versionUrl(url, hreflang).pathname;
    return createElement(document, "a", { href, hreflang, lang, dir: directionOf(lang) }, name);
  });

/** The built locale that an element switches to, if it is such a switch. */
export function switchChoice(layout: Layout, element: Element): string | undefined {
  const wish = element.getAttribute(SWITCH_ATTRIBUTE);
  const choice = wish && choiceFor(layout.project.engine, wish);
  return layout.locales.find((locale) => locale === choice);
}

/** With scripts off, a switch that is a link, and a picker, still lead to the other versions. */
export function linkSwitches(
  layout: Layout,
  document: Document,
  url: string,
  locale: string,
): void {
  forEachElement(document, (element) => {
    if (element.localName === "idiom-picker" && !element.firstElementChild && !layout.isStatic) {
      const holder = document.createElement("div");
      for (const link of languageLinks(layout, document, url)) holder.append(link, " ");
      const text = serializeChildren(holder);
      element.append(createElement(document, "noscript", { [STAND_IN_ATTRIBUTE]: "" }, text));
    }
    const choice = switchChoice(layout, element);
    if (!choice) return;
    writeAttribute(element, "aria-current", choice === locale ? "true" : null);
    if (element.localName === "a")
      element.setAttribute("href", layout.versionUrl(url, choice).pathname);
  });
}
