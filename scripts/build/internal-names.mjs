import { readFile } from "node:fs/promises";
import { transform } from "esbuild";

/**
 * Members of Idiom's internal objects, which the build shortens as it does variables. A name may
 * be here only if src/ never uses it on a public, stored or third-party object, nor as a string;
 * test/node/package/internal-names.test.mjs checks that. Add new names at the end, so that
 * idiom.js and its parts agree across a release.
 */
export const INTERNAL_NAMES =
  `engine authored lookup runtime listed changed layer rewritten isPending
reportSoon reportOnce report announce emit bundles bundle forms compiled candidates progress
textLocale categorize isFallback isPastSource isSource shownKey isReported placesOf lookUp
normalizeKey selectForm spellingsOf compile compileProse need prepare syntaxes viewFor plainView
isNewGap offered checkLocale merge inherited work unbound arrays hasText stays sealed targets
outlets isGuarded shown heldVersion wantedFor isOverdue fault ask asked isUndecided isChosen
startWith loadLocale switchTo switching pathPattern importPart awaitedParts readJson settle decodeAny
follow readPath isStray isRightToLeft isTextOnly interpolate bindElement recordAuthored writeOutlet
renderHtml bindings rebind rebindAll catchUp present renderer scanner attach loadRecord saveRecord
passValues rules applyFormats applyUnknownFormat retryDelay links nodes owner plain reveal depth`.split(
    /\s+/,
  );

const LETTERS = [..."etrnaoislcudphmfgybwvkxjzqSEPAMLCRTDBFGHIJKNOQUVWXYZ"];

/** Two-letter names start with a capital, which no property of ours does. */
const shortName = (/** @type {number} */ index) =>
  (LETTERS[index < LETTERS.length ? -1 : 25 + Math.floor(index / LETTERS.length)] ?? "") +
  LETTERS[index % LETTERS.length];

const shortNames = Object.fromEntries(
  INTERNAL_NAMES.map((name, index) => [name, shortName(index)]),
);

/**
 * Shortens those names in src/ alone, and the same way in every bundle.
 * @type {import("esbuild").Plugin}
 */
export const shortenInternalNames = {
  name: "shorten-internal-names",
  setup(build) {
    build.onLoad({ filter: /\.ts$/ }, async ({ path }) => {
      const { code } = await transform(await readFile(path, "utf8"), {
        loader: "ts",
        sourcefile: path,
        sourcemap: "inline",
        tsconfigRaw: await readFile("tsconfig.json", "utf8"),
        mangleProps: new RegExp(`^(${INTERNAL_NAMES.join("|")})$`),
        mangleCache: shortNames,
      });
      return { contents: code, loader: "js" };
    });
  },
};
