import { createReadStream } from "node:fs";
import { TextDecoder } from "@exodus/bytes/encoding.js";
import { encodingOf } from "../../loading/decode.js";
import { enforceRowLength } from "./file-limits.js";

/** Tells a legacy encoding from a file's first bytes, given as Latin-1. */
export type FindEncoding = (start: string) => string | undefined;

const UTF_8_MARK = 0xef;

export const countLineBreaks = (text: string): number => text.split("\n").length - 1;

function decoderFor(start: Buffer, findEncoding?: FindEncoding): InstanceType<typeof TextDecoder> {
  if (start.subarray(0, 4).includes("\0\0"))
    throw new Error("line 1: UTF-32 or not text; save the file as UTF-8");
  const unicode = encodingOf(start);
  const isMarked = unicode !== "utf-8" || start[0] === UTF_8_MARK;
  const label = (!isMarked && findEncoding?.(start.toString("latin1"))) || unicode;
  try {
    return new TextDecoder(label, { fatal: true });
  } catch {
    throw new Error(`it cannot be read as ${label}, which it declares. Save it as UTF-8`);
  }
}

/** `line` is where the bytes start, which may be in the middle of a character. */
function invalidText(bytes: Buffer, encoding: string, line: number): Error {
  const [valid] = new TextDecoder(encoding)
    .decode(bytes)
    .replace(/^\uFFFD+/, "")
    .split("\uFFFD");
  const guess = encoding === "utf-8" ? " (Windows-1252, perhaps)" : "";
  return new Error(
    `line ${line + countLineBreaks(valid)}: not valid ${encoding.toUpperCase()}${guess}; save the file as UTF-8`,
  );
}

/** Text piece by piece, with plain line ends and no byte-order mark. */
export async function* decodePieces(
  chunks: AsyncIterable<Buffer>,
  findEncoding?: FindEncoding,
): AsyncGenerator<string> {
  let decoder: InstanceType<typeof TextDecoder> | undefined;
  let [line, last] = [1, ""];
  for await (const chunk of chunks) {
    decoder ??= decoderFor(chunk, findEncoding);
    let text: string;
    try {
      text = decoder.decode(chunk, { stream: true });
    } catch {
      throw invalidText(chunk, decoder.encoding, line);
    }
    // An editor that did not know the first mark may have added a second.
    if (!last) text = text.replace(/^\uFEFF+/, "");
    const piece = (last === "\r" ? text.replace(/^\n/, "") : text).replace(/\r\n?/g, "\n");
    last = text.at(-1) ?? last;
    line += countLineBreaks(piece);
    yield piece;
  }
  try {
    decoder?.decode();
  } catch {
    throw new Error(
      `line ${line}: the file ends in the middle of a character; it may be truncated`,
    );
  }
}

/** A file's lines, each with its line end. */
export async function* readLines(
  path: string,
  findEncoding?: FindEncoding,
): AsyncGenerator<string> {
  let rest = "";
  for await (const piece of decodePieces(createReadStream(path), findEncoding)) {
    const lines = (rest + piece).split("\n");
    rest = lines.pop() ?? "";
    enforceRowLength(rest.length);
    for (const line of lines) yield `${line}\n`;
  }
  if (rest) yield rest;
}
