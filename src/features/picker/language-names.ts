import { formsOf } from "../../core/locale.js";
import { OWN_NAMES } from "./own-names.js";

/** The word "Language", which `Intl` does not have, and what a failed switch says. Model-written. */
const WORDS: Record<string, [label: string, failure: string]> = {
  ar: ["اللغة", "تعذّر تحميل اللغة."],
  bg: ["Език", "Езикът не можа да се зареди."],
  bn: ["ভাষা", "ভাষাটি লোড করা যায়নি।"],
  ca: ["Idioma", "No s’ha pogut carregar l’idioma."],
  cs: ["Jazyk", "Jazyk se nepodařilo načíst."],
  cy: ["Iaith", "Nid oedd modd llwytho’r iaith."],
  da: ["Sprog", "Sproget kunne ikke indlæses."],
  de: ["Sprache", "Die Sprache konnte nicht geladen werden."],
  el: ["Γλώσσα", "Δεν ήταν δυνατή η φόρτωση της γλώσσας."],
  en: ["Language", "The language could not be loaded."],
  es: ["Idioma", "No se ha podido cargar el idioma."],
  et: ["Keel", "Keelt ei õnnestunud laadida."],
  fa: ["زبان", "زبان بارگیری نشد."],
  fi: ["Kieli", "Kielen lataaminen epäonnistui."],
  fr: ["Langue", "Impossible de charger la langue."],
  he: ["שפה", "לא ניתן היה לטעון את השפה."],
  hi: ["भाषा", "भाषा लोड नहीं हो सकी।"],
  hr: ["Jezik", "Jezik nije moguće učitati."],
  hu: ["Nyelv", "Nem sikerült betölteni a nyelvet."],
  id: ["Bahasa", "Bahasa tidak dapat dimuat."],
  it: ["Lingua", "Impossibile caricare la lingua."],
  ja: ["言語", "言語を読み込めませんでした。"],
  ko: ["언어", "언어를 불러오지 못했습니다."],
  lt: ["Kalba", "Nepavyko įkelti kalbos."],
  lv: ["Valoda", "Neizdevās ielādēt valodu."],
  ms: ["Bahasa", "Bahasa tidak dapat dimuatkan."],
  nb: ["Språk", "Språket kunne ikke lastes inn."],
  nl: ["Taal", "De taal kon niet worden geladen."],
  pl: ["Język", "Nie udało się wczytać języka."],
  pt: ["Idioma", "Não foi possível carregar o idioma."],
  ro: ["Limbă", "Limba nu a putut fi încărcată."],
  ru: ["Язык", "Не удалось загрузить язык."],
  sk: ["Jazyk", "Jazyk sa nepodarilo načítať."],
  sl: ["Jezik", "Jezika ni bilo mogoče naložiti."],
  sr: ["Језик", "Учитавање језика није успело."],
  "sr-Latn": ["Jezik", "Učitavanje jezika nije uspelo."],
  sv: ["Språk", "Det gick inte att läsa in språket."],
  sw: ["Lugha", "Imeshindwa kupakia lugha."],
  th: ["ภาษา", "ไม่สามารถโหลดภาษาได้"],
  tr: ["Dil", "Dil yüklenemedi."],
  uk: ["Мова", "Не вдалося завантажити мову."],
  ur: ["زبان", "زبان لوڈ نہیں ہو سکی۔"],
  vi: ["Ngôn ngữ", "Không thể tải ngôn ngữ."],
  zh: ["语言", "无法加载该语言。"],
  "zh-Hant": ["語言", "無法載入該語言。"],
};

const languageFor = (locale: string): string => formsOf(locale).find((form) => WORDS[form]) ?? "en";

/** What a picker is called where its author has not said. */
export const defaultLabel = (locale: string): string => WORDS[languageFor(locale)][0];

export const isDefaultLabel = (text: string): boolean =>
  Object.values(WORDS).some(([label]) => label === text);

export function failureText(locale: string): [text: string, language: string] {
  const language = languageFor(locale);
  return [WORDS[language][1], language];
}

function plainName(locale: string): [name: string, language: string] {
  const { baseName, language, script, region } = new Intl.Locale(locale);
  const [supported] = Intl.DisplayNames.supportedLocalesOf(locale);
  const known = !supported && OWN_NAMES[language];
  const details = [script, region].filter(Boolean).join(", ");
  if (known) return [details ? `${known} (${details})` : known, language];
  const names = new Intl.DisplayNames(locale, { type: "language", languageDisplay: "standard" });
  return [names.of(baseName) ?? locale, supported ?? names.resolvedOptions().locale];
}

/** A locale's name in its own language or, where that is not to be had, in the browser's. */
export function ownName(locale: string): [name: string, language: string] {
  const [name, language] = plainName(locale);
  // A menu's entries start with a capital, but Georgian has its capitals only for whole words.
  return [
    name.replace(/^\P{sc=Georgian}/u, (first) => first.toLocaleUpperCase(language)),
    language,
  ];
}
