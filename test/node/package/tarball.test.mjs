import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { readFile, symlink, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { after, test } from "node:test";
import { publint } from "publint";
import { formatMessage } from "publint/utils";
import { root } from "../../support/node.mjs";
import { entries, evaluate, install, manifest, pack, run, USER_SCRIPT } from "./project.mjs";

const { tarball, files } = await pack({ after });
const folder = await install({ after }, tarball);
const installed = (path) => join(folder, "node_modules/idiom-web", path);
const tool = (name) => join(root, "node_modules/.bin", name);

test("the tarball holds the built files, their maps and the notices, and nothing else", () => {
  const outsideDist = files.filter((path) => !path.startsWith("dist/"));
  assert.deepEqual(
    outsideDist.filter((path) => !["LICENSE", "README.md", "package.json"].includes(path)),
    [],
  );
  for (const path of ["LICENSE", "dist/idiom.js", "dist/idiom.js.map"]) {
    assert.ok(existsSync(installed(path)), path);
  }
});

test("the notices name the libraries that idiom.js bundles", async () => {
  const { sources } = JSON.parse(await readFile(installed("dist/idiom.js.map"), "utf8"));
  const bundled = sources.flatMap(
    (path) => /.*node_modules\/((@[^/]+\/)?[^/]+)/.exec(path)?.[1] ?? [],
  );
  const notices = await readFile(installed("dist/idiom-licenses.txt"), "utf8");
  assert.ok(bundled.includes("idb-keyval"));
  assert.deepEqual(
    [...bundled, "make-plural"].filter((name) => !notices.includes(name)),
    [],
  );
});

test("createIdiom works from Node", async () => {
  assert.equal(await evaluate(folder, USER_SCRIPT), "22 файла\n");
});

test("the command runs", async () => {
  assert.match(await run(folder, "npx", "--no", "--", "idiom", "--help"), /idiom/);
});

test("every entry imports in Node, beside its peers", async (t) => {
  const peers = Object.keys(manifest.peerDependencies ?? {});
  for (const peer of peers)
    await symlink(join(root, "node_modules", peer), join(folder, "node_modules", peer), "junction");
  for (const name of Object.keys(entries)) {
    await t.test(name, async () => {
      const count = await evaluate(
        folder,
        `console.log(Object.keys(await import("${name}")).length)`,
      );
      assert.ok(Number(count) > 0);
    });
  }
});

test("the types compile in a strict project, and catch a mistake", async () => {
  const imports = Object.keys(entries).map(
    (name, index) => `export * as e${index} from "${name}";`,
  );
  const usage = `
    import { bind, createIdiom } from "idiom-web";
    const idiom = createIdiom({ locale: "de", sources: [async () => ({ hi: "Hallo" })] });
    export const text: string = idiom.t("hi", { name: "Tim" }, { count: 2 });
    bind(idiom, document.body).dispose();
    // @ts-expect-error
    createIdiom({ locale: 5 });`;
  await writeFile(join(folder, "user.ts"), imports.join("\n") + usage);
  await run(
    folder,
    tool("tsc"),
    "--strict",
    "--noEmit",
    "--target",
    "es2022",
    "--module",
    "nodenext",
    "user.ts",
  );
});

test("publint has no complaint", async () => {
  const bytes = new Uint8Array(await readFile(tarball));
  const { messages, pkg } = await publint({ pack: { tarball: bytes.buffer }, level: "warning" });
  assert.deepEqual(
    messages.map((message) => formatMessage(message, pkg)),
    [],
  );
});

test("arethetypeswrong has no complaint about an ESM-only package", async () => {
  await run(folder, tool("attw"), tarball, "--profile", "esm-only", "--no-definitely-typed");
});
