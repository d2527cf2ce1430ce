import { createIdiom } from "idiom-web";

/** An instance with `{ locale: messages }`, in the first of those locales, that keeps its errors. */
export function instance(byLocale, options = {}, create = createIdiom) {
  const resources = Object.fromEntries(
    Object.entries(byLocale).map(([locale, messages]) => [locale, { default: messages }]),
  );
  const idiom = create({ locale: Object.keys(byLocale)[0], resources, ...options });
  const errors = [];
  idiom.on("error", (error) => errors.push(error));
  return { idiom, t: idiom.t, errors, codes: () => errors.map(({ code }) => code) };
}
