import { memoize, toList, unique } from "./collections.js";
import { parentsOf } from "./parent-locales.js";

export type Direction = "ltr" | "rtl";

const RIGHT_TO_LEFT_SCRIPTS = /Ara[bn]|Hebr|Thaa|Nkoo|Syr|Adlm|Rohg|M[ae]nd|Samr|Yezi/;

/** Languages whose catalogues are commonly named by script. Asking for others would only 404. */
const MULTI_SCRIPT_LANGUAGES = /^(zh|yue|sr|bs|az|uz|kk|mn|pa|ks|sd|ku)$/;

const EXTENSIONS_OR_LAST_SUBTAG = /-\w-.*|-\w+$/;

const NORWEGIAN = ["nb", "no"];

/** The best stand-ins for `en-001` and `es-419`, which few sites offer under those names. */
const FOREMOST_SIBLINGS = ["en-GB", "es-MX"];

/** The BCP 47 spelling of a tag in any case, with `_` or `-`, or under an alias; "" if invalid. */
export const canonical: (tag: string) => string = memoize((tag) => {
  try {
    const spelled = String(new Intl.Locale(tag.trim().replaceAll("_", "-")));
    return /^[a-z]{2,3}\b/.test(spelled) ? spelled : "";
  } catch {
    return "";
  }
});

const likely = memoize((tag) => new Intl.Locale(canonical(tag) || "und").maximize());

/** A tag's language and script. Text is in a locale's language when these agree. */
export const writingOf: (tag: string) => string = memoize((tag) => {
  const { language, script } = likely(tag);
  return `${language}-${script}`;
});

/** The direction of a locale's script, so `fa` is "rtl" and `fa-Latn` is "ltr". */
export const directionOf: (tag: string) => Direction = memoize((tag) =>
  RIGHT_TO_LEFT_SCRIPTS.test(writingOf(tag)) ? "rtl" : "ltr",
);

/** A canonical tag, then its less specific forms: `zh-TW`, `zh-Hant`, `zh`. */
export const formsOf: (tag: string) => string[] = memoize((tag) => {
  const parent = tag.replace(EXTENSIONS_OR_LAST_SUBTAG, "");
  if (MULTI_SCRIPT_LANGUAGES.test(parent)) return unique([tag, writingOf(tag), parent]);
  if (parent !== tag) return unique([tag, ...formsOf(parent)]);
  return NORWEGIAN.includes(tag) ? unique([tag, ...NORWEGIAN]) : [tag];
});

/** A tag's language with its region, said or not, then that locale's parents: `es-MX`, `es-419`. */
function regionsOf(tag: string): string[] {
  const { language, region } = likely(tag);
  const regional = `${language}-${region}`;
  return [regional, ...parentsOf(regional)];
}

/** How well `offer` serves `wanted`. Only the order of the scores matters, and 0 is not at all. */
function closeness(wanted: string, offer: string): number {
  const isForm = formsOf(wanted).includes(offer);
  if (writingOf(wanted) !== writingOf(offer)) {
    const isNynorskForNorwegian = likely(wanted).language === "nn" && formsOf(offer).includes("no");
    return isForm || isNynorskForNorwegian ? 1 : 0;
  }
  const ours = regionsOf(wanted);
  const theirs = regionsOf(offer);
  const steps = ours.indexOf(theirs[0]);
  if (steps >= 0) return (isForm ? 21 : 20) - 2 * steps;
  if (ours.at(-1) === theirs.at(-1)) return FOREMOST_SIBLINGS.includes(theirs[0]) ? 11 : 10;
  if (isForm) return 4;
  // `en-CA` has no regional parent, so it is nearer to `en-US` than to `en-GB`, which has one.
  return theirs[0] === regionsOf(likely(offer).language)[0] ? 3 : 2;
}

/**
 * The entry of `offered` that best serves the first of `wanted` that any entry serves:
 * `zh-TW` finds `zh-Hant`, `de-AT` finds `de`, `es-MX` finds `es-419`, and `pt` finds `pt-BR`.
 */
export function matchLocale(
  wanted: string | readonly string[],
  offered: readonly string[],
): string | undefined {
  let best: string | undefined;
  let bestScore = 0;
  for (const tag of toList(wanted).map(canonical)) {
    // Telling how near two locales are loads data, which a page's first request need not wait for.
    const same = tag && offered.find((offer) => canonical(offer) === tag);
    if (same) return same;
    for (const offer of offered) {
      const score = tag && canonical(offer) ? closeness(tag, canonical(offer)) : 0;
      if (score > bestScore) [best, bestScore] = [offer, score];
    }
    if (best) break;
  }
  return best;
}
