/** Every option of an instance or a page, the optional parts' included. */
export const OPTION_NAMES: string[] = `locales locale sourceLocale fallback namespace namespaces
fallbackNamespace path sources resources cache syntax interpolation namespaceSeparator
contextSeparator keepEmpty currency formats unknownFormat pluralRules keyHash postProcess
postProcessors saveMissing detect queryName cookieName cookieDomain attribute routing base
ignoreRoutes debug`.split(/\s/);

export const unknownOptions = (options: object): string[] =>
  Object.keys(options).filter((name) => !OPTION_NAMES.includes(name));
