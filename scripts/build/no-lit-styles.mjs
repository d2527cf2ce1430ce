import { readFile } from "node:fs/promises";
import ts from "typescript";

/** ReactiveElement's methods that exist only for shadow roots and their stylesheets. */
const SHADOW_METHODS = ["finalizeStyles", "createRenderRoot"];

/**
 * Blanks those methods' bodies. Everything else keeps its place, so Lit's source map still fits.
 * @param {string} source
 */
function blankShadowMethods(source) {
  const file = ts.createSourceFile("lit.js", source, ts.ScriptTarget.Latest, true);
  const members = file.statements.filter(ts.isClassDeclaration).flatMap((each) => each.members);
  return SHADOW_METHODS.reduce((text, name) => {
    const { body } = members.find((member) => member.name?.getText() === name) ?? {};
    if (!body) throw new Error(`Lit's ReactiveElement no longer has ${name}.`);
    const inside = body.getStart() + 1;
    return text.slice(0, inside).padEnd(body.end - 1) + text.slice(body.end - 1);
  }, source);
}

/**
 * Idiom's elements render into the light DOM and have no `static styles`, so ReactiveElement's
 * support for shadow roots and stylesheets can never run. This leaves it out of the bundles.
 * @type {import("esbuild").Plugin}
 */
export const noLitStyles = {
  name: "no-lit-styles",
  setup(build) {
    build.onLoad({ filter: /reactive-element[\\/]css-tag\.js$/ }, () => ({
      contents:
        "export let adoptStyles, getCompatibleStyle, CSSResult, css, supportsAdoptingStyleSheets, unsafeCSS;",
    }));
    build.onLoad({ filter: /reactive-element[\\/]reactive-element\.js$/ }, async ({ path }) => ({
      contents: blankShadowMethods(await readFile(path, "utf8")),
    }));
  },
};
