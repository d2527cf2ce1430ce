import { MEMO_SIZE } from "../../core/collections.js";
import type { Call, Lookup, Match } from "../../core/engine.js";
import type { Undo } from "../../core/extension.js";
import { selectForm } from "../../core/select-form.js";
import { countOf } from "../../core/translate.js";
import type { Binding, Outlet } from "../../dom/binding.js";
import type { Page } from "../../dom/page.js";
import type { Runtime } from "../../loading/runtime.js";
import { EDITS_LAYER } from "./edits.js";
import { readRecordedState, type StateReader } from "./recorded-state.js";

/** Worst first. */
const STATUSES = [
  "missing",
  "fallback",
  "outdated",
  "draft",
  "loading",
  "edited",
  "translated",
  "source",
] as const;

export type Status = (typeof STATUSES)[number];

/** Those that leave a translator something to do. */
export const GAPS: Status[] = ["missing", "fallback", "outdated", "draft"];

/** One text on the page, and how it was last looked up. */
export interface Sighting {
  binding: Binding;
  outlet: Outlet;
  call: Call;
  lookup: Lookup;
  status: Status;
}

export interface Survey {
  pages: ReadonlySet<Page>;
  /** Follows what a page's renderer writes. */
  include(page: Page, rank: number): Undo;
  sightings(): Sighting[];
  /** The keys of all the unmarked text that has been on the page, however briefly. */
  unitKeys: Set<string>;
  /** `listener` is called once after each batch of changes to the page's texts. */
  onChange(listener: () => void): void;
}

/** Whether `_other` is standing in for a plural form that the catalogue lacks. */
function lacksForm(call: Call, match: Match): boolean {
  const { options } = call;
  const count = countOf(call);
  return (
    count !== undefined &&
    !!selectForm(match.forms, count, options, match)?.endsWith("other") &&
    match.categorize(count, options.ordinal) !== "other"
  );
}

function statusOf(call: Call, lookup: Lookup, stateOf: StateReader): Status {
  const { match, authored } = call;
  if (match && !match.isFallback) {
    if (lacksForm(call, match)) return "fallback";
    return match.bundle.layer >= EDITS_LAYER ? "edited" : (stateOf(match) ?? "translated");
  }
  if (authored && lookup.isSource) return "source";
  if (lookup.progress) return "loading";
  return match ? "fallback" : "missing";
}

export const bySeverity = (one: Sighting, other: Sighting): number =>
  STATUSES.indexOf(one.status) - STATUSES.indexOf(other.status);

export function createSurvey(runtime: Runtime): Survey {
  const pages = new Set<Page>();
  const calls = new WeakMap<Outlet, Call>();
  const listeners: (() => void)[] = [];
  const unitKeys = new Set<string>();
  let isDue = false;

  const schedule = (): void => {
    if (isDue) return;
    isDue = true;
    queueMicrotask(() => {
      isDue = false;
      for (const listener of listeners) listener();
    });
  };

  const stateOf = readRecordedState(runtime, schedule);
  // What is outdated depends on the source catalogue, whose arrival writes nothing.
  runtime.engine.on("change", schedule);

  const sightingsIn = (binding: Binding): Sighting[] =>
    binding.outlets.flatMap((outlet) => {
      const call = calls.get(outlet);
      const lookup = call?.lookup;
      if (!lookup || !outlet.element.isConnected) return [];
      return { binding, outlet, call, lookup, status: statusOf(call, lookup, stateOf) };
    });

  return {
    pages,
    unitKeys,
    onChange: (listener) => void listeners.push(listener),
    sightings: () =>
      [...pages].flatMap(({ scanner }) => [...scanner.bindings].flatMap(sightingsIn)),

    include(page, rank) {
      const { renderer, root } = page;
      pages.add(page);
      renderer.writing.add(rank, (outlet, binding, write) => {
        const call = write(outlet, binding);
        // The pseudo-locales add a step to rendering, so no message is plain and each has a call.
        if (call) calls.set(outlet, call);
        if (outlet.unit && call?.lookup && unitKeys.size < MEMO_SIZE) unitKeys.add(call.lookup.key);
        schedule();
        return call;
      });
      // Text that leaves the page is not written.
      const removals = new MutationObserver(schedule);
      removals.observe(root, { childList: true, subtree: true });
      return () => {
        removals.disconnect();
        pages.delete(page);
        schedule();
      };
    },
  };
}
