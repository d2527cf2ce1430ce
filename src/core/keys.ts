import type { CallOptions, Values } from "./types.js";

/**
 * The site's keys, each with the values that its message needs. While it is empty `t` takes any
 * string; `idiom types` writes a declaration that fills it:
 *
 *     declare module "idiom-web" {
 *       interface IdiomKeys { greeting: { name: string }; "shop:title": {} }
 *     }
 */
// biome-ignore lint/suspicious/noEmptyInterface: sites fill it by declaration merging.
export interface IdiomKeys {}

type AnyKey = string | readonly string[] | null | undefined;

/** A `t` that takes any key. */
export interface LooseTranslate<Result = string> {
  (key: AnyKey, values?: Values | null, options?: CallOptions): Result;
  (key: AnyKey, defaultValue: string, values?: Values | null, options?: CallOptions): Result;
}

/** The type of `t`. `Fixed` holds the options that were given to `scoped`. */
export type Translate<Fixed extends CallOptions = None> = Translator<string, Fixed>;

/** A function that is called as `t` is, whatever it returns. */
export type Translator<Result, Fixed = None> = [keyof IdiomKeys] extends [never]
  ? LooseTranslate<Result>
  : CheckedTranslate<Result, Fixed>;

interface CheckedTranslate<Result, Fixed> {
  <const Key extends AnyKey, Given extends ExactValues = None, Own extends ExactOptions = None>(
    key: Key,
    defaultValue: string,
    ...rest: Rest<Given, Own, Needs<Key, CallSettings<Fixed, Given, Own>>>
  ): Result;
  <const Key extends AnyKey, Given extends ExactValues = None, Own extends ExactOptions = None>(
    key: Checked<Key, CallSettings<Fixed, Given, Own>>,
    ...rest: Rest<Given, Own, Needs<Key, CallSettings<Fixed, Given, Own>>>
  ): Result;
}

/** Any string, inferred as it is written. `const` does not reach into a conditional parameter. */
type Exact = "" | (string & {});

type ExactValues = Values & { context?: "" | 0 | NonNullable<unknown> | null };

interface ExactOptions extends CallOptions {
  namespace?: Exact | readonly Exact[];
  keyPrefix?: Exact;
  context?: Exact | 0 | (number & {});
}

type None = Record<never, never>;
type KnownKey = keyof IdiomKeys & string;

/** `KnownKey`, held back until `Inferred` is inferred, or each call would walk through every key. */
type KnownOnce<Inferred> = Inferred extends unknown ? KnownKey : never;

/** What follows the key. The values may be left out only if the message needs none. */
type Rest<Given, Own, Needed> = None extends Needed
  ? [values?: (Fitting<Given, Needed> & object) | null, options?: Own]
  : [values: Fitting<Given, Needed>, options?: Own];

type Fitting<Given, Needed> = [Given] extends [Needed] ? Given : Needed & ExactValues;

/** A call's options beat its scope's, and either beats a context among the values. */
type CallSettings<Fixed, Given, Own> = Over<Pick<Given, keyof Given & "context">, Over<Fixed, Own>>;
type Over<Lower, Upper> = Omit<Lower, keyof Upper> & Upper;
type Setting<Options, Name> = Name extends keyof Options ? Options[Name] : undefined;

type Each<OneOrList> = OneOrList extends readonly (infer Item)[] ? Item : OneOrList;
type Before<Name, Mark extends string> = Name extends string ? `${Name}${Mark}` : "";

/** What the options put before a key, as `shop:cart.` */
type Start<Options> =
  `${Before<Each<Setting<Options, "namespace">>, ":">}${Before<Setting<Options, "keyPrefix">, ".">}`;

/** Whether a string is known only at run time, in whole or in part. */
type IsComputed<Name extends string> = Name extends unknown
  ? None extends Record<Name, 0>
    ? true
    : never
  : never;

/** The entries that a name stands for: its own, or all that fit one like `state.${string}`. */
type Named<Name extends string> = Name extends KnownKey
  ? Name
  : true extends IsComputed<Name>
    ? Extract<KnownOnce<Name>, Name>
    : never;

type InContext<Name extends string, Context> = Context extends string | number
  ? `${Name}_${Context}` extends KnownKey
    ? `${Name}_${Context}`
    : Named<Name | `${Name}_${Context}`>
  : Named<Name>;

/** The entries that may answer for a key or a list of keys. */
type Entries<Key, Options> = Key extends readonly (infer Item)[]
  ? Key extends readonly [infer First, ...infer Others]
    ? Entries<First, Options> | Entries<Others, Options>
    : Entries<Item, Options>
  : Key extends string
    ? string extends Key
      ? never
      : InContext<`${Start<Options>}${Key}`, Setting<Options, "context">>
    : never;

type Unanswered<Key, Options> = Key extends string | readonly string[]
  ? [Entries<Key, Options>] extends [never]
    ? Key
    : never
  : never;

/** `Key` if it is right. Otherwise the keys that would be, for the error and for completion. */
type Checked<Key, Options> = [Unanswered<Key, Options>] extends [never]
  ? Key
  : IsUnchecked<Key, Options> extends true
    ? Key
    : Key extends readonly string[]
      ? readonly Offered<Start<Options>>[]
      : Offered<Start<Options>>;

/** A key with a default value need not exist, and one in a computed place cannot be found. */
type IsUnchecked<Key, Options> = 0 extends 1 & Key
  ? true
  : Setting<Options, "defaultValue"> extends string
    ? true
    : true extends IsComputed<Start<Options>>
      ? true
      : false;

type Offered<Prefix extends string, Name = KnownOnce<Prefix>> = Name extends `${Prefix}${infer Key}`
  ? Key
  : never;

/** The values of every entry that may answer, less those that the options give. */
type Needs<Key, Options> =
  true extends IsComputed<Start<Options>>
    ? None
    : Less<AllOf<ValuesOf<Entries<Key, Options>>>, Options>;

type ValuesOf<Name> = Name extends KnownKey ? IdiomKeys[Name] : never;

type Less<Needed, Options> = [keyof Needed & keyof Options & ("count" | "context")] extends [never]
  ? Needed
  : Omit<Needed, keyof Options & ("count" | "context")>;

type AllOf<Union> = (Union extends unknown ? (each: Union) => void : never) extends (
  all: infer Intersection,
) => void
  ? Intersection
  : never;
