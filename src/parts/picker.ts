import type { Page } from "../dom/page.js";
import { installSwitches } from "../dom/switches.js";
import { IdiomPicker } from "../elements/idiom-picker.js";

export default function install(page: Page): void {
  installSwitches(page);
  IdiomPicker.define();
}
