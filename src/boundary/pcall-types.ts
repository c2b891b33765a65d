/** The types of a configured `pcall`. Each option that changes what a call gives has a type parameter of its own. */
import type { Resolved } from "../core/promises.js";
import type { Timeout } from "../errors/effects.js";
import type { AnyFunction, Falsy, IsAny, Unset } from "../errors/values.js";

/** `[null, value]` or `[error, null]`. Testing the first slot narrows the second. */
export type Outcome<T, E> = [error: null, value: T] | [error: E, value: null];

/** Branches on whether an option was given. */
type IfUnset<Option, Then, Else> = [Option, Unset] extends [Unset, Option]
  ? IsAny<Option> extends true
    ? Else
    : Then
  : Else;

type Value<Returned, Success> = IfUnset<Success, Resolved<Returned>, Awaited<Success>>;

type Thrown<Ms> = [Ms] extends [undefined] ? Error : Error | Timeout;

// `Error` stays beside a transformed failure, because the transform itself may throw.
type Failure<Transformed, Ms> = IfUnset<Transformed, Thrown<Ms>, Exclude<Awaited<Transformed>, Falsy> | Error>;

type Answer<T, E, NoError> = NoError extends true ? T | undefined : Outcome<T, E>;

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

export type PcallOptions<Fn, Extra, In, Success, Transformed, Ms, NoError> = {
  /** Binds the function, so that a call takes only its arguments. */
  readonly fn?: Fn;
  /** Appended to the arguments of each call. */
  readonly args?: Extra;
  /** Milliseconds after which the call fails with `Timeout`. There is none by default. */
  readonly timeout?: Ms;
  /** `true` resolves to the value alone, or `undefined` on failure. */
  readonly noError?: NoError;
  /** `false` gives `onFailure` the caller's stack. */
  readonly noTrace?: boolean | undefined;
  /** Changes the value. A throw here is the call's failure. */
  readonly transformOnSuccess?: (value: Input<Fn, In>, args: unknown[]) => Success;
  /** Changes the error. A throw here is the call's failure, and a falsy answer keeps the error as it was. */
  readonly transformOnFailure?: (error: Thrown<Ms>, args: unknown[]) => Transformed;
  /** Runs after the transform, on success. */
  readonly onSuccess?:
    ((value: IfUnset<Success, Input<Fn, In>, Awaited<Success>>, args: unknown[]) => unknown) | undefined;
  /** Runs after the transform, on failure. */
  readonly onFailure?: ((error: Failure<Transformed, Ms>, args: unknown[], callSite?: string) => unknown) | undefined;
  /** Runs last, whatever happened. */
  readonly onFinally?: ((args: unknown[], functionName: string, seconds: number) => unknown) | undefined;
};

type Configured<Fn, Extra extends readonly unknown[], In, Success, Failed, NoError> = [Fn] extends [
  (...args: infer Params) => infer Returned,
]
  ? (...args: Leading<Params, Extra>) => Promise<Answer<Value<Returned, Success>, Failed, NoError>>
  : Extra extends readonly []
    ? <Args extends unknown[], Returned extends In | PromiseLike<In>>(
        fn: (...args: Args) => Returned,
        ...args: Args
      ) => Promise<Answer<Value<Returned, Success>, Failed, NoError>>
    : <Params extends unknown[], Returned extends In | PromiseLike<In>>(
        fn: (...args: Params) => Returned,
        ...args: Leading<Params, Extra>
      ) => Promise<Answer<Value<Returned, Success>, Failed, NoError>>;

export type PcallConstructor = {
  /** The same as `pcall`. */
  <Args extends unknown[], T>(fn: (...args: Args) => T, ...args: Args): Promise<Outcome<Resolved<T>, Error>>;
  /** Returns a `pcall` that follows `options`. */
  new <
    Fn extends AnyFunction | Unset = Unset,
    const Extra extends readonly unknown[] = [],
    In = unknown,
    Success = Unset,
    Transformed = Unset,
    Ms extends number | undefined = undefined,
    NoError extends boolean | undefined = false,
  >(
    options?: PcallOptions<Fn, Extra, In, Success, Transformed, Ms, NoError>,
  ): Configured<Fn, Extra, In, Success, Failure<Transformed, Ms>, NoError>;
};
