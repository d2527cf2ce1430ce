import { isString } from "../../core/collections.js";
import type { CallOptions, Values } from "../../core/types.js";

export interface Asked {
  keys: string[];
  values: Values;
  options: CallOptions;
}

/** The arguments of `t`, whose second may be a default value. */
export function readArguments([key, ...rest]: unknown[]): Asked {
  const defaultValue = isString(rest[0]) ? { defaultValue: rest.shift() as string } : undefined;
  return {
    keys: [key].flat().flatMap((each) => (each == null ? [] : String(each))),
    values: rest[0] ?? {},
    options: { ...(rest[1] as CallOptions), ...defaultValue },
  };
}

/** What shows while there is no instance to ask. */
export const standIn = ({ keys, options }: Asked): string => options.defaultValue ?? keys[0] ?? "";
