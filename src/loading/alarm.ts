import { DAY_MS } from "./timing.js";

export const isOffline = (): boolean => globalThis.navigator?.onLine === false;

/** Whether background requests are in order: somebody is looking, and there is a network. */
export const isAwake = (): boolean =>
  !isOffline() && globalThis.document?.visibilityState !== "hidden";

/**
 * Returns the function that sets the alarm. It rings once, at that time or, if the page is hidden
 * or offline then, as soon as it no longer is. It never keeps a Node process alive.
 */
export function createAlarm(signal: AbortSignal, ring: () => void): (time: number) => void {
  let timer: ReturnType<typeof setTimeout> | undefined;
  let ringsAt = Number.POSITIVE_INFINITY;

  const look = (): void => {
    if (Date.now() < ringsAt) set(ringsAt);
    else if (isAwake()) {
      set(Number.POSITIVE_INFINITY);
      ring();
    }
  };

  const set = (time: number): void => {
    ringsAt = time;
    clearTimeout(timer);
    if (signal.aborted || time === Number.POSITIVE_INFINITY) return;
    // A timer overflows after 24 days, and then fires at once.
    timer = setTimeout(look, Math.max(0, Math.min(time - Date.now(), DAY_MS)));
    timer.unref?.();
  };

  signal.addEventListener("abort", () => clearTimeout(timer));
  globalThis.document?.addEventListener("visibilitychange", look, { signal });
  globalThis.addEventListener?.("online", look, { signal });
  return set;
}
