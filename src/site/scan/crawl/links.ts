import { findScript } from "../../../server/page/find-script.js";
import { mapImports, mapRefresh } from "../embedded-urls.js";

/** What is surely no page, and not worth a request. */
const OTHER_FILE =
  /\.(a?png|jpe?g|gif|webp|avif|svg|ico|mp[34]|m4[av]|mov|webm|og[gv]|wav|woff2?|[ot]tf|pdf|zip|t?gz|xz|bz2|tar|iso|dmg|exe|deb|css|m?js|json|xml|rss|txt|csv|ics|epub|docx?|xlsx?|pptx?)$/i;

/** A link that acts, as one that signs out or fills a cart does, says `nofollow`. */
const NOT_TO_FOLLOW = "[download], [rel~=nofollow], [data-idiom-switch]";

export const mayBePage = ({ pathname }: URL): boolean => !OTHER_FILE.test(pathname);

function collect(
  map: (text: string, onUrl: (url: string) => string) => string,
  text: string,
): string[] {
  const found: string[] = [];
  map(text, (url) => {
    found.push(url);
    return url;
  });
  return found;
}

const resolved = (urls: string[], base: URL): URL[] =>
  urls.flatMap((url) => URL.parse(url, base.href) ?? []);

export const importsOf = (code: string, base: URL): URL[] =>
  resolved(collect(mapImports, code), base);

/** The pages that a page leads to and, where it loads Idiom, the scripts that may call that. */
export function linksOf(document: Document, url: URL): { pages: URL[]; scripts: URL[] } {
  const all = (selector: string): Element[] => [...document.querySelectorAll(selector)];
  const valuesOf = (elements: Element[], name: string): string[] =>
    elements.flatMap((element) => element.getAttribute(name) ?? []);
  const [base = url] = resolved(valuesOf(all("base[href]"), "href"), url);

  const links = all("a[href], area[href]").filter((link) => !link.matches(NOT_TO_FOLLOW));
  const refreshes = all("meta[http-equiv]").filter((meta) =>
    /^refresh$/i.test(meta.getAttribute("http-equiv") ?? ""),
  );
  const pages = [
    ...valuesOf(links, "href"),
    ...valuesOf(all("iframe, frame"), "src"),
    ...valuesOf(refreshes, "content").flatMap((content) => collect(mapRefresh, content)),
  ];
  const runtime = findScript(document);
  const scripts = runtime ? all("script").filter((script) => script !== runtime) : [];
  return {
    pages: resolved(pages, base).filter(mayBePage),
    scripts: [
      ...resolved(valuesOf(scripts, "src"), base),
      ...scripts.flatMap(({ textContent }) => importsOf(textContent ?? "", base)),
    ],
  };
}
