import { parseArgs } from "node:util";
import { UsageError } from "../site/project/errors.js";
import { isFolder } from "../site/project/files.js";
import type { ByLocale } from "./by-locale.js";
import type { Terminal } from "./terminal.js";

export interface Flag {
  /** What the help calls the flag's value. A flag without one is a switch. */
  value?: string;
  required?: true;
  /** May be given several times. */
  multiple?: true;
  /** The config file may give a value for each locale. */
  byLocale?: true;
  help: string;
}

export type Flags = Record<string, Flag>;

export type FlagValues<F extends Flags> = {
  [Name in keyof F]: F[Name] extends { multiple: true }
    ? string[] | undefined
    : F[Name] extends { required: true }
      ? string
      : F[Name] extends { byLocale: true }
        ? ByLocale | undefined
        : F[Name] extends { value: string }
          ? string | undefined
          : true | undefined;
};

export interface Verb<F extends Flags = Flags> {
  /** The one thing that the verb works on, as the help names it. */
  operand: string;
  /** Stands in when the operand is left out. Without it the operand is required. */
  defaultOperand?: string;
  /** Whether one or more files follow the operand, which is then a folder. */
  takesFiles?: true;
  flags: F;
  /** Resolves to the exit status. */
  run(operand: string, flags: FlagValues<F>, terminal: Terminal, files: string[]): Promise<number>;
}

/** Gives `run` the types of the verb's own flags. */
export function defineVerb<const F extends Flags>(verb: Verb<F>): Verb {
  return verb as unknown as Verb;
}

/** What stands in for the arguments that are left out. */
export interface Defaults {
  site?: string;
  flags: Record<string, ByLocale | string[] | true | undefined>;
  options: Record<string, unknown>;
}

export function readArguments(
  verb: Verb,
  args: string[],
  defaults: Defaults,
): [operand: string, flags: FlagValues<Flags>, files: string[]] {
  const options = Object.fromEntries(
    Object.entries(verb.flags).map(([name, { value, multiple = false }]) => [
      name,
      { type: value ? "string" : "boolean", multiple } as const,
    ]),
  );
  const { values, positionals, tokens } = parseArgs({ args, options, strict: false, tokens: true });
  for (const token of tokens) {
    if (token.kind !== "option") continue;
    if (!Object.hasOwn(verb.flags, token.name)) {
      throw new UsageError(`Unknown flag ${token.rawName}.`);
    }
    const { value } = verb.flags[token.name];
    const tookNextFlag = !token.inlineValue && token.value?.startsWith("--");
    if (value && (!token.value || tookNextFlag)) {
      throw new UsageError(`${token.rawName} needs a value: ${token.rawName} ${value}.`);
    }
    if (!value && token.inlineValue) throw new UsageError(`${token.rawName} takes no value.`);
  }
  const flags: Record<string, unknown> = {
    ...defaults.flags,
    ...values,
    options: defaults.options,
  };
  for (const [name, flag] of Object.entries(verb.flags)) {
    if (flag.multiple && values[name])
      flags[name] = [defaults.flags[name] ?? [], values[name]].flat();
    if (flag.required && !flags[name]) throw new UsageError(`--${name} ${flag.value} is required.`);
  }
  const files = verb.takesFiles ? positionals.splice(isFolder(positionals[0] ?? "") ? 1 : 0) : [];
  if (verb.takesFiles && !files.length) throw new UsageError("Name at least one file.");
  const [operand = defaults.site ?? verb.defaultOperand, extra] = positionals;
  if (!operand) throw new UsageError(`Name the ${verb.operand}.`);
  if (extra !== undefined) {
    throw new UsageError(`Give one ${verb.operand}; "${extra}" is one too many.`);
  }
  return [operand, flags as FlagValues<Flags>, files];
}
