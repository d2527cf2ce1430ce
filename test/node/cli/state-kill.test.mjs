// Files change only by being renamed into place, so a kill before each rename tries every moment.
import assert from "node:assert/strict";
import { utimes, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { test } from "node:test";
import { CLI, catalogues, page, project, run } from "./command.mjs";
import { KEY, standIn } from "./engines.mjs";

process.env.IDIOM_API_KEY = KEY;

const FILES = [
  "index.html",
  "locales/.idiom-state.json",
  "locales/en/default.json",
  "locales/de/default.json",
];

const snapshot = async (site) =>
  Object.fromEntries(await Promise.all(FILES.map(async (path) => [path, await site.text(path)])));

/** A killed command leaves its lock, which the next would wait ten seconds for. */
const ageLock = ({ folder }) => utimes(join(folder, "locales/.idiom-lock"), 0, 0);

/** Kills a verb at each of its writes in turn. A second run must end where an unbroken one does. */
async function killAtEachWrite(t, files, args, inspect) {
  const unbroken = await project(t, files);
  await unbroken.idiom(...args);
  for (let at = 1; ; at++) {
    const site = await project(t, files);
    const killer = new URL(`kill-at-write.mjs?at=${at}`, import.meta.url);
    const { stdout } = await run(site.folder, args, [process.execPath, "--import", killer, CLI]);
    if (stdout) return at - 1;
    await ageLock(site);
    await inspect(site, (await site.report()).progress[0]);
    await site.idiom(...args);
    // This drops the records that a kill left unused.
    if (args[0] !== "extract") await site.idiom("extract");
    assert.deepEqual(await snapshot(site), await snapshot(unbroken), `killed at write ${at}`);
  }
}

const body = (texts) =>
  page(
    Object.entries(texts)
      .map(([key, text]) => `<p data-idiom="${key}">${text}</p>`)
      .join(""),
  );

test("a kill at any moment leaves catalogues and state in step", async (t) => {
  const engine = await standIn(t, "deepl");
  const site = await project(t, {
    "index.html": body({ mine: "Old", draft: "Older", from: "Moved", gone: "Gone" }),
    ...catalogues({ de: { mine: "Alt", from: "Bewegt", gone: "Weg" } }),
  });
  await site.idiom("extract");
  await site.idiom(...engine.args);
  await writeFile(
    join(site.folder, "index.html"),
    body({ mine: "New", draft: "Newer", to: "Moved", more: "More" }),
  );

  const extract = ["extract", "--prune"];
  const extractWrites = await killAtEachWrite(
    t,
    await snapshot(site),
    extract,
    async (killed, { draft, outdated }) => {
      const isReworded = (await killed.catalogue("en")).mine === "New";
      assert.deepEqual([draft, outdated], isReworded ? [0, 2] : [1, 0]);
    },
  );
  assert.equal(extractWrites, 4);

  await site.idiom(...extract);
  const translateWrites = await killAtEachWrite(
    t,
    await snapshot(site),
    engine.args,
    async (killed, { translated, draft, outdated }) => {
      const isDrafted = (await killed.catalogue("de")).draft === "NEWER";
      assert.deepEqual([translated, draft, outdated], isDrafted ? [1, 2, 1] : [1, 0, 2]);
    },
  );
  assert.equal(translateWrites, 3);
});
