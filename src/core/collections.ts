/** Stands for values or options that were not given. */
export const NONE = {};

export const MEMO_SIZE = 10_000;

/** Remembers results by key. A full memo starts afresh, so untrusted keys cannot grow it. */
export function memoize<T, Key = string>(
  compute: (key: Key) => T,
  size = MEMO_SIZE,
): (key: Key) => T {
  const results = new Map<Key, T>();
  return (key) => {
    let result = results.get(key);
    if (result === undefined) {
      if (results.size >= size) results.clear();
      result = compute(key);
      results.set(key, result);
    }
    return result;
  };
}

/** Makes a test that is true the first time that it sees each name, within the memo's bound. */
export function noveltyTest(): (name: string) => boolean {
  const tally = memoize(() => [0]);
  return (name) => !tally(name)[0]++;
}

export const unique = <T>(items: T[]): T[] => [...new Set(items)];

export const isString = (value: unknown): value is string => typeof value === "string";

export const isRecord = (value: unknown): value is Record<string, unknown> =>
  !!value && typeof value === "object" && !Array.isArray(value);

/** The object that some JSON holds, or the value itself if it is not text. Throws for any other. */
export function toRecord(given: unknown): Record<string, unknown> {
  const value = isString(given) ? JSON.parse(given.trim() || "{}") : (given ?? NONE);
  if (isRecord(value)) return value;
  throw Error("expected an object");
}

/** An option that is one name, several separated by spaces or commas, or a list. */
export const toList = (value: string | readonly string[] | false | null | undefined): string[] =>
  isString(value) ? (value.match(/[^\s,]+/g) ?? []) : [value || []].flat();
