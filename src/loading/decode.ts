import { type ParseError, printParseErrorCode, stripComments, visit } from "jsonc-parser";
import { explain, failure } from "../core/errors.js";
import { enforce, MAX_BUNDLE_BYTES, MAX_DEPTH } from "../core/limits.js";
import { type Decoder, decodePlain, htmlInsteadOfJson, looksLikeHtml } from "./decode-plain.js";

type Encoding = "utf-8" | "utf-16le" | "utf-16be";

/** JSON starts with an ASCII character, so UTF-16 shows even without a byte-order mark. */
export function encodingOf([first, second]: Uint8Array): Encoding {
  if ((first === 0xff && second === 0xfe) || (first && second === 0)) return "utf-16le";
  if ((first === 0xfe && second === 0xff) || (first === 0 && second)) return "utf-16be";
  return "utf-8";
}

const lineAt = (text: string, offset: number): number =>
  text.slice(0, offset).split(/\r\n?|\n/).length;

/** Such a file would pass for UTF-16 with a NUL after each character. */
const isUtf32 = (bytes: Uint8Array): boolean =>
  bytes.length >= 4 && (!(bytes[0] || bytes[1]) || !(bytes[2] || bytes[3]));

/** The text up to the first invalid byte, and whether that is only an unfinished last character. */
function validStart(bytes: Uint8Array, encoding: Encoding): [text: string, isCutShort: boolean] {
  let text = "";
  let valid = 0;
  for (let invalid = bytes.length + 1; invalid - valid > 1; ) {
    const middle = (valid + invalid) >>> 1;
    try {
      const decoder = new TextDecoder(encoding, { fatal: true });
      text = decoder.decode(bytes.subarray(0, middle), { stream: true });
      valid = middle;
    } catch {
      invalid = middle;
    }
  }
  return [text, valid === bytes.length];
}

const faultAt = (line: number, problem: string): Error =>
  failure("invalid-catalogue", `line ${line}: ${problem}`, { line });

/** The text of a file in UTF-8 or UTF-16, without its byte-order mark. It never guesses. */
export function decodeText(bytes: Uint8Array): string {
  const encoding = encodingOf(bytes);
  if (isUtf32(bytes)) throw faultAt(1, "UTF-32 or not text; save the file as UTF-8");
  try {
    // An editor that did not know the first mark may have added a second.
    return new TextDecoder(encoding, { fatal: true }).decode(bytes).replace(/^\uFEFF+/, "");
  } catch {
    const [text, isCutShort] = validStart(bytes, encoding);
    throw faultAt(
      lineAt(text, text.length),
      isCutShort
        ? "the file ends in the middle of a character; it may be truncated"
        : `not valid ${encoding.toUpperCase()} (Windows-1252, perhaps); save the file as UTF-8`,
    );
  }
}

/** `isOpen` says whether an object or array has yet to be closed there. */
function syntaxError(text: string, { error, offset, length }: ParseError, isOpen: boolean): Error {
  const end = text.trimEnd().length;
  const name = printParseErrorCode(error)
    .replace(/\B[A-Z]/g, " $&")
    .toLowerCase();
  const isLastToken = offset + length >= end && !/[}\]]/.test(text.charAt(offset));
  const isCutShort = !length || (isOpen && isLastToken);
  const cure = isCutShort ? "the file ends early; it may be truncated" : "fix the syntax";
  return faultAt(lineAt(text, Math.min(offset, end)), `invalid JSON (${name}); ${cure}`);
}

/** Parses JSON that may have comments and trailing commas. */
function parseJson(text: string): unknown {
  if (text.trimStart().startsWith("<")) throw htmlInsteadOfJson();
  let depth = 0;
  let lastComma = -1;
  const kept: string[] = [];
  let keptUpTo = 0;
  const open = (): void => {
    lastComma = -1;
    enforce(++depth, MAX_DEPTH, "levels of JSON");
  };
  const close = (): void => {
    depth--;
    if (lastComma < 0) return;
    kept.push(text.slice(keptUpTo, lastComma));
    keptUpTo = lastComma + 1;
    lastComma = -1;
  };
  visit(
    text,
    {
      onObjectBegin: open,
      onArrayBegin: open,
      onObjectEnd: close,
      onArrayEnd: close,
      onLiteralValue: () => {
        lastComma = -1;
      },
      onSeparator: (character, offset) => {
        lastComma = character === "," ? offset : -1;
      },
      onError: (error, offset, length) => {
        throw syntaxError(text, { error, offset, length }, depth > 0);
      },
    },
    { allowTrailingComma: true, allowEmptyContent: true },
  );
  // JSON.parse builds the result, as it alone treats a key named __proto__ as any other.
  return JSON.parse(stripComments(kept.join("") + text.slice(keptUpTo)).trim() || "{}");
}

/** Reads JSON as people save it, or throws an error with the file, the cause and the line. */
export function decodeWithin(maxBytes: number, bytes: Uint8Array, file: string): unknown {
  try {
    enforce(bytes.length, maxBytes, "bytes");
    try {
      return decodePlain(bytes, file);
    } catch {
      if (looksLikeHtml(bytes)) throw htmlInsteadOfJson();
      return parseJson(decodeText(bytes));
    }
  } catch (cause) {
    throw explain(cause, "invalid-catalogue", file, { file });
  }
}

/** Reads a catalogue that a page has fetched. */
export const decode: Decoder = (bytes, file) => decodeWithin(MAX_BUNDLE_BYTES, bytes, file);
