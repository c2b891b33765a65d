/** The types of a configured `pcall`. `Options` says which options are certain; the other parameters type the callbacks. */
import type { MaybePromised } from "../core/channels.js";
import type { Resolved } from "../core/promises.js";
import type { Timeout } from "../errors/built-in-errors.js";
import type { AnyFunction, Falsy, IsAny, Unset } from "../support/values.js";

/** `[null, value]` or `[error, null]`. Testing the first slot narrows the second. */
export type Outcome<T, E> = [error: null, value: T] | [error: E, value: null];

/** Branches on whether a transform's return type was inferred. */
type IfUnset<Out, Then, Else> = [Out, Unset] extends [Unset, Out] ? (IsAny<Out> extends true ? Else : Then) : Else;

/** The option `Key` of `Options`, with `undefined` if it may be absent. */
type Option<Options, Key> = Options extends unknown ? (Key extends keyof Options ? Options[Key] : undefined) : never;

/** `Before` where there may be no transform, and `After` where there may be one. */
type Through<Transform, Before, After> = Transform extends undefined ? Before : After;

type Thrown<Ms> = [Ms] extends [undefined] ? Error : Error | Timeout;

// `Error` stays beside a transformed failure, because the transform itself may throw.
type Recovered<Out> = Exclude<Awaited<Out>, Falsy> | Error;

type Answer<Options, Returned, Success, Failure> = Slots<
  Through<Option<Options, "transformOnSuccess">, Resolved<Returned>, Awaited<Success>>,
  Through<Option<Options, "transformOnFailure">, Thrown<Option<Options, "timeout">>, Recovered<Failure>>,
  Option<Options, "noError">
>;
type Slots<T, E, NoError> = NoError extends true ? T | undefined : Outcome<T, E>;

/**
 * What a hook gets. The first round of inference skips an inline transform, but knows its key; the hook must pass that
 * round, so it is asked to take only `never`.
 */
type Seen<Out, Key, Keys, Before, After> = IfUnset<Out, Key extends Keys ? never : Before, After>;

/** What the bound function gives, or else `In`, which the callbacks' annotations decide. */
type Input<Fn, In> = Fn extends (...args: never) => infer Returned ? Resolved<Returned> : In;

/** Every list of arguments that is valid for `Params` once `Extra` is appended. */
type Leading<Params extends unknown[], Extra extends readonly unknown[]> = Extract<
  Extra extends readonly [] ? Params : Fitting<Prefixes<Params>, Params, Extra>,
  unknown[]
>;
type Fitting<Prefix, Params, Extra extends readonly unknown[]> = Prefix extends unknown[]
  ? [...Prefix, ...Extra] extends Params
    ? Prefix
    : Writable<[...Prefix, ...Extra]> extends Params
      ? Prefix
      : never
  : never;

// `args` is inferred as if it had `as const`, which keeps its literals but also makes the arrays in it readonly.
type Writable<T> = T extends AnyFunction ? T : { -readonly [Key in keyof T]: Writable<T[Key]> };

type Prefixes<Rest extends unknown[], Taken extends unknown[] = []> = "0" extends keyof Rest
  ? Rest extends [unknown?, ...infer Tail]
    ? Taken | Prefixes<Tail, [...Taken, Rest[0]]>
    : never
  : [...Taken, ...Rest];

type PcallOptions<Keys, Fn, Extra, In, Success, Failure, Ms> = {
  /** Binds the function, so that a call takes only its arguments. */
  readonly fn?: Fn;
  /** Appended to the arguments of each call. */
  readonly args?: Extra;
  /** Milliseconds after which the call fails with `Timeout`. There is none by default. */
  readonly timeout?: Ms;
  /** `true` resolves to the value alone, or `undefined` on failure. */
  readonly noError?: boolean | undefined;
  /** `false` gives `onFailure` the caller's stack. */
  readonly noTrace?: boolean | undefined;
  /** Changes the value. A throw here is the call's failure. */
  readonly transformOnSuccess?: (value: Input<Fn, In>, args: unknown[]) => Success;
  /** Changes the error. A throw here is the call's failure, and a falsy answer keeps the error as it was. */
  readonly transformOnFailure?: (error: Thrown<Ms>, args: unknown[]) => Failure;
  /** Runs after the transform, on success. */
  readonly onSuccess?: (
    value: Seen<Success, "transformOnSuccess", Keys, Input<Fn, In>, Awaited<Success>>,
    args: unknown[],
  ) => unknown;
  /** Runs after the transform, on failure. */
  readonly onFailure?: (
    error: Seen<Failure, "transformOnFailure", Keys, Thrown<Ms>, Recovered<Failure>>,
    args: unknown[],
    callSite?: string,
  ) => unknown;
  /** Runs last, whatever happened. */
  readonly onFinally?: (args: unknown[], functionName: string, seconds: number) => unknown;
};

type OptionName = keyof PcallOptions<never, never, never, never, never, never, never>;

type Configured<Options, Fn, Extra extends readonly unknown[], In, Success, Failure> = [Fn] extends [
  (...args: infer Params) => infer Returned,
]
  ? (...args: Leading<Params, Extra>) => Promise<Answer<Options, Returned, Success, Failure>>
  : Extra extends readonly []
    ? <Args extends unknown[], Returned extends In | PromiseLike<In>>(
        fn: (...args: Args) => Returned,
        ...args: Args
      ) => Promise<Answer<Options, Returned, Success, Failure>>
    : <Params extends unknown[], Returned extends In | PromiseLike<In>>(
        fn: (...args: Params) => Returned,
        ...args: Leading<Params, Extra>
      ) => Promise<Answer<Options, Returned, Success, Failure>>;

/** The type of `Pcall`. */
export interface PcallConstructor {
  /** The same as `pcall`. */
  <Args extends unknown[], T>(
    fn: (...args: Args) => MaybePromised<T>,
    ...args: Args
  ): Promise<Outcome<Resolved<T>, Error>>;
  /** Returns a `pcall` that follows `options`. */
  new <
    Options extends object = object,
    Keys extends PropertyKey = never,
    Fn extends AnyFunction | Unset = Unset,
    const Extra extends readonly unknown[] = [],
    In = unknown,
    Success = Unset,
    Failure = Unset,
    Ms extends number | undefined = undefined,
  >(
    options?: Options &
      PcallOptions<Keys, Fn, Extra, In, Success, Failure, Ms> & {
        readonly [Key in Keys]?: Key extends OptionName ? unknown : `${Key & string} is not an option`;
      },
  ): Configured<Options, Fn, Extra, In, Success, Failure>;
}
