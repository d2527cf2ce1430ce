import { expect } from "@open-wc/testing";
import {
  createSite,
  cut,
  drop,
  hold,
  redirect,
  reply,
  sequence,
  status,
  until,
} from "../../support/browser.mjs";

const plain = { "/": "<!doctype html><p>Plain</p>" };
const noIdiom = { wait: "scripts" };
const outcome = (promise) => promise.then((response) => response.text()).catch(() => "failed");

describe("a test site", () => {
  it("has storage of its own, shared by its tabs", async () => {
    const [site, other] = await Promise.all([createSite(plain), createSite(plain)]);
    (await site.open("/", noIdiom)).window.localStorage.setItem("mark", "1");
    const second = await site.open("/", noIdiom);
    await until(() => second.window.localStorage.getItem("mark"));
    expect((await other.open("/", noIdiom)).window.localStorage.getItem("mark")).to.equal(null);
    expect(localStorage.getItem("mark")).to.equal(null);
  });

  it("prepares a page before its scripts, and records what they do", async () => {
    const site = await createSite({
      "/": `<!doctype html><script>console.error(navigator.languages, mark); throw "thrown"</script>
        <script>Promise.reject("rejected")</script>`,
    });
    const before = (view) => Object.assign(view, { mark: 7 });
    const tab = await site.open("/", { ...noIdiom, languages: ["fr", "de"], before });
    await until(() => tab.uncaught.length === 2);
    expect(tab.uncaught.splice(0)).to.deep.equal(["thrown", "rejected"]);
    expect(tab.logged).to.deep.equal(["fr,de 7"]);
    expect(tab.document.compatMode).to.equal("CSS1Compat");
  });

  it("enforces its Content Security Policy", async () => {
    const csp = "default-src 'self'; require-trusted-types-for 'script'";
    const site = await createSite({ "/": "<script>window.ran = true</script>" }, { csp });
    const tab = await site.open("/", noIdiom);
    await until(() => tab.violations.length);
    expect(tab.window.ran).to.equal(undefined);
  });

  it("lets another site read it only with cors", async () => {
    const tab = await (await createSite(plain)).open("/", noIdiom);
    const closed = await createSite({ "/a": "A" });
    const open = await createSite({ "/a": "A" }, { cors: true });
    const init = { method: "PUT", headers: { authorization: "x" }, body: "sent" };
    expect(await outcome(tab.window.fetch(closed.url("/a")))).to.equal("failed");
    expect(await outcome(tab.window.fetch(open.url("/a?b=c"), init))).to.equal("A");
    expect(open.preflights).to.have.length(1);
    expect(open.requests()[0]).to.deep.include({ method: "PUT", query: { b: "c" }, body: "sent" });
  });

  it("plays scripted replies", async () => {
    const held = hold("late");
    const site = await createSite({
      "/turns": sequence(status(503), { a: 1 }),
      "/moved": redirect("/any/thing"),
      "/any/*": ({ path }) => path,
      "/bytes": new Uint8Array([0xc3, 0xb6]),
      "/cut": cut("abcdef"),
      "/drop": drop(),
      "/held": held,
    });
    const get = (path) => outcome(fetch(site.url(path)));
    const late = get("/held");
    await held.requested;
    expect((await fetch(site.url("/turns"))).status).to.equal(503);
    const paths = ["/turns", "/moved", "/bytes", "/cut", "/drop"];
    const bodies = ['{"a":1}', "/any/thing", "ö", "failed", "failed"];
    expect(await Promise.all(paths.map(get))).to.deep.equal(bodies);
    expect(site.requests("/held")[0].status).to.equal(undefined);
    held.release();
    expect(await late).to.equal("late");
    await site.close();
    expect(await get("/bytes")).to.equal("failed");
  });

  it("answers a matching ETag with 304", async () => {
    const site = await createSite({ "/a": reply("A", { etag: "v1" }) });
    const response = await fetch(site.url("/a"), { headers: { "if-none-match": '"v1"' } });
    expect(response.status).to.equal(304);
  });
});
