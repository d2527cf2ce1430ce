// Debian's python3.11-doc: a real site of 530 pages and 57,000 texts.
import { existsSync } from "node:fs";
import { cp, readFile, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { createFolder } from "./node.mjs";

const INSTALLED = "/usr/share/doc/python3.11/html";

export const TARGETS = ["es", "de", "fr"];
export const FLAGS = [
  "site",
  "--auto",
  "--locales",
  `en ${TARGETS.join(" ")}`,
  "--catalogues",
  "texts",
];

/** A folder with a copy of it in `site`. */
export async function copyPythonDoc(owner) {
  if (!existsSync(INSTALLED)) throw new Error("Install Debian's python3.11-doc first.");
  const folder = await createFolder(owner);
  await cp(INSTALLED, join(folder, "site"), { recursive: true, dereference: true });
  return folder;
}

/** Gives each extracted entry its source text, with its locale in front: "(de) Text". */
export async function translateByHand(folder) {
  const pathOf = (locale) => join(folder, "texts", locale, "default.json");
  const read = async (locale) => JSON.parse(await readFile(pathOf(locale), "utf8"));
  const source = new Map(Object.entries(await read("en")));
  for (const locale of TARGETS) {
    const entries = Object.keys(await read(locale)).map((key) => [
      key,
      `(${locale}) ${source.get(key) ?? source.get(key.replace(/_many$/, "_other"))}`,
    ]);
    await writeFile(pathOf(locale), `${JSON.stringify(Object.fromEntries(entries), null, 2)}\n`);
  }
}
