import type { Runtime } from "../loading/runtime.js";
import { followSources } from "../loading/sources.js";
import { connectHttp } from "../providers/http.js";

export default function install(runtime: Runtime): void {
  runtime.providers = { ...runtime.providers, http: connectHttp };
  followSources(runtime);
}
