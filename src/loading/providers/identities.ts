// Each type of source as storage knows it. With this, a page shows a provider's cached text before
// the code that asks the provider has arrived. An `id` here is part of the stored format.
import type { Values } from "../../core/types.js";
import { identify } from "../identity.js";
import type { Runtime } from "../runtime.js";
import { type Index, NO_COPY, type ProviderIdentity } from "./copy.js";
import { entryFor } from "./languages.js";
import { hostOf, locate, pathOf } from "./urls.js";

export const MANIFEST_NAME = "manifest.json";
export const LOKALISE_APP_VERSION = "1.0.0";
export const LOCIZE_HOSTS: Record<string, string> = {
  standard: "https://api.lite.locize.app",
  pro: "https://api.locize.app",
};

/** A whole Lokalise bundle, as it is kept. */
export interface LokaliseTexts {
  syntax: "i18next" | "icu";
  /** Each language's messages, as JSON text. */
  languages: Record<string, string>;
}

/** Throws for options that give no address. */
type Identify = (options: Values, runtime: Runtime) => ProviderIdentity;

/** The namespace that a provider with none of its own fills. */
const soleNamespace = (options: Values, runtime: Runtime): string =>
  options.namespace ?? runtime.options.namespace ?? "default";

const http: Identify = ({ path, host, id, headers = {}, multiload }, runtime) => {
  const url = locate(path, "path", host, runtime);
  // Headers may choose the text, as a tenant's key does. An `id` stands in for ones that rotate.
  return { id: identify("http", url, id ?? headers), url, isFree: true, hasOneRecord: !!multiload };
};

const release: Identify = (options, runtime) => {
  const manifest = new URL(locate(options.url, "url", options.host, runtime));
  if (!manifest.pathname.endsWith(".json"))
    manifest.pathname = manifest.pathname.replace(/\/?$/, `/${MANIFEST_NAME}`);
  const url = manifest.href;
  return { id: identify("release", url, options.id), url, hasOneRecord: true, isAtomic: true };
};

const phrase: Identify = (options, runtime) => {
  const { distribution, secret, datacenter = "eu", appVersion } = options;
  const url = hostOf(options.host ?? `https://ota.${datacenter}.phrase.com`, runtime);
  const id = identify("phrase", url, distribution, secret, appVersion, options.id);
  return { id, url, namespace: soleNamespace(options, runtime) };
};

const lokalise: Identify = (options, runtime) => {
  const { project, appVersion = LOKALISE_APP_VERSION, framework = "android_sdk" } = options;
  const host = hostOf(options.host ?? "https://ota.lokalise.com", runtime);
  const url = `${host}/v3/lokalise/projects/${pathOf(project, "frameworks", framework)}`;
  return {
    // The token does not decide the text, so a new one keeps the cache.
    id: identify("lokalise", url, appVersion, options.id),
    url,
    namespace: soleNamespace(options, runtime),
    hasOneRecord: true,
    extract({ file }, { version, data }: Index<LokaliseTexts>) {
      const json = entryFor(runtime, data.languages, file);
      return json ? { json, version, syntax: data.syntax } : NO_COPY;
    },
  };
};

const crowdin: Identify = (options, runtime) => {
  const host = hostOf(options.host ?? "https://distributions.crowdin.net", runtime);
  const url = `${host}/${pathOf(options.hash)}`;
  const namespace = soleNamespace(options, runtime);
  return { id: identify("crowdin", url, options.id), url, namespace, hasOneRecord: true };
};

const locize: Identify = ({ project, version = "latest", cdn = "standard", host, id }, runtime) => {
  const url = `${hostOf(host ?? LOCIZE_HOSTS[cdn], runtime)}/${pathOf(project, version)}`;
  return { id: identify("locize", url, id), url };
};

const tolgee: Identify = ({ prefix, host, namespace = "default", id }, runtime) => {
  const { origin, pathname, search } = new URL(locate(prefix, "prefix", host, runtime));
  const url = origin + pathname.replace(/\/+$/, "") + search;
  return { id: identify("tolgee", url, namespace, id), url };
};

export const IDENTITIES = { http, release, phrase, lokalise, crowdin, locize, tolgee };
