import type { Outlet } from "../../../dom/binding.js";
import { textOf } from "../../../dom/nodes.js";
import { place } from "../../../dom/place.js";
import { bySeverity, type Sighting } from "../survey.js";
import { badge, button, el, setText } from "./build.js";

const MAX_ROWS = 200;

function byPosition({ outlet: one }: Sighting, { outlet: other }: Sighting): number {
  if (one.element === other.element) return 0;
  return one.element.compareDocumentPosition(other.element) & Node.DOCUMENT_POSITION_FOLLOWING
    ? -1
    : 1;
}

/** The key as the page's markup gives it. */
const keyOf = ({ outlet, lookup }: Sighting): string => outlet.key || lookup.key;

/** The text that is showing. */
function shownText({ outlet: { element, name, text, content, added } }: Sighting): string {
  if (content) return textOf(content.left.nodes);
  return text?.data ?? added?.text ?? element.getAttribute(name) ?? "";
}

/** Every text on the page, gaps first. It reaches what a pointer cannot, such as the title. */
export function createTextList(onChoose: (sighting: Sighting) => void) {
  const search = el("input", {
    type: "search",
    "aria-label": "Find a key or text",
    placeholder: "Find a key or text",
  });
  const list = el("ul", { "aria-label": "Texts on this page" });
  const summary = el("p", { class: "quiet", role: "status" });
  /** Rows are kept, so that the one with the focus keeps it. */
  const rows = new WeakMap<Outlet, HTMLElement>();
  let all: Sighting[] = [];

  const rowFor = (sighting: Sighting): HTMLElement => {
    const { outlet, status } = sighting;
    const choose = (): void => onChoose(all.find((each) => each.outlet === outlet) ?? sighting);
    const row = rows.get(outlet) ?? el("li", {}, button({}, choose));
    rows.set(outlet, row);
    const key = (outlet.name && `[${outlet.name}] `) + keyOf(sighting);
    const text = shownText(sighting);
    // Replacing what is under the pointer in the middle of a click would lose the click.
    if (row.textContent !== key + text + status) {
      const lines = [el("code", {}, key), el("bdi", { class: "quiet" }, text)];
      row.firstElementChild?.replaceChildren(
        el("span", { class: "grow" }, ...lines),
        badge(status),
      );
    }
    return row;
  };

  const render = (): void => {
    const wanted = search.value.trim().toLowerCase();
    const found = all.filter((each) =>
      `${keyOf(each)} ${shownText(each)}`.toLowerCase().includes(wanted),
    );
    const focused = (list.getRootNode() as ShadowRoot).activeElement as HTMLElement | null;
    place(list, found.slice(0, MAX_ROWS).map(rowFor));
    if (focused && !focused.matches(":focus")) (focused.isConnected ? focused : search).focus();
    const hidden = found.length - MAX_ROWS;
    if (hidden > 0) setText(summary, `${hidden} more. Search to narrow the list.`);
    else setText(summary, found.length ? "" : "No text found.");
  };
  search.addEventListener("input", render);

  return {
    element: el("div", { class: "texts" }, search, list, summary),
    update(sightings: Sighting[]): void {
      all = [...sightings].sort((one, other) => bySeverity(one, other) || byPosition(one, other));
      render();
    },
  };
}
