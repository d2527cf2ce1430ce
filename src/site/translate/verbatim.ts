import type { Stretch } from "../messages/pieces.js";

const WEB_ADDRESS = /\bhttps?:\/\/[^\s<>"]*[^\s<>".,;:!?)']/;
const MAIL_ADDRESS = /(?<![\w.+-])[\w.+-]+@[\w-]+(?:\.[\w-]+)+/;
const MARKDOWN_CODE = /`[^`\n]+`/;
const VERBATIM = new RegExp(
  `(${[MARKDOWN_CODE, WEB_ADDRESS, MAIL_ADDRESS].map(({ source }) => source).join("|")})`,
);

const CODE_TAG = /^<(code|kbd|samp|var|pre)\d*[\s>]/i;

/** Protects what a person would know to leave alone: code, and web and mail addresses. */
export function withVerbatim(pieces: Stretch[]): Stretch[] {
  /** How many tags are open, from the outermost one of code inwards. */
  let depth = 0;
  return pieces.flatMap((piece): Stretch[] => {
    const { kind, text } = piece;
    if (kind === "open" && (depth || CODE_TAG.test(text))) depth++;
    if (kind === "close" && depth) depth--;
    if (kind !== "text") return [piece];
    if (depth) return [{ kind: "placeholder", text }];
    return text
      .split(VERBATIM)
      .map((run, index) => ({ kind: index % 2 ? "placeholder" : "text", text: run }));
  });
}
