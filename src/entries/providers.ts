// idiom-web/providers: the over-the-air sources, and what it takes to publish a release.
export {
  createRelease,
  type Release,
  type ReleaseManifest,
  type ReleaseOptions,
} from "../providers/release-format.js";
