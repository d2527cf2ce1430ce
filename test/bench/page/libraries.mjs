// Starts each library in German. `files` gives a locale's catalogue as text, as a server would.
import { fluentCatalogue, i18nextCatalogue, LOCALES } from "./workload.mjs";

const byLocale = (make) => Object.fromEntries(LOCALES.map((locale) => [locale, make(locale)]));

export const filesFor = (list, contender) =>
  byLocale((locale) => (contender === "fluent" ? fluentCatalogue : i18nextCatalogue)(list, locale));

export async function startIdiom(files) {
  const resources = byLocale((locale) => ({ default: JSON.parse(files[locale]) }));
  globalThis.idiomConfig = { resources, locale: "de", path: false };
  const { idiom } = await import("/idiom.js");
  await idiom.ready;
  return idiom;
}

export async function startI18next(files) {
  const { i18next, loc } = await import("/i18next.js");
  await i18next.init({
    resources: byLocale((locale) => ({ translation: JSON.parse(files[locale]) })),
    lng: "de",
    fallbackLng: "en",
    initAsync: false,
    interpolation: { escapeValue: false },
  });
  return { i18next, localize: loc.init(i18next, { useOptionsAttr: true }) };
}

/** Fluent parses a catalogue when it is first used, so an unused fallback costs it nothing. */
export async function startFluent(files) {
  const fluent = await import("/fluent.js");
  const bundles = {};
  const bundleOf = (locale) => {
    if (!bundles[locale]) {
      bundles[locale] = new fluent.FluentBundle(locale, { useIsolating: false });
      bundles[locale].addResource(new fluent.FluentResource(files[locale]));
    }
    return bundles[locale];
  };
  return { ...fluent, bundleOf };
}
