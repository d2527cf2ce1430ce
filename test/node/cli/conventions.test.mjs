import assert from "node:assert/strict";
import { chmod, mkdir, readFile, stat, symlink } from "node:fs/promises";
import { join } from "node:path";
import { test } from "node:test";
import { root } from "../../support/node.mjs";
import { CLI, catalogues, page, project, run } from "./command.mjs";

test("--help has an example of every verb, and each verb lists its flags", async (t) => {
  const { idiom } = await project(t);
  const help = await idiom("--help");
  assert.equal(help.status, 0);
  for (const verb of ["init", "extract", "check", "convert", "types", "release"]) {
    assert.match(help.stdout, new RegExp(`npx idiom-web ${verb} `));
    const own = await idiom(verb, "--help");
    assert.equal(own.status, 0);
    assert.match(own.stdout, new RegExp(`--locales LIST[^]*npx idiom-web ${verb} `));
  }
});

test("--version prints the package's version", async (t) => {
  const { version } = JSON.parse(await readFile(join(root, "package.json")));
  const { idiom } = await project(t);
  assert.deepEqual(await idiom("--version"), { status: 0, stdout: `${version}\n`, stderr: "" });
});

test("a wrong call exits with 2 and says what is wrong", async (t) => {
  const { idiom } = await project(t, { "index.html": page("") });
  for (const [args, message] of [
    [[], /Usage/],
    [["constructor"], /Unknown verb "constructor"/],
    [["check", "--stric"], /Unknown flag --stric/],
    [["check", "--locales", "--json"], /--locales needs a value/],
    [["check", "--strict=no"], /--strict takes no value/],
    [["check", "a", "b"], /"b" is one too many/],
    [["check", "nowhere"], /nowhere is not a folder/],
    [["check", "--syntax", "fluent"], /i18next, icu or mf2/],
    [["check", "--locales", "en ../x"], /"..\/x" is not a language tag/],
    [["check", "--config", '{"locals":1}'], /unknown option "locals"/],
    [["convert"], /Name the file or site folder/],
    [["release"], /--out DIR is required/],
  ]) {
    const { status, stdout, stderr } = await idiom(...args);
    assert.deepEqual({ status, stdout }, { status: 2, stdout: "" }, args.join(" "));
    assert.match(stderr, message);
    assert.doesNotMatch(stderr, /\n\s+at /);
  }
});

test("colour is for a terminal without NO_COLOR", async (t) => {
  const { folder } = await project(t, catalogues({ en: { a: "A" }, de: {} }));
  const isColoured = async (setUp) => {
    const preload = `data:text/javascript,process.env.TERM="xterm";delete process.env.NO_COLOR;${setUp}`;
    const { stdout } = await run(folder, ["check"], [process.execPath, "--import", preload, CLI]);
    assert.match(stdout, /1 warning/);
    return stdout.includes("\x1b[");
  };
  assert.equal(await isColoured(""), false);
  assert.equal(await isColoured("process.stdout.isTTY=true"), true);
  assert.equal(await isColoured('process.stdout.isTTY=true;process.env.NO_COLOR="1"'), false);
});

test("a catalogue cannot send control characters to the terminal", async (t) => {
  const { idiom } = await project(t, catalogues({ en: { "\x1b[2J\x9b": "$t(\x1b[31m)" } }));
  const { stdout } = await idiom("check");
  assert.match(stdout, /missing-reference/);
  assert.doesNotMatch(stdout, /[^\P{Cc}\n]/u);
});

test("a file is replaced in one step and keeps its permissions", async (t) => {
  const site = await project(t, {
    "index.html": page('<p data-idiom="a">A</p>'),
    ...catalogues({ en: {} }),
  });
  const path = join(site.folder, "locales/en/default.json");
  await chmod(path, 0o640);
  const before = await stat(path);
  await site.idiom("extract");
  const after = await stat(path);
  assert.notEqual(after.ino, before.ino);
  assert.equal(after.mode, before.mode);
  assert.deepEqual(await site.files(), [
    "index.html",
    "locales/de/default.json",
    "locales/en/default.json",
  ]);
});

test("no name, path or link leads a write out of the site", async (t) => {
  const text = '<p data-idiom="a">A</p>';
  for (const html of [
    page('<p data-idiom="a" data-idiom-namespace="../../../out/x">A</p>'),
    page(text, 'data-path="../out/{locale}.json"'),
    page(
      `<script type="application/json" data-idiom-config>{"locales":{"de":"../../out"}}</script>${text}`,
    ),
    page(text, 'data-path="linked/{locale}.json"'),
  ]) {
    const { folder, idiom, files } = await project(t, { "site/index.html": html });
    await mkdir(join(folder, "out"));
    await symlink("../out", join(folder, "site/linked"));
    const { status, stderr } = await idiom("extract", "site");
    assert.equal(status, 1);
    assert.match(stderr, /is outside site|cannot name a file/);
    assert.deepEqual(await files(), ["site/index.html"]);
  }
});

test("a refusal by the file system names the file, with no stack trace", async (t) => {
  const { idiom } = await project(t, {
    "index.html": page("<p data-idiom>Hi</p>"),
    locales: "a file",
  });
  const { status, stderr } = await idiom("extract");
  assert.equal(status, 1);
  assert.match(stderr, /^error: .*locales.*a file stands where a folder is needed[^\n]*\n$/);
});
