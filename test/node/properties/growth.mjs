const FEW = 1000;
const FACTOR = 16;

/** Linear work grows 16 times, and quadratic work 256 times. */
const ALLOWED_GROWTH = 70;

/** Below this, a measure is mostly the compiler and the collector. */
const NOISE_MS = 100;

/**
 * Whether the cost of a job grows no faster than its size. `cost(size)` gives processor time in
 * milliseconds, which a busy machine does not stretch as it does the clock. Noise only ever adds
 * to a cost, so the least of a few is taken, and only a job that is slow every time fails.
 */
export async function growsLinearly(cost) {
  let [small, large] = [Number.POSITIVE_INFINITY, Number.POSITIVE_INFINITY];
  for (let attempt = 0; attempt < 3; attempt++) {
    large = Math.min(large, await cost(FEW * FACTOR));
    if (large < NOISE_MS) return true;
    small = Math.min(small, await cost(FEW));
    if (large < small * ALLOWED_GROWTH) return true;
  }
  return false;
}

export function processorTime(job) {
  const before = process.cpuUsage();
  job();
  const { user, system } = process.cpuUsage(before);
  return (user + system) / 1000;
}

/** `[start, unit, middle, closer, end]`, with the unit and the closer repeated. */
export const pump = ([start, unit, middle = "", closer = "", end = ""], size) =>
  start + unit.repeat(size) + middle + closer.repeat(size) + end;
