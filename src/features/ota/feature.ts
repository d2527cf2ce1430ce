import type { Runtime } from "../../loading/runtime.js";
import { followProvider } from "./feed.js";
import type { Provider } from "./provider.js";
import { connectCrowdin } from "./providers/crowdin.js";
import { connectHttp } from "./providers/http.js";
import { connectLocize } from "./providers/locize.js";
import { connectLokalise } from "./providers/lokalise.js";
import { connectPhrase } from "./providers/phrase.js";
import { connectRelease } from "./providers/release.js";
import { connectTolgee } from "./providers/tolgee.js";

/** Makes a provider from options that may be anything. It throws if they are wrong. */
// biome-ignore lint/suspicious/noExplicitAny: each provider checks its own options.
type Connect = (options: any, runtime: Runtime) => Provider;

const PROVIDERS: Record<string, Connect> = {
  http: connectHttp,
  release: connectRelease,
  phrase: connectPhrase,
  lokalise: connectLokalise,
  crowdin: connectCrowdin,
  locize: connectLocize,
  tolgee: connectTolgee,
};

/** Asks the sources that are named by `type`, each on a schedule that all tabs share. */
export default function setup(runtime: Runtime): void {
  for (const [type, connect] of Object.entries(PROVIDERS))
    runtime.sourceTypes.add(type, (config) =>
      followProvider(runtime, connect(config, runtime), config),
    );
}
