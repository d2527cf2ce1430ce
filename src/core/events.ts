import { noveltyTest } from "./collections.js";
import type { IdiomError } from "./errors.js";
import type { IdiomEvents } from "./types.js";

/** The public events, and those by which the layers above follow the engine. */
export interface EngineEvents extends IdiomEvents {
  /** A lookup may now give another answer. Fired before the public event that says why. */
  change: undefined;
  /** A locale was settled on, even the current one. `wish` is the tag that was asked for. */
  commit: [wish?: string, explicit?: boolean];
  /** Each public event again, for a relay that must not count as a listener. */
  relay: [name: string, detail: unknown];
  dispose: undefined;
}

export interface Events {
  on<Name extends keyof EngineEvents>(
    name: Name,
    listener: (detail: EngineEvents[Name]) => void,
  ): () => void;
  /** Tells the listeners, and says whether there were any. */
  emit<Name extends keyof EngineEvents>(name: Name, detail?: EngineEvents[Name]): boolean;
  /** Emits a public event. */
  announce<Name extends keyof IdiomEvents>(name: Name, detail: IdiomEvents[Name]): boolean;
  /** Announces an error, or logs it once if nobody listens. */
  report(error: IdiomError): void;
  /** Reports an error that each render would otherwise raise again. */
  reportOnce(error: IdiomError): void;
  /** Reports an error from set-up, which runs before anyone can listen. */
  reportSoon(error: IdiomError): void;
}

export function createEvents(): Events {
  let listeners: Record<string, Set<(detail: never) => void>> = {};
  const isNewToLog = noveltyTest();
  const isNew = noveltyTest();

  const on: Events["on"] = (name, listener) => {
    listeners[name] ??= new Set();
    listeners[name].add(listener);
    return () => void listeners[name]?.delete(listener);
  };

  const emit: Events["emit"] = (name, detail) => {
    const told = [...(listeners[name] ?? [])];
    for (const listener of told) {
      try {
        listener(detail as never);
      } catch (error) {
        // One listener's fault must not stop a render or starve the others.
        console.error(error);
      }
    }
    if (name === "dispose") listeners = {};
    return told.length > 0;
  };

  const announce: Events["announce"] = (name, detail) => {
    emit("relay", [name, detail]);
    return emit(name, detail as never);
  };

  const report: Events["report"] = (error) => {
    if (announce("error", error) || !isNewToLog(error.message)) return;
    console.error(`Idiom (${error.code}): ${error.message}`);
  };

  const reportOnce: Events["report"] = (error) => {
    if (isNew(error.message)) report(error);
  };

  const reportSoon: Events["report"] = (error) => queueMicrotask(() => reportOnce(error));

  return { on, emit, announce, report, reportOnce, reportSoon };
}
