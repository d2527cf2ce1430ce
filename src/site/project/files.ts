import { randomUUID } from "node:crypto";
import * as fs from "node:fs";
import { basename, dirname, join, relative, resolve } from "node:path";
import { decodeWithin } from "../../loading/decode.js";
import { contains } from "../../server/paths.js";
import { Failure } from "./errors.js";

/** A path as messages show it: from the working folder, where it lies inside that. */
export function shown(path: string): string {
  return contains(".", path) ? relative(".", path) || "." : resolve(path);
}

/** Follows links as far as the path exists. */
export function realPath(path: string): string {
  const full = resolve(path);
  if (fs.existsSync(full) || full === dirname(full)) return fs.realpathSync(full);
  return join(realPath(dirname(full)), basename(full));
}

/** Tells a file from all others, whatever links or spellings lead to it. */
export function identityOf(path: string): string {
  const stats = fs.existsSync(path) ? fs.statSync(path, { bigint: true }) : undefined;
  return stats?.ino ? `${stats.dev}:${stats.ino}` : realPath(path);
}

/** The real place of `path`, which neither `..` nor a link may take out of `folder`. */
export function confine(folder: string, path: string): string {
  const target = realPath(resolve(folder, path));
  if (contains(realPath(folder), target)) return target;
  throw new Failure(
    `${shown(target)} is outside ${shown(folder)}, so it was not written. ` +
      "Check the path option, links, and the names of locales and namespaces.",
  );
}

/**
 * Writes a file below `folder` in one step: a reader sees the old content or the new, never part.
 * Returns false, and leaves the file alone, when it already holds this content.
 */
export function writeInside(folder: string, path: string, content: string | Uint8Array): boolean {
  const target = confine(folder, path);
  const bytes = typeof content === "string" ? Buffer.from(content) : content;
  const old = fs.statSync(target, { throwIfNoEntry: false });
  if (old?.size === bytes.length && fs.readFileSync(target).equals(bytes)) return false;
  replaceFile(target, (draft) => fs.writeFileSync(draft, bytes));
  return true;
}

const PIECE_CHARACTERS = 2 ** 16;

/** Like `writeInside`, for a text that need never be in memory whole. */
export function writeInPieces(folder: string, path: string, pieces: Iterable<string>): void {
  replaceFile(confine(folder, path), (draft) => {
    let pending = "";
    for (const piece of pieces) {
      pending += piece;
      if (pending.length < PIECE_CHARACTERS) continue;
      fs.writeFileSync(draft, pending);
      pending = "";
    }
    fs.writeFileSync(draft, pending);
  });
}

function replaceFile(target: string, fill: (descriptor: number) => void): void {
  fs.mkdirSync(dirname(target), { recursive: true });
  const draft = join(dirname(target), `.idiom-${randomUUID()}.tmp`);
  try {
    const descriptor = fs.openSync(draft, "wx");
    try {
      fill(descriptor);
    } finally {
      fs.closeSync(descriptor);
    }
    const old = fs.statSync(target, { throwIfNoEntry: false });
    if (old) fs.chmodSync(draft, old.mode);
    fs.renameSync(draft, target);
  } catch (error) {
    fs.rmSync(draft, { force: true });
    throw Object.assign(error as Error, { dest: shown(target) });
  }
}

/** Writes a file that the user named in full. */
export function writeNamed(path: string, content: string | Uint8Array): boolean {
  const target = realPath(path);
  return writeInside(dirname(target), target, content);
}

/**
 * The files below a folder, sorted, as relative paths with forward slashes. Links are followed,
 * except to a folder above themselves.
 */
export function listFiles(folder: string, skip: (path: string) => boolean = isTooling): string[] {
  const visit = (prefix: string, above: string[]): string[] => {
    const real = fs.realpathSync(join(folder, prefix));
    if (above.includes(real)) return [];
    return fs
      .readdirSync(real)
      .sort()
      .flatMap((name) => {
        const path = prefix + name;
        if (skip(path) || !fs.existsSync(join(real, name))) return [];
        const entry = fs.statSync(join(real, name));
        if (entry.isDirectory()) return visit(`${path}/`, [...above, real]);
        return entry.isFile() ? [path] : [];
      });
  };
  return visit("", []);
}

/** Hidden files and installed packages are no part of a site. */
export function isTooling(path: string): boolean {
  const name = basename(path);
  return name === "node_modules" || (name.startsWith(".") && name !== ".well-known");
}

export function isFolder(path: string): boolean {
  return fs.existsSync(path) && fs.statSync(path).isDirectory();
}

/** The most that a catalogue, or a translator's file, may hold. A page fetches far less. */
export const MAX_FILE_BYTES = 256 * 2 ** 20;

export const decodeJson = (bytes: Uint8Array, file: string): unknown =>
  decodeWithin(MAX_FILE_BYTES, bytes, file);
