// Servers that speak each provider's protocol, as its documents and its own clients describe it.
import { strToU8, zipSync } from "fflate";
import { createRelease } from "idiom-web/providers";
import { redirect, reply, status } from "../../support/replies.mjs";

export const SECRET = "s3cr3t-0f-the-s1te";

/**
 * @typedef {{ version: number, texts: Record<string, Record<string, unknown>> }} Published
 *
 * @typedef {object} Protocol
 * @property {(origin: string) => object} source The options that lead to the stand-in.
 * @property {RegExp} check The request that asks for German, or for everything.
 * @property {RegExp} [download] The request that follows it when there is news.
 * @property {unknown} wrongShape Valid JSON that is no answer to `check`.
 * @property {(request: any, published: Published, origin: string) => unknown} answer
 */

/** A file as a static host serves it, with an ETag that follows its content. */
function tagged(body) {
  const sum = [...JSON.stringify(body ?? "")].reduce(
    (hash, letter) => (hash * 31 + letter.charCodeAt(0)) | 0,
    0,
  );
  return body ? reply(body, { etag: String(sum) }) : null;
}

export const zipOf = (texts) =>
  zipSync({
    locale: Object.fromEntries(
      Object.entries(texts).map(([code, messages]) => [
        `${code}.json`,
        ArrayBuffer.isView(messages) ? messages : strToU8(JSON.stringify(messages)),
      ]),
    ),
  });

const androidBundleOf = (texts) =>
  Object.entries(texts).map(([iso, messages]) => ({
    iso,
    items: Object.entries(messages).map(([key, value]) => ({ key, value })),
  }));

/** @returns {Protocol} */
const lokalise = (framework, bundleOf) => ({
  source: (host) => ({
    type: "lokalise",
    host,
    project: "12.ab",
    token: SECRET,
    ...(framework !== "android_sdk" && { framework }),
  }),
  check: /^\/v3\//,
  download: /^\/signed$/,
  wrongShape: { data: { version: 9 } },
  answer({ path, query, headers }, { version, texts }, origin) {
    const refuse = (statusCode, error) =>
      reply({ statusCode, message: error, error }, { status: statusCode });
    if (path === "/signed") return query.Signature ? bundleOf(texts) : status(403);
    if (path !== `/v3/lokalise/projects/12.ab/frameworks/${framework}`)
      return refuse(404, "Not Found");
    if (headers["x-ota-api-token"] !== SECRET) return refuse(401, "Unauthorized");
    if (!query.appVersion || !query.transVersion) return refuse(400, "Bad Request");
    if (+query.transVersion === version) return status(204);
    return { data: { url: `${origin}/signed?Expires=1&Signature=${SECRET}-link`, version } };
  },
});

export const releaseOf = (texts, options) =>
  createRelease(
    Object.fromEntries(Object.entries(texts).map(([code, each]) => [code, { default: each }])),
    options,
  );

