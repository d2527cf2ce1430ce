import { ownLocales } from "./chain.js";
import { type Engine, invalidLocale } from "./engine.js";
import { failure, type IdiomError } from "./errors.js";
import { canonical, matchLocale } from "./locale.js";
import { bundlesOf } from "./store.js";

/** Whether a locale has a catalogue of its own, for `namespace` if one is given. */
export const hasText = (engine: Engine, locale: string, namespace?: string): boolean =>
  ownLocales(engine, locale).some((own) => bundlesOf(engine, own, namespace).length);

/** The source language needs no catalogue. */
export const canShow = (engine: Engine, locale: string): boolean =>
  hasText(engine, locale) || ownLocales(engine, locale).includes(engine.sourceLocale);

/** The locale to load for a wish: its match in the site's list or, with no list, itself. */
export const offerFor = (engine: Engine, wish: string): string | undefined =>
  engine.listed ? matchLocale(canonical(wish), engine.offered()) : canonical(wish);

/**
 * The locale that a wish comes to, given the text that is here now. With no list, an `exact`
 * wish keeps its region for formats, and any other takes the name of the catalogue that serves it.
 */
export function localeFor(engine: Engine, wish: string, exact?: boolean): string | undefined {
  const offer = exact && offerFor(engine, wish);
  const locale =
    offer && canShow(engine, offer) ? offer : matchLocale(canonical(wish), engine.offered());
  return locale && canShow(engine, locale) ? locale : undefined;
}

/** The locale to load for `setLocale`. Throws if there is none. */
export function requireOffer(engine: Engine, wish: string): string {
  const offer = offerFor(engine, wish);
  if (offer) return offer;
  if (!canonical(wish)) throw invalidLocale(wish);
  throw failure("locale-not-offered", `"${wish}" is not offered; add it to "locales"`, {
    locale: wish,
  });
}

export const unavailable = (locale: string, cause?: IdiomError): IdiomError =>
  failure(
    "locale-unavailable",
    `No text for "${locale}". ${cause?.message ?? "Add a catalogue."}`,
    { locale },
  );
