/** Stands for values or options that were not given. */
export const NONE = {};

export const MEMO_SIZE = 10_000;

/** Sets an entry. A full table starts afresh, so untrusted keys cannot grow it. */
export function keep<Key, T>(table: Map<Key, T>, key: Key, value: T, size = MEMO_SIZE): T {
  if (table.size >= size) table.clear();
  table.set(key, value);
  return value;
}

/** Remembers results by key, within a bound. */
export function memoize<T, Key = string>(
  compute: (key: Key) => T,
  size = MEMO_SIZE,
): (key: Key) => T {
  const results = new Map<Key, T>();
  return (key) => results.get(key) ?? keep(results, key, compute(key), size);
}

/** Makes a test that is true the first time that it sees each name, within the memo's bound. */
export function noveltyTest(): (name: string) => boolean {
  const seen = new Map<string, true>();
  return (name) => !seen.has(name) && keep(seen, name, true);
}

export const unique = <T>(items: T[]): T[] => [...new Set(items)];

export const isSameList = (one: unknown[], other: unknown[]): boolean =>
  one.length === other.length && one.every((item, index) => item === other[index]);

/** Like `flatMap`, and several times faster on the short lists that every message makes. */
export function gather<T, Result>(items: T[], expand: (item: T) => Result[]): Result[] {
  const results: Result[] = [];
  for (const item of items) for (const result of expand(item)) results.push(result);
  return results;
}

export const isString = (value: unknown): value is string => typeof value === "string";

export const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value);

/** The object that some JSON holds, or the value itself if it is not text. Throws for any other. */
export function toRecord(given: unknown): Record<string, unknown> {
  const value = isString(given) ? JSON.parse(given.trim() || "{}") : (given ?? NONE);
  if (!isRecord(value)) throw new Error("expected an object");
  return value;
}

/** An option that is one name, several separated by spaces or commas, or a list. */
export function toList(value: string | readonly string[] | false | null | undefined): string[] {
  if (!value) return [];
  if (isString(value)) return value.split(/[\s,]+/).filter(Boolean);
  // Options come from JSON too, so a lone number is taken as a list of one.
  return [value].flat();
}
