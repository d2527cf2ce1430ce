import { readFile } from "node:fs/promises";
import { transform } from "esbuild";

/**
 * Members of Idiom's internal objects, which the build shortens as it does variables. A name may
 * be here only if src/ never uses it on a public, stored or third-party object, nor as a string;
 * test/node/package/internal-names.test.mjs checks that, except where src/ itself declares the
 * shape of stored or foreign data. A name's place decides its short form, so add new ones at the end.
 */
export const INTERNAL_NAMES = `
engine authored nodes changed layer slots node lookup listed rewritten isPending shown use
reportSoon bundles prepare plainView offered work stays sealed outlets fault awaitedParts plain
inner translate runtime forms categorize isOverdue depth report announce emit textLocale isFallback
isPastSource shownKey normalizeKey checkLocale merge inherited hasText isGuarded wantedFor
isUndecided isChosen switching owner elements tag write reportOnce compiled candidates progress
isSource isReported lookUp selectForm need viewFor arrays asked pathPattern settle isStray
recordAuthored bindings applyUnknownFormat bareResult commit watch page done bundle placesOf
spellingsOf compile compileProse syntaxes isNewGap unbound targets isHeld ask switchTo
importPart isRightToLeft isTextOnly interpolate bindElement writeOutlet renderHtml rebind catchUp
present scanner attach saveRecord passValues rules applyFormats links print hide written restore
enter describe build render bytes response fill startWith loadLocale readJson decodeAny follow
readPath rebindAll renderer loadRecord retryLater reveal
usual`.match(/\w+/g);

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
