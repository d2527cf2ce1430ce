import type { Call } from "../../core/call.js";
import type { Lookup } from "../../core/lookup.js";
import type { Binding, Outlet } from "../binding.js";
import type { Page } from "../page.js";
import { EDITS_LAYER } from "./edits.js";

/** Worst first. */
export const STATUSES = [
  "missing",
  "fallback",
  "loading",
  "edited",
  "translated",
  "source",
] as const;

export type Status = (typeof STATUSES)[number];

/** One text on the page, and how it was last looked up. */
export interface Sighting {
  binding: Binding;
  outlet: Outlet;
  call: Call;
  lookup: Lookup;
  status: Status;
}

export interface Survey {
  sightings(): Sighting[];
  /** `listener` is called once after each batch of changes to the page's texts. */
  onChange(listener: () => void): void;
}

function statusOf({ match, authored }: Call, lookup: Lookup): Status {
  if (match && !match.isFallback)
    return match.bundle.layer >= EDITS_LAYER ? "edited" : "translated";
  if (authored && lookup.isSource) return "source";
  if (lookup.progress) return "loading";
  return match ? "fallback" : "missing";
}

export const bySeverity = (one: Sighting, other: Sighting): number =>
  STATUSES.indexOf(one.status) - STATUSES.indexOf(other.status);

/** Follows what the renderer writes. */
export function createSurvey({ renderer, scanner, root, signal }: Page): Survey {
  const { writeOutlet } = renderer;
  const calls = new WeakMap<Outlet, Call>();
  const listeners: (() => void)[] = [];
  let isDue = false;

  const schedule = (): void => {
    if (isDue) return;
    isDue = true;
    queueMicrotask(() => {
      isDue = false;
      if (!signal.aborted) for (const listener of listeners) listener();
    });
  };

  renderer.writeOutlet = (binding, outlet) => {
    const call = writeOutlet(binding, outlet);
    calls.set(outlet, call);
    schedule();
    return call;
  };

  // Text that leaves the page is not written.
  const removals = new MutationObserver(schedule);
  removals.observe(root, { childList: true, subtree: true });
  signal.addEventListener("abort", () => removals.disconnect());

  return {
    onChange: (listener) => void listeners.push(listener),
    sightings: () =>
      [...scanner.bindings].flatMap((binding) =>
        binding.outlets.flatMap((outlet) => {
          const call = calls.get(outlet);
          if (!call?.lookup || !outlet.element.isConnected) return [];
          return {
            binding,
            outlet,
            call,
            lookup: call.lookup,
            status: statusOf(call, call.lookup),
          };
        }),
      ),
  };
}