/** @type {Record<string, Protocol>} */
export const PROTOCOLS = {
  phrase: {
    source: (host) => ({ type: "phrase", host, distribution: "d1", secret: SECRET }),
    check: /\/de\/i18next_4$/,
    download: /^\/cdn\/de\.json$/,
    wrongShape: ["Hallo"],
    answer({ path, query }, { version, texts }) {
      const [, distribution, secret, locale, format] = path.split("/");
      if (distribution === "cdn") return texts[secret.replace(".json", "")];
      if (distribution !== "d1" || secret !== SECRET) return status(401);
      if (format !== "i18next_4" || !texts[locale]) return null;
      if (+query.current_version === version) return status(304);
      return redirect(`/cdn/${locale}.json?version=${version}`);
    },
  },
  lokalise: lokalise("android_sdk", androidBundleOf),
  "lokalise (ZIP)": lokalise("flutter_sdk", zipOf),
  crowdin: {
    source: (host) => ({ type: "crowdin", host, hash: SECRET }),
    check: /manifest\.json$/,
    download: /\/content\/de\//,
    wrongShape: { timestamp: 9, content: { de: "/content/de/app.json" } },
    answer({ path }, { version, texts }) {
      const languages = Object.keys(texts);
      const pathOf = (code) => `/content/${code}/app.json`;
      if (path !== `/${SECRET}/manifest.json`)
        return texts[languages.find((code) => path === `/${SECRET}${pathOf(code)}`)];
      const manifest = {
        files: ["/app.json"],
        languages,
        language_mapping: [],
        custom_languages: [],
        timestamp: 1_700_000_000 + version,
        content: Object.fromEntries(languages.map((code) => [code, [pathOf(code)]])),
      };
      return tagged(manifest);
    },
  },
  locize: {
    source: (host) => ({ type: "locize", host, project: "p1" }),
    check: /\/de\/default$/,
    wrongShape: ["Hallo"],
    answer: ({ path }, published) =>
      tagged(published.texts[/^\/p1\/latest\/([^/]+)\/default$/.exec(path)?.[1]]),
  },
  tolgee: {
    source: (origin) => ({ type: "tolgee", prefix: `${origin}/${SECRET}` }),
    check: /\/de\.json$/,
    wrongShape: ["Hallo"],
    answer: ({ path }, { texts }) =>
      texts[Object.keys(texts).find((code) => path === `/${SECRET}/${code}.json`)],
  },
  release: {
    source: (origin) => ({ type: "release", url: `${origin}/texts/manifest.json` }),
    check: /manifest\.json$/,
    download: /^\/texts\/de\./,
    wrongShape: { hi: "Hallo" },
    answer({ path }, { texts }) {
      const { files } = releaseOf(texts);
      return tagged(files.find(({ name }) => path === `/texts/${name}`)?.text);
    },
  },
  http: {
    source: (origin) => ({
      type: "http",
      path: `${origin}/locales/{{lng}}/{{ns}}.json?key=${SECRET}`,
      headers: { authorization: `Bearer ${SECRET}` },
    }),
    check: /\/de\/default\.json$/,
    wrongShape: ["Hallo"],
    answer: ({ path, headers }, published) =>
      headers.authorization === `Bearer ${SECRET}`
        ? tagged(published.texts[/^\/locales\/(.+)\/default\.json$/.exec(path)?.[1]])
        : status(401),
  },
  "http (multiload)": {
    source: (origin) => ({
      type: "http",
      path: `${origin}/locales?lng={{lng}}&ns={{ns}}`,
      multiload: true,
    }),
    check: /^\/locales$/,
    wrongShape: { hi: "Hallo" },
    answer({ query }, published) {
      const codes = query.lng.split(" ").filter((code) => published.texts[code]);
      const entries = codes.map((code) => [code, { default: published.texts[code] }]);
      return tagged(Object.fromEntries(entries));
    },
  },
};

/** The sources that are asked once in an interval, whatever the number of page views. */
export const METERED = Object.keys(PROTOCOLS).filter((kind) => !kind.startsWith("http"));

/** Makes a test site into a provider that has published `texts`, by language. */
export function standIn(server, kind, texts) {
  const protocol = PROTOCOLS[kind];
  let published = { version: 1, texts };
  let latest = 1;
  let fault;
  server.set({
    "/*": (request) =>
      fault?.path.test(request.path)
        ? fault.route
        : protocol.answer(request, published, server.origin),
  });
  return {
    server,
    source: protocol.source(server.origin),
    /** Give an earlier `version` for a rollback. */
    publish(newTexts, version = ++latest) {
      published = { version, texts: newTexts };
    },
    /** Answers with `route` at `path` from now on; with no route, works again. */
    fail(route, path = protocol.check) {
      fault = route === undefined ? undefined : { route, path };
    },
    /** What the provider would say now, for a reply that is held back. */
    snapshot() {
      const then = published;
      return (request) => protocol.answer(request, then, server.origin);
    },
    checks: () => server.requests(protocol.check),
    downloads: () => server.requests(protocol.download),
  };
}
