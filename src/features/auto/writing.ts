import { createCall } from "../../core/call.js";
import type { Call, Engine } from "../../core/engine.js";
import type { Step } from "../../core/extension.js";
import { interpolate } from "../../core/translate.js";
import { type Binding, isRewritten, type Outlet } from "../../dom/binding.js";
import { writeAttribute } from "../../dom/nodes.js";
import { replacesContent } from "../../dom/targets.js";
import { findText } from "../../dom/write-content.js";
import { JSON_LD, writeJsonLd } from "./json-ld.js";

/** Marks a `value` that is there only while an option's text is not its author's. */
const PINNED_VALUE = "data-idiom--value";

/** An option with no `value` submits its text, and must go on submitting the author's. */
export function keepOptionValue(outlet: Outlet, isReleased = false): void {
  const { element, authored } = outlet;
  if (element.localName !== "option" || !replacesContent(outlet)) return;
  const isTranslated = !isReleased && isRewritten(outlet);
  if (element.hasAttribute("value") && !element.hasAttribute(PINNED_VALUE)) return;
  writeAttribute(element, "value", isTranslated ? authored : null);
  writeAttribute(element, PINNED_VALUE, isTranslated ? "" : null);
}

/** The step that writes what units have beyond content and attributes. It uses no globals. */
export const unitWriting =
  (engine: Engine): Step<Outlet, Binding, Call | undefined> =>
  (outlet, binding, write) => {
    if (outlet.unit && outlet.name === JSON_LD) {
      const call = createCall(engine, binding.values, binding.options, undefined, outlet.key);
      const text = findText(outlet, outlet.key, call) ?? interpolate(outlet.key, call);
      writeJsonLd(outlet, text, engine.locale);
      return call;
    }
    const call = write(outlet, binding);
    if (outlet.unit) keepOptionValue(outlet);
    return call;
  };
