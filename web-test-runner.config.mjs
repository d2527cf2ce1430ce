// For running `npx wtr` directly. `npm test` calls `configure` itself.
import { configure } from "./scripts/test-config.mjs";

export default await configure(process.env.TEST_BROWSER ?? "chromium");
