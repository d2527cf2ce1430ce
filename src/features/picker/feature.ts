import type { Undo } from "../../core/extension.js";
import { isElement, matching } from "../../dom/nodes.js";
import type { Page } from "../../dom/page.js";
import { IdiomPicker } from "./idiom-picker.js";
import { placePicker } from "./placing.js";
import { installSwitches } from "./switches.js";

const holdsPicker = (node: Node): boolean =>
  isElement(node) && matching(node, "idiom-picker").length > 0;

/** `<idiom-picker>`, the option `picker`, and elements with `data-idiom-switch`. */
export default function setup(page: Page): Undo {
  IdiomPicker.define();
  placePicker(page);
  // Libraries that swap the body's content take the picker with it.
  page.events.on("mutate", (records) => {
    const isGone = ({ removedNodes }: MutationRecord) => [...removedNodes].some(holdsPicker);
    if (page.options.picker && records.some(isGone)) placePicker(page);
  });
  return installSwitches(page);
}
