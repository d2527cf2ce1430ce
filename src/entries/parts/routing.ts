import { splitPath } from "../../dom/locale-segment.js";
import type { Page } from "../../dom/page.js";
import { baseUrl } from "../../dom/path-locale.js";
import { setBase } from "../../loading/slots.js";

export default function install(page: Page): void {
  const { runtime, options } = page;
  setBase(runtime, baseUrl(runtime.engine, options));
  page.readPath = () => splitPath(runtime.engine, options, location.pathname)[0];
}
