// How the tabs of one origin take turns and pass news. Outside a browser both do nothing.
import { MAX_REQUEST_MS } from "../../core/limits.js";
import { pause } from "../../loading/timing.js";

/** Longer than an index and its files can take, so only a stuck tab is not waited for. */
const MAX_TURN_MS = MAX_REQUEST_MS * 2.5;

/** A lease outlives a crashed tab by this much at most. */
const LEASE_MS = 4000;
const LEASE_RENEWAL_MS = 1000;

/** Time enough for a write to localStorage, or a message, to reach the other tabs. */
const SPREAD_MS = 60;

const isInBrowser = (): boolean => !!globalThis.location && "addEventListener" in globalThis;

type Unlock = () => void;

const takeLock = (name: string): Promise<Unlock> =>
  new Promise((granted, refused) => {
    navigator.locks
      .request(name, { signal: AbortSignal.timeout(MAX_TURN_MS) }, () => {
        return new Promise<void>((release) => granted(release));
      })
      .catch(refused);
  });

/** Pages on plain http have no Web Locks. There, of the tabs that claim a lease, the last has it. */
async function takeLease(name: string): Promise<Unlock> {
  const mark = ` ${Math.random()}`;
  const claim = (): void => localStorage.setItem(name, Date.now() + mark);
  const lease = (): string => localStorage.getItem(name) ?? "0";
  const isOurs = (): boolean => lease().endsWith(mark);

  const limit = AbortSignal.timeout(MAX_TURN_MS);
  do {
    limit.throwIfAborted();
    const isTaken = Math.abs(Date.now() - Number.parseInt(lease(), 10)) < LEASE_MS;
    if (!isTaken) claim();
    await pause(SPREAD_MS);
  } while (!isOurs());

  const renewal = setInterval(() => {
    try {
      if (isOurs()) claim();
    } catch {
      // Storage has filled up, so the lease runs out and another tab may ask too.
    }
  }, LEASE_RENEWAL_MS);
  const release = (): void => {
    clearInterval(renewal);
    removeEventListener("pagehide", release);
    if (isOurs()) localStorage.removeItem(name);
  };
  addEventListener("pagehide", release);
  return release;
}

/**
 * Runs `task` while no other tab runs one for `key`. If that cannot be arranged, it just runs.
 * The turn lasts until its result is `stored`, which the caller need not wait for.
 */
export async function inTurn(
  key: string,
  task: () => Promise<void>,
  stored: () => Promise<void>,
): Promise<void> {
  const take = globalThis.navigator?.locks ? takeLock : takeLease;
  const release = isInBrowser() && (await take(`idiom.turn ${key}`).catch(() => {}));
  try {
    await task();
  } finally {
    // The next tab reads the result from storage or, where there is none, must have heard it.
    if (release) Promise.all([stored(), pause(SPREAD_MS)]).then(release);
  }
}

/**
 * Listens to the other tabs until `signal` aborts, and returns the function that tells them.
 * `onReturn` is called when the page comes back from the history, having heard nothing meanwhile.
 */
export function openChannel(
  key: string,
  signal: AbortSignal,
  onMessage: (message: unknown) => void,
  onReturn: () => void,
): (message: unknown) => void {
  let channel: BroadcastChannel | undefined;

  const open = (): void => {
    try {
      channel = new BroadcastChannel(`idiom ${key}`);
      channel.onmessage = ({ data }) => onMessage(data);
    } catch {
      // Browsers refuse a channel where they refuse storage. Each tab then asks for itself.
    }
  };
  const close = (): void => {
    channel?.close();
    channel = undefined;
  };
  const reopen = ({ persisted }: PageTransitionEvent): void => {
    if (!persisted || channel) return;
    open();
    onReturn();
  };

  if (isInBrowser() && !signal.aborted) {
    open();
    signal.addEventListener("abort", close);
    // A message would evict the page from the back/forward cache.
    addEventListener("pagehide", close, { signal });
    addEventListener("pageshow", reopen, { signal });
  }
  return (message) => channel?.postMessage(message);
}
