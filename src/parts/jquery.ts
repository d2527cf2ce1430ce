import { followJqueryPage } from "../dom/jquery/live.js";
import { readJqueryMarkup } from "../dom/jquery/markup.js";
import type { Page } from "../dom/page.js";

export default function install(page: Page): void {
  readJqueryMarkup(page.runtime.engine, page.renderer);
  followJqueryPage(page);
}
