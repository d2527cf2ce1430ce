import { directionOf } from "../../../core/locale.js";
import { applyStyles } from "../../../dom/styles.js";
import type { Runtime } from "../../../loading/runtime.js";
import { createEditFiles } from "../edit-files.js";
import { createEdits } from "../edits.js";
import { createOutlines } from "../outlines.js";
import { GAPS, type Sighting, type Survey } from "../survey.js";
import { unextracted } from "../unextracted.js";
import { badge, button, el, setText } from "./build.js";
import { createDownloads, createUnitsDownload } from "./downloads.js";
import { createInspector } from "./inspector.js";
import { createLocaleSelect } from "./locale-select.js";
import { createPicking } from "./picking.js";
import { STYLES } from "./styles.js";
import { createTextList } from "./text-list.js";

/** Keys typed into the view must not set off the page's shortcuts, nor clicks close its menus. */
const CONTAINED_EVENTS = ["keydown", "keypress", "keyup", "input", "click"];

/** After `<body>` and in a shadow root, where the page's layout, CSS and selectors do not meet it. */
function mount(signal: AbortSignal, dock: HTMLElement, dialog: HTMLElement): void {
  const element = document.createElement("idiom-debug");
  Object.assign(element, { lang: "en", dir: "ltr", translate: false });
  const root = element.attachShadow({ mode: "open" });
  applyStyles(root, STYLES);
  root.append(dock, dialog);
  for (const type of CONTAINED_EVENTS)
    root.addEventListener(type, (event) => event.stopPropagation());
  document.documentElement.append(element);
  // The top layer is above any z-index.
  dock.showPopover?.();
  signal.addEventListener("abort", () => element.remove());
}

/** The translator's view: outlines on the page, a panel in its corner, and a card for each text. */
export function showTranslatorsView(runtime: Runtime, signal: AbortSignal, survey: Survey): void {
  const { engine } = runtime;
  const fileFor = createEditFiles(engine, signal);
  const edits = createEdits(engine, signal);
  const showOutlines = createOutlines(signal);
  const inspector = createInspector(runtime, signal, survey, edits, update);
  const picking = createPicking(survey, signal, update, inspector.open);
  const list = createTextList(inspector.open);
  const locales = createLocaleSelect(runtime);
  const downloads = createDownloads(edits, fileFor, () => launcher.focus());
  const newUnits = createUnitsDownload(() => unextracted(engine, survey.unitKeys));
  let isOpen = false;

  const setOpen = (open: boolean): void => {
    isOpen = open;
    update();
    (open ? locales.element : launcher).focus();
  };

  const startPicking = (): void => {
    picking.set(true);
    launcher.focus();
  };

  const title = el("span");
  const tally = el("span", { class: "row" });
  const launcher = button(
    { class: "launcher", "aria-controls": "panel" },
    () => (picking.isOn ? picking.set(false) : setOpen(!isOpen)),
    title,
    tally,
  );
  const outlineSwitch = el("input", { type: "checkbox", checked: "" });
  outlineSwitch.addEventListener("change", update);
  const panel = el(
    "div",
    { id: "panel", class: "card" },
    el(
      "div",
      { class: "head" },
      el("h2", { class: "grow" }, "Translator's view"),
      el("label", { class: "row" }, outlineSwitch, "Outline gaps"),
    ),
    el(
      "div",
      { class: "body" },
      el("div", { class: "row" }, locales.element, button({}, startPicking, "Pick on page")),
      locales.fault,
      list.element,
    ),
    downloads.element,
    newUnits.element,
  );
  panel.addEventListener("keydown", ({ key }) => {
    if (key === "Escape") setOpen(false);
  });
  const dock = el(
    "aside",
    { popover: "manual", "aria-label": "Translator's view" },
    launcher,
    panel,
  );

  function showTally(sightings: Sighting[]): void {
    const badges = GAPS.flatMap((status) => {
      const { length } = sightings.filter((each) => each.status === status);
      return length && !picking.isOn ? badge(status, `${length} ${status}`) : [];
    });
    if (tally.textContent !== badges.map((each) => each.textContent).join(""))
      tally.replaceChildren(...badges);
  }

  function update(): void {
    if (signal.aborted) return;
    const sightings = survey.sightings();
    showOutlines(
      outlineSwitch.checked ? sightings : [],
      inspector.outlet?.element ?? picking.hovered,
    );
    inspector.update(sightings);
    setText(title, picking.isOn ? "Click a text, or here to stop" : "Translate");
    showTally(sightings);
    panel.hidden = !isOpen || picking.isOn;
    launcher.setAttribute("aria-expanded", String(!panel.hidden));
    // It keeps to the side where lines end.
    dock.classList.toggle("left", directionOf(engine.locale) === "rtl");
    // It only fades, so that the focus can return to it.
    dock.classList.toggle("behind", !!inspector.outlet);
    if (panel.hidden || inspector.outlet) return;
    locales.update();
    list.update(sightings);
    downloads.update();
    newUnits.update();
  }

  survey.onChange(update);
  signal.addEventListener("abort", engine.on("commit", update));
  mount(signal, dock, inspector.element);
  update();
}
