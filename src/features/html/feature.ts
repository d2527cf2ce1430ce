import { explain } from "../../core/errors.js";
import type { Page } from "../../dom/page.js";
import { createSanitizer, POLICY_NAME } from "./purify.js";
import { createHtmlRenderer } from "./render.js";

/** Renders `[html]` messages through a sanitiser. */
export default function setup({ renderer, runtime }: Page): void {
  try {
    renderer.markupRenderers.add("html", createHtmlRenderer(createSanitizer()));
  } catch (cause) {
    const cure = `For [html], add "${POLICY_NAME}" to the trusted-types directive of the page's CSP`;
    runtime.engine.report(explain(cause, "part-failed", cure));
  }
}
