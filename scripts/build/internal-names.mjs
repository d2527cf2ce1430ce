import { readFile } from "node:fs/promises";
import { transform } from "esbuild";

/**
 * Members of Idiom's internal objects, which the build shortens as it does variables. A name may
 * be here only if src/ never uses it on a public, stored or third-party object, nor as a string;
 * test/node/package/internal-names.test.mjs checks that, except where src/ itself declares the
 * shape of stored or foreign data. A name's place decides its short form, so add new ones at the end.
 */
export const INTERNAL_NAMES = `
layer authored translate node inner listed work changed report wantedFor isStray runtime arrays
shown outlets use elements textLocale forms reportSoon selectForm candidates applyUnknownFormat
depth inherited bindings sealed rewritten describe ask isRightToLeft pathPattern commit rebind
attach recordAuthored switching hide lookUp scanner done saveRecord merge isSource hasText rules
emit passValues renderer spellingsOf compiled targets announce reportOnce viewFor asked isPending
stays nodes lookup engine write fault isOverdue isNewGap written bareResult readJson categorize
readPath isUndecided checkLocale print writeOutlet usual fill applyFormats retryLater bundles
prepare bindElement settle isHeld bundle switchTo watch enter importPart interpolate reveal
compileProse page decodeAny bytes startWith placesOf isGuarded loadLocale isTextOnly follow
rebindAll isChosen loadRecord build tag plainView progress awaitedParts isFallback shownKey
isReported slots offered need syntaxes present plain renderHtml links render unbound response
restore isPastSource compile catchUp normalizeKey owner`.match(/\w+/g);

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
