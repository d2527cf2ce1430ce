// The demo's stand-in for a translation service. Its releases live in memory.
import { json } from "node:stream/consumers";
import { createRelease } from "idiom-web/providers";

const MAX_BODY_BYTES = 4096;
const MAX_TEXT_LENGTH = 120;
const LOOPBACK_HOST = /^(127\.0\.0\.1|localhost)(:\d+)?$/;

/** @typedef {import("node:http").IncomingMessage} Request */
/** @typedef {import("node:http").ServerResponse} Response */

/** @param {number} status @param {string} message */
const refusal = (status, message) => Object.assign(new Error(message), { status });

/** Any site that the developer visits could otherwise post here. @param {Request} request */
function checkSender({ method, headers }) {
  if (method !== "POST") throw refusal(405, "Use POST.");
  if (!LOOPBACK_HOST.test(headers.host ?? "") || headers.origin !== `http://${headers.host}`)
    throw refusal(403, "Only the demo's own pages, on 127.0.0.1 or localhost, may publish.");
}

/** @param {Request} request */
async function readJson(request) {
  if (!(Number(request.headers["content-length"]) <= MAX_BODY_BYTES))
    throw refusal(413, `Send a Content-Length of at most ${MAX_BODY_BYTES} bytes.`);
  return json(request).catch(() => {
    throw refusal(400, "Send JSON with a locale and a headline.");
  });
}

/** @param {string[]} locales Those that may be edited. */
export function createPublishing(locales) {
  const catalogues = {};
  /** Old bundles stay, for a page that has just read the old manifest. */
  const files = new Map();

  function release() {
    for (const { name, text } of createRelease(catalogues).files) files.set(name, text);
  }

  /** An empty headline is untranslated, so the site's own shows again. */
  function edit(change) {
    const { locale, headline } = change ?? {};
    if (!locales.includes(locale)) throw refusal(400, `The locale must be one of ${locales}.`);
    if (typeof headline !== "string" || headline.length > MAX_TEXT_LENGTH)
      throw refusal(400, `The headline must be text of at most ${MAX_TEXT_LENGTH} characters.`);
    catalogues[locale] = { default: { hero: { title: headline.trim() } } };
  }

  release();
  return {
    /** @param {Request} request @param {Response} response */
    async publish(request, response) {
      try {
        checkSender(request);
        edit(await readJson(request));
        release();
        response.writeHead(204).end();
      } catch ({ status = 500, message }) {
        response.writeHead(status, { "content-type": "text/plain" }).end(message);
      }
    },

    /** @param {Request} request @param {Response} response */
    serveRelease(request, response) {
      const text = files.get(request.url.split("?")[0].slice(1));
      if (!text) return void response.writeHead(404).end();
      response.writeHead(200, { "content-type": "application/json", "cache-control": "no-cache" });
      response.end(text);
    },
  };
}
