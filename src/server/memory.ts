import { getHeapStatistics } from "node:v8";
import { Failure } from "./failure.js";

const MEGABYTE = 2 ** 20;

/** Input that is refused whole, since reading it would take unbounded time or memory. */
export class TooLarge extends Failure {}

const heapLimit = (): number => getHeapStatistics().heap_size_limit;

export const hasMemory = (bytes: number): boolean => bytes <= heapLimit();

/** Refuses work that V8 would end with a crash. `subject` begins the sentence that says so. */
export function requireMemory(bytes: number, subject: string): void {
  if (hasMemory(bytes)) return;
  const needed = Math.ceil(bytes / MEGABYTE);
  throw new TooLarge(
    `${subject} may need ${needed} MB of memory, and Node allows ${Math.floor(heapLimit() / MEGABYTE)}. ` +
      `Set NODE_OPTIONS=--max-old-space-size=${needed}, or split it.`,
  );
}
