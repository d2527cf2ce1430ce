// idiom-web/providers: the over-the-air sources, and what it takes to publish a release.
import type { CrowdinOptions } from "../features/ota/providers/crowdin.js";
import type { HttpOptions } from "../features/ota/providers/http.js";
import type { LocizeOptions } from "../features/ota/providers/locize.js";
import type { LokaliseOptions } from "../features/ota/providers/lokalise.js";
import type { PhraseOptions } from "../features/ota/providers/phrase.js";
import type { ReleaseSourceOptions } from "../features/ota/providers/release.js";
import type { TolgeeOptions } from "../features/ota/providers/tolgee.js";
import type { SourceConfig } from "../loading/source.js";

export {
  createRelease,
  type Release,
  type ReleaseManifest,
  type ReleaseOptions,
} from "../features/ota/providers/release-format.js";
export type {
  CrowdinOptions,
  HttpOptions,
  LocizeOptions,
  LokaliseOptions,
  PhraseOptions,
  ReleaseSourceOptions,
  TolgeeOptions,
};

const sourceOf =
  <Options>(type: string) =>
  (options: Options): SourceConfig => ({ ...options, type });

/** Text from a Phrase Strings distribution. */
export const phrase = sourceOf<PhraseOptions>("phrase");
/** Text from a Lokalise over-the-air bundle. */
export const lokalise = sourceOf<LokaliseOptions>("lokalise");
/** Text from a Crowdin distribution. */
export const crowdin = sourceOf<CrowdinOptions>("crowdin");
/** Text from a locize project. */
export const locize = sourceOf<LocizeOptions>("locize");
/** Text from Tolgee's content delivery. */
export const tolgee = sourceOf<TolgeeOptions>("tolgee");
/** Text that `idiom release` or `createRelease` wrote, from any static host. */
export const release = sourceOf<ReleaseSourceOptions>("release");
/** Catalogues from a server of your own. */
export const http = sourceOf<HttpOptions>("http");
