import { createReadStream } from "node:fs";
import { writingOf } from "../../core/locale.js";
import { findReference } from "./reference.js";
import { decodePieces } from "./text-stream.js";

/** What Excel saves plain "CSV" in, by the language and script of its user. */
const LEGACY_ENCODINGS: [RegExp, string][] = [
  [/Cyrl/, "windows-1251"],
  [/Grek/, "windows-1253"],
  [/Hebr/, "windows-1255"],
  [/Arab/, "windows-1256"],
  [/Thai/, "windows-874"],
  [/Jpan/, "shift_jis"],
  [/Kore/, "euc-kr"],
  [/Hans/, "gbk"],
  [/Hant/, "big5"],
  [/^(bs|cs|hr|hu|pl|ro|sk|sl|sq|sr)-/, "windows-1250"],
  [/^(az|tr)-/, "windows-1254"],
  [/^(et|lt|lv)-/, "windows-1257"],
  [/^vi-/, "windows-1258"],
];

/** For a file that is not Unicode, the encoding of its language. Its references tell that best. */
export async function guessLegacyEncoding(
  path: string,
  locale = "en",
): Promise<string | undefined> {
  let guess: string | undefined;
  const noteGuess = (start: string): undefined => {
    const writing = writingOf(findReference(start)?.locale ?? locale);
    guess = LEGACY_ENCODINGS.find(([users]) => users.test(writing))?.[1] ?? "windows-1252";
  };
  try {
    for await (const _ of decodePieces(createReadStream(path), noteGuess));
    return undefined;
  } catch {
    return guess;
  }
}
