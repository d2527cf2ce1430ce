import { dryRun } from "../../dom/dry-run.js";
import { writeAttribute } from "../../dom/nodes.js";
import type { Page } from "../../dom/page.js";
import { isGuarded } from "../../dom/safety.js";
import { URL_ATTRIBUTES } from "../html/allowed.js";

/** The attributes that hold a URL, or a list of them, which a build keeps working. */
export const URL_TARGET =
  /^((xlink:)?href|(data-|image)?src(set)?|poster|data|(form)?action|cite)$/;

/** Writes the URLs in messages as the build did, since the page is not where its author put it. */
export function followMoves(
  { runtime, renderer }: Page,
  rank: number,
  moved: Map<string, string>,
): void {
  if (!moved.size) return;
  renderer.writing.add(rank, (outlet, binding, write) => {
    const { element, name } = outlet;
    if (URL_TARGET.test(name) && !isGuarded(element, name)) {
      const { text, call } = dryRun(runtime.engine, binding, outlet);
      const now = moved.get(text);
      if (now === undefined) return write(outlet, binding);
      outlet.shown = now;
      writeAttribute(element, name, now);
      return call;
    }
    const before = element.firstElementChild;
    const call = write(outlet, binding);
    if (name !== "html" || !call?.match || before === element.firstElementChild) return call;
    for (const attribute of URL_ATTRIBUTES) {
      for (const child of element.querySelectorAll(`[${attribute}]`)) {
        const now = moved.get(child.getAttribute(attribute) as string);
        if (now !== undefined) child.setAttribute(attribute, now);
      }
    }
    return call;
  });
}
