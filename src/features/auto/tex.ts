// Formulas as their author types them, for MathJax or KaTeX to typeset.

const DELIMITED = /\$\$[^$]+\$\$|\\\((?:(?!\\[()]).)+\\\)|\\\[(?:(?!\\[[\]]).)+\\\]/;
const ENVIRONMENT = /\\begin\{[a-z]+\*?\}.{0,2000}\\end\{[a-z]+\*?\}/;

/** Pandoc's rule, by which "$5 or $6" and "$5-$6" are no formula. */
const BETWEEN_DOLLARS = /(?<![\\\w$])\$(?![\s$])[^$]*[^\s$\\]\$(?![\w$])/;

/** Splitting at it yields prose and formulas in turn. */
export const TEX: RegExp = new RegExp(
  `(${[DELIMITED, ENVIRONMENT, BETWEEN_DOLLARS].map(({ source }) => source).join("|")})`,
  "s",
);

const EVERY_FORMULA = new RegExp(TEX, "gs");

export const withoutTex = (text: string): string => text.replace(EVERY_FORMULA, "");
