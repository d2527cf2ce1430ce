export const DAY_MS = 86_400_000;

/** How long a slow catalogue, or storage, may hold back text that is already here. */
export const PATIENCE_MS = 1000;

/** Resolves after `ms`, without keeping a Node process alive. */
export const pause = (ms: number): Promise<void> =>
  new Promise((resolve) => setTimeout(resolve, ms).unref?.());
