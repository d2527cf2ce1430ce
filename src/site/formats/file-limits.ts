import { readFileSync, statSync } from "node:fs";
import { enforce, MAX_MESSAGE_LENGTH } from "../../core/limits.js";
import { requireMemory } from "../../server/memory.js";
import { decodeJson, MAX_FILE_BYTES, shown } from "../project/files.js";

/** The characters that one row may take in its file. A file is read a row at a time. */
export const MAX_ROW_LENGTH = 2 * MAX_MESSAGE_LENGTH;

/** The texts of a file may take a quarter of the heap, as the site's own need the rest. */
const HEAP_SHARES = 4;

/** What a kept text costs beside its characters, with the objects that lead to it. */
const TEXT_BYTES = 100;

export const enforceRowLength = (length: number): void =>
  enforce(length, MAX_ROW_LENGTH, "characters in one row");

/** The pieces of a file that is being written, none longer than a row. Throws past the limits. */
export function* withinLimits(pieces: Iterable<string>): Generator<string> {
  let size = 0;
  for (const piece of pieces) {
    enforceRowLength(piece.length);
    size += Buffer.byteLength(piece);
    enforce(size, MAX_FILE_BYTES, "bytes");
    yield piece;
  }
}

/** Refuses a file that is held whole, in `growth` times its size, if the heap is too small. */
export const requireRoom = (path: string, growth: number): void =>
  requireMemory(statSync(path).size * growth, shown(path));

export function readWhole(path: string, growth: number): Buffer {
  requireRoom(path, growth);
  return readFileSync(path);
}

/** Makes the function that each text of a file goes through if it is to outlive its row. */
export function textKeeper(path: string): (text: string) => string {
  const file = shown(path);
  let [kept, granted] = [0, 0];
  return (text) => {
    kept += 2 * text.length + TEXT_BYTES;
    if (kept > granted) {
      granted = 2 ** Math.ceil(Math.log2(kept));
      requireMemory(granted * HEAP_SHARES, file);
    }
    // A substring would keep alive the whole piece of the file that it was cut from.
    return Buffer.from(text).toString();
  };
}

/** What a catalogue costs in memory, for each of its bytes and each of its entries. */
const JSON_GROWTH = 10;
const ENTRY_BYTES = 1500;

/** Refuses a JSON file that would fill the heap. Short entries cost far more than their size. */
export function requireRoomForJson(path: string): void {
  const bytes = readWhole(path, JSON_GROWTH);
  let entries = 0;
  for (let at = bytes.indexOf('":'); at >= 0; at = bytes.indexOf('":', at + 1)) entries++;
  requireMemory(bytes.length * JSON_GROWTH + entries * ENTRY_BYTES, shown(path));
}

export function parseJsonFile(path: string): unknown {
  requireRoomForJson(path);
  return decodeJson(readFileSync(path), shown(path));
}
