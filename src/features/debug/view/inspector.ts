import type { Outlet } from "../../../dom/binding.js";
import type { Runtime } from "../../../loading/runtime.js";
import { draftFor } from "../draft.js";
import type { Edits } from "../edits.js";
import type { Sighting, Survey } from "../survey.js";
import { ANSWERED, NOT_NEEDED, type TraceStep, traceOf } from "../trace.js";
import { badge, button, el } from "./build.js";
import { createEditor } from "./editor.js";
import { placeBeside } from "./position.js";

interface Inspector {
  element: HTMLDialogElement;
  /** The text that it is open for. */
  outlet?: Outlet;
  open(sighting: Sighting): void;
  /** Catches up with the lookup, which an edit changes. */
  update(sightings: Sighting[]): void;
}

const ROW_CLASSES: Record<string, string> = { [ANSWERED]: "answer", [NOT_NEEDED]: "quiet" };

const rowFor = ({ locale, place, outcome }: TraceStep): HTMLElement =>
  el(
    "tr",
    { class: ROW_CLASSES[outcome] ?? "" },
    ...[locale, place, outcome].map((text) => el("td", {}, text)),
  );

function valuesOf({ call: { values, options } }: Sighting): string {
  const { count, context, attributes } = options;
  return Object.entries({ count, context, ...attributes, ...values })
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) => `${name} = ${typeof value === "object" ? "{…}" : String(value)}`)
    .join(", ");
}

/** A card beside one text, which explains its lookup and edits it. */
export function createInspector(
  runtime: Runtime,
  signal: AbortSignal,
  survey: Survey,
  edits: Edits,
  onChange: () => void,
): Inspector {
  const { engine } = runtime;
  // Being modal, it is usable even over a modal dialog of the page's own.
  const dialog = el("dialog", { class: "card", "aria-labelledby": "key" });
  const status = el("span");
  const steps = el("tbody");

  // A click on the backdrop is one on the dialog itself. A drag that ends there is not.
  dialog.addEventListener("pointerdown", ({ target }) => {
    if (target === dialog) dialog.close();
  });
  dialog.addEventListener("close", () => {
    if (!dialog.open) inspector.outlet = undefined;
    onChange();
  });

  /** A button for each text of an element that has several. */
  const targetsOf = (current: Sighting): HTMLElement | false => {
    const siblings = survey
      .sightings()
      .filter(({ outlet }) => outlet.element === current.outlet.element);
    const choose = ({ outlet }: Sighting): void => {
      const fresh = survey.sightings().find((each) => each.outlet === outlet);
      if (fresh) inspector.open(fresh);
    };
    const buttons = siblings.map((each) =>
      button(
        { "aria-pressed": String(each.outlet === current.outlet) },
        () => choose(each),
        each.outlet.name || "content",
      ),
    );
    return (
      buttons.length > 1 &&
      el("div", { class: "row", role: "group", "aria-label": "Target" }, ...buttons)
    );
  };

  const inspector: Inspector = {
    element: dialog,

    open(sighting) {
      const draft = draftFor(engine, sighting);
      const editor = createEditor(engine, edits, draft);
      const { element, name } = sighting.outlet;
      const where = `<${element.localName}>${name && ` [${name}]`}`;
      const headings = ["Locale", "Layer", "Result"].map((text) =>
        el("th", { scope: "col" }, text),
      );
      dialog.replaceChildren(
        el(
          "div",
          { class: "head" },
          el(
            "div",
            { class: "grow" },
            el("h2", { id: "key", dir: "auto" }, draft.key),
            el(
              "p",
              { class: "quiet" },
              [where, `namespace ${draft.namespace}`, valuesOf(sighting)]
                .filter(Boolean)
                .join(" · "),
            ),
          ),
          status,
        ),
        el(
          "div",
          { class: "body stack" },
          targetsOf(sighting),
          editor.element,
          el(
            "table",
            {},
            el("caption", {}, "Lookup, in order"),
            el("thead", {}, el("tr", {}, ...headings)),
            steps,
          ),
        ),
        el(
          "div",
          { class: "foot row" },
          button({}, editor.revert, "Revert"),
          button({ class: "primary end" }, () => dialog.close(), "Done"),
        ),
      );
      inspector.outlet = sighting.outlet;
      if (!dialog.open) dialog.showModal();
      onChange();
      element.scrollIntoView({ block: "nearest", inline: "nearest", behavior: "instant" });
      placeBeside(dialog, element);
      editor.focus();
    },

    update(sightings) {
      const sighting = sightings.find(({ outlet }) => outlet === inspector.outlet);
      if (!sighting) return;
      status.replaceChildren(badge(sighting.status));
      steps.replaceChildren(...traceOf(runtime, sighting).map(rowFor));
    },
  };

  const follow = (): void => {
    if (inspector.outlet) placeBeside(dialog, inspector.outlet.element);
  };
  addEventListener("resize", follow, { signal });
  return inspector;
}
