import assert from "node:assert/strict";
import { test } from "node:test";
import { build, catalogues, page } from "./built.mjs";

const HELLO = page(`<h1 data-idiom="hi">Hello</h1>`);
const RULES =
  'AuthType Basic\r\nAuthUserFile "/srv/my site/members/.htpasswd"\r\nRequire valid-user\r\n';
const SITE = {
  "index.html": HELLO,
  ".htaccess": "Options -Indexes",
  ".htpasswd-old": "Named by no rule",
  "members/.htaccess": RULES,
  "members/.htpasswd": "tim:secret",
  "members/.env": "Not for any host",
  "members/board/index.html": HELLO,
  "staff/Web.config": "<configuration/>",
  "staff/index.html": HELLO,
  ...catalogues({ de: { hi: "Hallo" } }),
};

const guardsIn = async (built) =>
  (await built.files()).filter((path) => /(^|\/)(\.|Web\.config)/.test(path)).sort();

const BUILDS = {
  "a build": [[], ["", "de/", "en/"]],
  "a static build": [["--static"], ["", "de/", "en/"]],
  "a build that keeps the source's URLs": [["--keep-source-urls"], ["", "de/"]],
};

for (const [name, [flags, prefixes]] of Object.entries(BUILDS)) {
  test(`${name} guards each version of a folder as the folder is guarded`, async (t) => {
    const built = await build(t, SITE, { flags });
    const copies = prefixes.flatMap((prefix) => [
      `${prefix}members/.htaccess`,
      `${prefix}staff/Web.config`,
    ]);
    assert.deepEqual(await guardsIn(built), [".htaccess", "members/.htpasswd", ...copies].sort());
    assert.equal(await built.text("de/members/.htaccess"), RULES);
  });
}
