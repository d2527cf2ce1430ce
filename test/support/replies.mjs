import { sleep } from "./until.mjs";

/**
 * @typedef {object} Request
 * @property {string} method
 * @property {string} url The path and the query.
 * @property {string} path
 * @property {Record<string, string>} query
 * @property {Record<string, string>} headers Names are in lower case.
 * @property {string} body
 * @property {number} [status] What the site answered, once it has.
 *
 * @typedef {object} Reply
 * @property {number} status
 * @property {Record<string, string>} [headers]
 * @property {string | Uint8Array} [body]
 * @property {string} [file] A file of the project, sent as the body.
 * @property {"drop" | "cut" | "stall"} [ending]
 *
 * @typedef {string | Uint8Array | object | ((request: Request) => Route | Promise<Route>)} Route
 */

/** Tells a reply from an object that is to be sent as JSON. */
class Scripted {
  /** @param {Reply} fields */
  constructor(fields) {
    Object.assign(this, fields);
  }
}

const TEXT_TYPES = {
  css: "text/css",
  html: "text/html",
  js: "text/javascript",
  json: "application/json",
  mjs: "text/javascript",
  svg: "image/svg+xml",
};

/** @param {string} text @param {string} path */
function typeOf(text, path) {
  if (/^\s*<(!doctype )?html/i.test(text)) return TEXT_TYPES.html;
  return TEXT_TYPES[/\.(\w+)$/.exec(path)?.[1] ?? "html"] ?? "text/plain";
}

/**
 * @param {Route} route
 * @param {Request} request
 * @returns {Promise<Reply>}
 */
export async function resolveRoute(route, request) {
  if (typeof route === "function") return resolveRoute(await route(request), request);
  if (route instanceof Scripted) return route;
  if (route == null) return { status: 404 };
  if (ArrayBuffer.isView(route)) return { status: 200, body: route };
  const isText = typeof route === "string";
  const type = isText ? typeOf(route, request.path) : TEXT_TYPES.json;
  const headers = { "content-type": `${type}; charset=utf-8` };
  return { status: 200, headers, body: isText ? route : JSON.stringify(route) };
}

/**
 * A body with a status or headers of its own. With `etag`, a matching If-None-Match gets a 304.
 * @param {Route} body
 * @param {{ status?: number, headers?: Record<string, string>, etag?: string, ending?: Reply["ending"] }} options
 * @returns {Route}
 */
export function reply(body, { headers = {}, etag, ...fields } = {}) {
  return async (request) => {
    const base = await resolveRoute(body, request);
    const merged = { ...base.headers, ...Object.fromEntries(new Headers(headers)) };
    if (etag) merged.etag = `"${etag}"`;
    const unchanged = etag && request.headers["if-none-match"] === merged.etag;
    return new Scripted({
      ...(unchanged ? { status: 304 } : { ...base, ...fields }),
      headers: merged,
    });
  };
}

/** @param {number} code @param {Record<string, string>} [headers] */
export const status = (code, headers) => reply("", { status: code, headers });

/** @param {string} location */
export const redirect = (location, code = 302) => status(code, { location });

/** @param {string} path From the project's root, such as `node_modules/axe-core/axe.js`. */
export const file = (path) => new Scripted({ status: 200, file: path });

/** Never answers. */
export const hang = () => () => new Promise(() => {});

/** Closes the connection without a word, as a server that is down does. */
export const drop = () => reply("", { ending: "drop" });

/** Sends the headers and half of the body, then closes the connection. @param {Route} body */
export const cut = (body) => reply(body, { ending: "cut" });

/** Sends the headers and half of the body, then nothing more. @param {Route} body */
export const stall = (body) => reply(body, { ending: "stall" });

/** @param {number} ms @param {Route} route */
export const delay = (ms, route) => () => sleep(ms).then(() => route);

/** One route for each request in turn; the last one repeats. @param {Route[]} routes */
export function sequence(...routes) {
  return () => (routes.length > 1 ? routes.shift() : routes[0]);
}

/**
 * Keeps requests waiting until `release()`. `requested` resolves when the first one arrives.
 * @param {Route} route
 * @returns {Route & { requested: Promise<Request>, release(): void }}
 */
export function hold(route) {
  let arrive;
  let release;
  const requested = new Promise((resolve) => {
    arrive = resolve;
  });
  const released = new Promise((resolve) => {
    release = resolve;
  });
  const held = (request) => {
    arrive(request);
    return released.then(() => route);
  };
  return Object.assign(held, { requested, release });
}

/** Text that is compressed on the wire. @param {string} text */
export async function gzip(text) {
  const stream = new Blob([text]).stream().pipeThrough(new CompressionStream("gzip"));
  const packed = new Uint8Array(await new Response(stream).arrayBuffer());
  return reply(packed, { headers: { "content-encoding": "gzip" } });
}
