// The whole texts that are data, and no prose.
import { hasLetter } from "./tags.js";
import { withoutTex } from "./tex.js";

/** Data is short, and a longer text is not worth the search. */
const LONGEST = 300;

const RULES: [kind: string, pattern: RegExp][] = [
  ["URL", /^(?:[a-z]+:\/\/|www\.|mailto:)\S+$/],
  ["address", /^<?[\w.+-]*@[\w.-]+>?$/],
  // A price may be "/user/month".
  ["path", /^(?:~|\.\.?|[A-Z]:|\/[\w.-]+)[/\\](?!(?:mo|month|yr|year|day|hour)$)\S*$/],
  ["path", /^\.[a-z][\w.-]+$|^(?:[a-z][\w.-]*\/){2,}$/],
  ["file or dotted name", /^[\w$/\\-]*[\w$-]{3}(?:\.\d+)*(?:\.[A-Za-z_$][\w$-]*)+$/],
  ["file or dotted name", /^[a-z]{2}(?:\.[a-z]{3,})+$|^[A-Z]{2}\.[a-z]+$/],
  ["call", /^\w+(?:\.\w+)+\([^()]*\)(?:;?$| (?:->|==?) \S)/],
  ["call", /^(?:[a-z]+[A-Z]\w*\([^()]*\)(?:, |$))+$/],
  ["command", /^\$ (?:apt|brew|cargo|cd|curl|docker|git|make|np[mx]|pip|python|sudo|yarn)\d? /],
  ["version", /^v\d+(?:\.\w+)*(?:-[\w.]+)?$|^\d+(?:\.\d+)+-?(?:a|b|rc|alpha|beta|dev|x)[\d.]*$/],
  ["identifier", /^(?:[\w.~]*::\S+|[\w.*-]*_[\w.]*|[a-z]{2,}(?:[A-Z][a-z\d]*)+|--[a-z][\w-]*)$/],
  // With an argument it must look like code, as "Author(s)" does not.
  ["identifier", /^(?:[\w.~$]+\(\)|[\w.]*(?:[_.]|[a-z][A-Z])\w+\([^()]{2,}\))$/],
];

const TEMPLATE_EXPRESSION = /\{\{[^{}]*\}\}\}?|\{%[^%]*%\}|\$\{[^{}]*\}|<%[^%]*%>/g;

const ANY_RULE = new RegExp(RULES.map(([, pattern]) => pattern.source).join("|"));

/** What the languages of most language menus call themselves. */
const LANGUAGE_NAMES = new Set(
  `afrikaans, azərbaycanca, bahasa indonesia, bahasa melayu, bosanski, català, čeština, česky,
  cymraeg, dansk, deutsch, eesti, english, español, esperanto, euskara, filipino, français,
  gaeilge, galego, hrvatski, íslenska, italiano, kiswahili, latviešu, lietuvių, magyar,
  nederlands, norsk, norsk bokmål, polski, português, português do brasil,
  português brasileiro, română, shqip, slovenčina, slovenščina, srpski, suomi, svenska,
  tagalog, tiếng việt, türkçe, ελληνικά, беларуская, български, македонски, русский, српски,
  українська, қазақша, հայերեն, עברית, العربية, فارسی, اردو, हिन्दी, हिंदी, मराठी, বাংলা,
  தமிழ், తెలుగు, ไทย, ภาษาไทย, ქართული, 한국어, 中文, 简体中文, 繁體中文, 正體中文, 日本語`.split(
    /,\s+/,
  ),
);

const isLanguageName = (text: string): boolean =>
  text.length < 40 && LANGUAGE_NAMES.has(text.replace(/ ?[(（].*[)）]$/, "").toLowerCase());

/** As `slack` does in `logo-slack.svg`. */
function namesLogo(text: string, element: Element): boolean {
  const source = element.localName === "img" && element.getAttribute("src")?.toLowerCase();
  const words = source ? source.split(/[^a-z\d]/) : [];
  return (
    words.some((word) => /^logos?$/.test(word)) &&
    !/^logo/i.test(text) &&
    words.at(-2) === text.toLowerCase()
  );
}

/** Why all of a text, which `element` holds, is no prose, if it is not. */
export function dataKind(text: string, element: Element): string | undefined {
  if (/[$\\]/.test(text) && !hasLetter(withoutTex(text))) return "maths";
  if (text.length > LONGEST) return undefined;
  if (/[{%]/.test(text) && !hasLetter(text.replace(TEMPLATE_EXPRESSION, "")))
    return "template expression";
  if (ANY_RULE.test(text)) return RULES.find(([, pattern]) => pattern.test(text))?.[0];
  if (namesLogo(text, element)) return "logo";
  return isLanguageName(text) && element.closest("a") ? "language" : undefined;
}
