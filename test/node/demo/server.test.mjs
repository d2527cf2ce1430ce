import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { cp, symlink } from "node:fs/promises";
import { request } from "node:http";
import { join, relative } from "node:path";
import { createInterface } from "node:readline";
import { after, test } from "node:test";
import { startDemoServer } from "../../../scripts/demo-server.mjs";
import { createFolder, root } from "../../support/node.mjs";

const server = await startDemoServer();
after(server.close);
const { origin } = new URL(server.url);

const get = async (url) => (await fetch(url)).text();
const manifest = () => get(`${origin}/releases/manifest.json`);

/** Unlike fetch, this sends any Host and leaves the path as written. */
async function statusOf(path, { method = "GET", headers = {}, body } = {}) {
  const [response] = await once(request(origin, { path, method, headers }).end(body), "response");
  return response.resume().statusCode;
}

test("npm start builds a checkout that has no dist, serves it and prints where", async (t) => {
  // A copy, as the build would pull dist from under the other tests.
  const copy = await createFolder(t);
  const isNeeded = (path) => !/^(\.git|dist|node_modules|test)$/.test(relative(root, path));
  await cp(root, copy, { recursive: true, filter: isNeeded });
  await symlink(join(root, "node_modules"), join(copy, "node_modules"));
  const npm = spawn("npm", ["start"], {
    cwd: copy,
    env: { ...process.env, PORT: "0" },
    stdio: ["ignore", "pipe", "inherit"],
    detached: true,
  });
  t.after(() => npm.exitCode ?? process.kill(-npm.pid));

  let url;
  for await (const line of createInterface(npm.stdout)) {
    url = /http:\/\/127\.0\.0\.1:\d+\//.exec(line)?.[0];
    if (url) break;
  }
  assert.ok(url, "npm start ended without printing a loopback URL.");
  assert.match(await get(url), /data-idiom="hero.title"/);
  assert.match(await get(`${url}idiom.js`), /idiom-text/);
});

for (const [path, status] of [
  ["/de/checkout.html?x=1", 200],
  ["/en-GB", 200],
  ["/ar?x=1", 200],
  ["/vendor/lit/index.js", 200],
  ["/fr/", 404],
  ["/releases/absent.json", 404],
  ["/cli.js", 404],
  ["/../package.json", 404],
  ["/vendor/idiom-web/../../package.json", 404],
  ["/publish", 405],
]) {
  test(`GET ${path} answers ${status}`, async () => assert.equal(await statusOf(path), status));
}

const change = { locale: "de", headline: "Neu" };

for (const [title, status, headers, body] of [
  ["another origin", 403, { origin: "http://example.test" }, change],
  ["no origin", 403, {}, change],
  ["another host name", 403, { host: "example.test", origin: "http://example.test" }, change],
  ["broken JSON", 400, { origin }, "{"],
  ["null", 400, { origin }, "null"],
  ["an unknown locale", 400, { origin }, { ...change, locale: "__proto__" }],
  ["a headline that is not text", 400, { origin }, { ...change, headline: {} }],
  ["a long headline", 400, { origin }, { ...change, headline: "x".repeat(121) }],
  ["a large body", 413, { origin }, { ...change, padding: "x".repeat(5000) }],
]) {
  test(`publishing refuses ${title}, and releases nothing`, async () => {
    const before = await manifest();
    const text = typeof body === "string" ? body : JSON.stringify(body);
    assert.equal(await statusOf("/publish", { method: "POST", headers, body: text }), status);
    assert.equal(await manifest(), before);
  });
}

test("publishing takes a change from the demo's own origin", async () => {
  const post = { method: "POST", headers: { origin }, body: JSON.stringify(change) };
  assert.equal(await statusOf("/publish", post), 204);
  const bundle = JSON.parse(await manifest()).catalogues.de.default;
  assert.equal(JSON.parse(await get(`${origin}/releases/${bundle}`)).hero.title, "Neu");
});
