/**
 * @typedef {object} PageOptions
 * @property {object} [config] Written as the `data-idiom-config` script.
 * @property {string} [script] Attributes for the module script, such as `data-locales="en de"`.
 * @property {string} [src] The module script's URL.
 * @property {string} [html] Attributes for `<html>`.
 * @property {string} [head] More markup for `<head>`, ahead of the module script.
 */

/** JSON that can stand inside a script element. @param {unknown} value */
export const inlineJson = (value) => JSON.stringify(value).replaceAll("<", "\\u003c");

/**
 * A plain page that loads the built script.
 * @param {string} body
 * @param {PageOptions} [options]
 */
export function page(body, options = {}) {
  const { config, script = "", src = "/idiom.js", html = 'lang="en"', head = "" } = options;
  const settings = config
    ? `<script type="application/json" data-idiom-config>${inlineJson(config)}</script>`
    : "";
  return `<!doctype html>
<html ${html}>
<head><meta charset="utf-8">${settings}${head}
<script type="module" src="${src}" ${script}></script>
</head>
<body>${body}</body></html>`;
}

/**
 * Routes at the default path, from `{ de: messages, "de/shop": messages }`.
 * @param {Record<string, import("./replies.mjs").Route>} byName
 */
export function catalogues(byName) {
  return Object.fromEntries(
    Object.entries(byName).map(([name, route]) => [
      `/locales/${name.includes("/") ? name : `${name}/default`}.json`,
      route,
    ]),
  );
}
