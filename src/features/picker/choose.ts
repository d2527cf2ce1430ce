import { localeFor } from "../../core/choice.js";
import type { IdiomError } from "../../core/errors.js";
import { undoAll } from "../../core/extension.js";
import { directionOf } from "../../core/locale.js";
import type { Page } from "../../dom/page.js";
import { failureText } from "./language-names.js";
import { addStyles } from "./placing.js";

/** Switches for a visitor, who has no promise to catch: a failure is shown, and reported. */
export const choose = (page: Page, tag: string): Promise<void> =>
  page.runtime.idiom.setLocale(tag).catch((error: IdiomError) => {
    if (!page.signal.aborted) awaitText(page, tag);
    page.runtime.engine.report(error);
  });

/** Says that a switch has failed, and makes it when its text arrives, unless another comes first. */
function awaitText(page: Page, tag: string): void {
  const { engine, switching } = page.runtime;
  const notice = document.createElement("div");
  Object.assign(notice, { className: "idiom-notice", translate: false });
  notice.setAttribute("role", "alert");
  const write = (): void => {
    const [textContent, lang] = failureText(engine.locale);
    Object.assign(notice, { textContent, lang, dir: directionOf(lang) });
  };
  write();
  addStyles();
  // Not beside the control, whose menu may have closed. Outside a modal dialog, all is inert.
  (document.querySelector("dialog:modal") ?? document.body).append(notice);

  const hide = (): void => notice.remove();
  const onKey = ({ key }: KeyboardEvent): unknown => key === "Escape" && hide();
  notice.addEventListener("click", hide);
  document.addEventListener("keydown", onKey);
  const end = undoAll(
    hide,
    engine.on("commit", write),
    // Only new text is a reason to try again, as a failed try brings changes too.
    engine.on("update", () => localeFor(engine, tag, true) && choose(page, tag)),
    switching.switches.add(Infinity, (wish, how, switchTo) => {
      end();
      return switchTo(wish, how);
    }),
    () => document.removeEventListener("keydown", onKey),
    () => page.signal.removeEventListener("abort", end),
  );
  page.signal.addEventListener("abort", end);
}
