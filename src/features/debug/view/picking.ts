import { bySeverity, type Sighting, type Survey } from "../survey.js";

interface Picking {
  isOn: boolean;
  /** The bound element under the pointer, while picking is on. */
  hovered?: Element;
  set(isOn: boolean): void;
}

/** Whatever a page may act on while a text is being picked. */
const PRESS_EVENTS = ["pointerdown", "mousedown", "pointerup", "mouseup", "click"];

/** Picks a text with a click while it is on, and with Alt+click at any time. */
export function createPicking(
  survey: Survey,
  signal: AbortSignal,
  onChange: () => void,
  onPick: (sighting: Sighting) => void,
): Picking {
  /** The worst text of the innermost bound element. */
  const sightingAt = (event: Event): Sighting | undefined => {
    const sightings = survey.sightings().sort(bySeverity);
    for (const node of event.composedPath()) {
      const found = sightings.find(({ outlet }) => outlet.element === node);
      if (found) return found;
    }
    return undefined;
  };

  const picking: Picking = {
    isOn: false,
    set(isOn) {
      picking.isOn = isOn;
      picking.hovered = undefined;
      onChange();
    },
  };

  const onPress = (event: Event): void => {
    const sighting = (picking.isOn || (event as MouseEvent).altKey) && sightingAt(event);
    if (!sighting) return;
    event.preventDefault();
    event.stopImmediatePropagation();
    // A disabled control gets no click.
    const isLast =
      event.type === (sighting.outlet.element.matches(":disabled") ? "pointerup" : "click");
    if (!isLast) return;
    picking.set(false);
    onPick(sighting);
  };

  const onHover = (event: Event): void => {
    if (!picking.isOn) return;
    picking.hovered = sightingAt(event)?.outlet.element;
    onChange();
  };

  const onKey = ({ key }: KeyboardEvent): void => {
    if (picking.isOn && key === "Escape") picking.set(false);
  };

  const early = { capture: true, signal };
  for (const type of PRESS_EVENTS) addEventListener(type, onPress, early);
  addEventListener("pointerover", onHover, early);
  addEventListener("keydown", onKey, early);
  return picking;
}
