/**
 * Idiom's elements render into the light DOM and have no `static styles`, so ReactiveElement's
 * support for stylesheets can never run. This leaves it out of the bundles.
 * @type {import("esbuild").Plugin}
 */
export const noLitStyles = {
  name: "no-lit-styles",
  setup(build) {
    build.onLoad({ filter: /reactive-element[\\/]css-tag\.js$/ }, () => ({
      contents: `
        export const adoptStyles = () => {};
        export const getCompatibleStyle = (style) => style;
        export let CSSResult, css, supportsAdoptingStyleSheets, unsafeCSS;`,
    }));
  },
};
