import { createRequire } from "node:module";
import { dirname, join } from "node:path";

// The package finds itself by name, wherever the bundler has put this module.
const require = createRequire(import.meta.url);
const MANIFEST = "idiom-web/package.json";

export function packageVersion(): string {
  return (require(MANIFEST) as { version: string }).version;
}

/** Where the built files of this installation are. */
export function distFolder(): string {
  return join(dirname(require.resolve(MANIFEST)), "dist");
}
