/** The options that idiom.js acts on by itself. Any other name fetches the part "options". */
export const COMMON_OPTIONS: string[] = `locales locale sourceLocale fallback namespace namespaces
fallbackNamespace path sources resources cache syntax interpolation namespaceSeparator
contextSeparator keepEmpty currency formats pluralRules detect queryName cookieName cookieDomain
attribute routing base ignoreRoutes debug`.split(/\s/);
