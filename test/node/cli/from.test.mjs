import assert from "node:assert/strict";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import { createSite, redirect, reply, sequence, status } from "../../support/node.mjs";
import { catalogues, page, project } from "./command.mjs";

const bound = (key, more = "") => page(`<p data-idiom="${key}">Text of ${key}</p>${more}`);
const links = (...urls) => urls.map((url) => `<a href="${url}"></a>`).join("");
const typed = (body, type) => reply(body, { headers: { "content-type": type } });
const listing = (tag, urls) =>
  `<${tag}>${urls.map((url) => `<loc>${url}</loc>`).join("")}</${tag}>`;

test("reads one origin by its sitemaps and links, and only what it may", async (t) => {
  const other = await createSite(t, { "/": bound("elsewhere") });
  const site = await createSite(t, {});
  const leads = ["a.html#top", "/moved", "/away", "/private/", "/drafts/a", "/photo", "/a.pdf"];
  site.set({
    "/robots.txt": `User-agent: *\nDisallow: /private\nSitemap: ${site.url("/maps.xml")}`,
    "/maps.xml": listing("sitemapindex", [site.url("/map.xml.gz"), other.url("/map.xml")]),
    "/map.xml.gz": gzipSync(listing("urlset", [site.url("/post?a=1&amp;b=2"), other.url("/")])),
    "/": reply(
      bound(
        "home",
        `${links(...leads, "/gone", "/de/", "/old", other.url("/"))}
        <a rel="nofollow" href="/sign-out"></a><script type="module" src="/app.js"></script>`,
      ),
      { headers: { "set-cookie": "visit=1" } },
    ),
    "/app.js": 'import "./more.js";',
    "/more.js": 'idiom.t("scripted", { defaultValue: "Scripted" });',
    "/post": bound("post"),
    "/a.html": sequence(status(503, { "retry-after": "0" }), bound("busy")),
    "/moved": redirect("/new"),
    "/new": bound("new"),
    "/away": redirect(other.url("/")),
    "/photo": typed(bound("photo"), "image/png"),
    "/de/": bound("german").replace('lang="en"', 'lang="de"'),
    "/old": typed(
      Buffer.from(page('<p data-idiom="old">Café</p>'), "latin1"),
      "text/html; charset=iso-8859-1",
    ),
  });
  const { idiom, catalogue, report } = await project(t, {
    "theme.js": 'idiom.t("theme"); idiom.t("unseen");',
    ...catalogues({ de: { theme: "Thema", stale: "Alt" } }),
  });
  const flags = ["--from", site.url("/"), "--ignore", "drafts"];
  const result = await idiom("extract", "--prune", ...flags);
  assert.equal(result.status, 0, result.stderr);
  const keys = ["home", "post", "busy", "old", "new", "scripted"];
  assert.deepEqual(Object.keys(await catalogue("en")), keys);
  assert.deepEqual(Object.keys(await catalogue("de")), ["theme", ...keys]);
  assert.equal((await catalogue("en")).old, "Café");

  assert.deepEqual(other.requests(), []);
  assert.deepEqual(site.requests(/private|drafts|sign-out|\.pdf|idiom/), []);
  assert.equal(new URL(site.requests("/post")[0].url, site.url()).search, "?a=1&b=2");
  for (const { method, headers } of site.requests())
    assert.deepEqual([method, headers.cookie], ["GET", undefined]);
  assert.equal((await report(...flags)).coverage[0].total, keys.length);
});

test("a crawl that is cut short adds what it found, prunes nothing and fails", async (t) => {
  const site = await createSite(t, {
    "/": bound("home", links("/down")),
    "/down": status(503, { "retry-after": "3600" }),
  });
  const { idiom, catalogue } = await project(t, catalogues({ de: { down: "Unten" } }));
  const { status: exit, stderr } = await idiom("extract", "--prune", "--from", site.url("/"));
  assert.equal(exit, 1);
  assert.match(stderr, /\/down: It cannot be read: status 503.*Nothing is pruned/s);
  assert.deepEqual(await catalogue("de"), { down: "Unten", home: "" });
  assert.equal(site.requests("/down").length, 1);
});

test("refuses what it cannot or may not read, and writes nothing", async (t) => {
  const { idiom, files } = await project(t, {});
  const many = (site) => Array.from({ length: 5001 }, (_, index) => site.url(`/${index}`));
  for (const [routes, message] of [
    [() => ({ "/robots.txt": "User-agent: idiom-web\nDisallow: /" }), /robots\.txt forbids/],
    [() => ({ "/robots.txt": status(501) }), /robots\.txt cannot be read \(status 501\)/],
    [() => ({ "/": null }), /No page was found at .* \(status 404\)/],
    [(site) => ({ "/sitemap.xml": listing("urlset", many(site)) }), /limit of 5000 pages/],
    [() => ({ "/": bound("big", " ".repeat(26 * 2 ** 20)) }), /limit of 25 MB/],
  ]) {
    const site = await createSite(t, { "/": bound("home") });
    site.set(routes(site));
    const result = await idiom("extract", "--from", site.url("/"));
    assert.equal(result.status, 1);
    assert.match(result.stderr, message);
  }
  assert.equal((await idiom("check", "--from", "site")).status, 2);
  assert.deepEqual(await files(), []);
});

test("follows robots.txt to another host, and applies it to the first", async (t) => {
  const other = await createSite(t, { "/rules.txt": "User-agent: *\nDisallow: /private" });
  const site = await createSite(t, {
    "/robots.txt": redirect(other.url("/rules.txt")),
    "/": bound("home", links("/private", "/open")),
    "/private": bound("private"),
    "/open": bound("open"),
  });
  const { idiom, catalogue } = await project(t, {});
  await idiom("extract", "--from", site.url("/"));
  assert.deepEqual(Object.keys(await catalogue("en")), ["home", "open"]);
  assert.deepEqual(
    other.requests().map(({ path }) => path),
    ["/rules.txt"],
  );
});

const SITEMAPS = {
  text: (url) => `\ufeff${url}\r\n`,
  RSS: (url, wrong) =>
    `<rss><channel><link>${wrong}</link><item><link><![CDATA[${url}]]></link></item></channel></rss>`,
  Atom: (url, wrong) =>
    `<feed><entry><link rel="edit" href="${wrong}"/><link href="${url}"/></entry></feed>`,
  "XML with a prefix, a comment and pictures": (url, wrong) =>
    `<s:urlset xmlns:s="s"><!-- <s:loc>${wrong}</s:loc> --><s:url><s:loc> ${url} </s:loc>
      <image:image><image:loc>${wrong}</image:loc></image:image></s:url></s:urlset>`,
};

for (const [form, spell] of Object.entries(SITEMAPS)) {
  test(`reads a sitemap in ${form}`, async (t) => {
    const site = await createSite(t, { "/": bound("home"), "/a": bound("a"), "/b": bound("b") });
    site.set({
      "/robots.txt": `Sitemap: ${site.url("/map")}`,
      "/map": spell(site.url("/a"), site.url("/b")),
    });
    const { idiom, catalogue } = await project(t, {});
    await idiom("extract", "--from", site.url("/"));
    assert.deepEqual(Object.keys(await catalogue("en")), ["home", "a"]);
  });
}
