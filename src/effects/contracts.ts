/** Contracts: what a function takes, gives and may fail with, checked by the compiler. There is no runtime code. */
import type { AnyResult, InferErr, InferOk } from "../core/channels.js";
import type { ResultAsync } from "../core/result-async.js";
import type { Result } from "../core/result.js";
import type { AnyFunction, IsAny, Returned } from "../support/values.js";
import type { EffectOf, Is } from "./effect-types.js";
import type {
  ContractCompositionError,
  EffectViolation,
  InputViolation,
  MissingFunction,
  OutputViolation,
  Undeclared,
} from "./violations.js";

/**
 * What a function takes, gives, and may fail with. `In` is its one parameter, `void` for none, or {@link Params}.
 *
 * @example
 * ```ts
 * type GetAge = EffectContract<string, number, Timeout>;
 * ```
 */
export interface EffectContract<In, Out, Effects> {
  readonly input: In;
  readonly output: Out;
  readonly effects: Effects;
}

/**
 * The input of a contract with several parameters. A bare tuple would be one parameter that is a tuple.
 *
 * @example
 * ```ts
 * type Rename = EffectContract<Params<[id: string, name: string]>, void, Timeout>;
 * ```
 */
export interface Params<List extends readonly unknown[]> {
  readonly "~params": List;
}

type AnyContract = EffectContract<unknown, unknown, unknown>;
type CompositionFailure = ContractCompositionError<unknown, unknown>;

type ArgumentsOf<In> =
  Is<In, Params<readonly unknown[]>> extends true
    ? In extends Params<infer List>
      ? List
      : never
    : [Is<In, void>, Is<In, undefined>] extends [true, false]
      ? []
      : [input: In];

/** The parameters of a function, written as a contract would write them. */
type InputOfFunction<Fn> = Fn extends (...args: infer List) => unknown
  ? List extends []
    ? void
    : List extends [unknown?]
      ? List[0]
      : Params<List>
  : never;

/**
 * Exactly `true` if `Fn` keeps the contract; else an `InputViolation`, an `OutputViolation` or an `EffectViolation`.
 * `Fn` may be sync or async, accept more, and fail in fewer ways.
 *
 * @example
 * ```ts
 * const getAge = (name: string) => ok(name.length);
 * type Check = Assert<SatisfiesContract<typeof getAge, EffectContract<string, number, Timeout>>>;
 * ```
 */
export type SatisfiesContract<Fn, C extends AnyContract> =
  Is<Fn, AnyFunction> extends false
    ? OutputViolation<Fn, C["output"]>
    : [Fn] extends [(...args: ArgumentsOf<C["input"]>) => Returned<Fn>]
      ? CheckOutput<Returned<Fn>, C>
      : InputViolation<InputOfFunction<Fn>, C["input"]>;

type CheckOutput<R, C extends AnyContract> =
  Is<Awaited<R>, AnyResult> extends false
    ? OutputViolation<R, C["output"]>
    : [InferOk<R>] extends [C["output"]]
      ? CheckEffects<InferErr<R>, C["effects"]>
      : OutputViolation<InferOk<R>, C["output"]>;

type CheckEffects<Actual, Expected> = [Undeclared<Actual, Expected>] extends [never]
  ? true
  : EffectViolation<Actual, Expected>;

/**
 * Checks a module or a service against a contract for each name: `true`, or the violations by name.
 *
 * @example
 * ```ts
 * const users = { count: () => ok(3) };
 * type Check = Assert<SatisfiesContracts<typeof users, { count: EffectContract<void, number, never> }>>;
 * ```
 */
export type SatisfiesContracts<Module, Contracts extends { [Name in keyof Contracts]: AnyContract }> = Failures<{
  [Name in keyof Contracts]-?: [Module] extends [{ readonly [Key in Name]: unknown }]
    ? SatisfiesContract<Module[Name & keyof Module], Contracts[Name]>
    : MissingFunction<Name>;
}>;

type Failures<Checks> = Checks[keyof Checks] extends true
  ? true
  : { -readonly [Name in keyof Checks as Checks[Name] extends true ? never : Name]: Checks[Name] };

/**
 * The contract of running `First` and then `Second` on its output. If they do not fit, at any depth, it is a
 * `ContractCompositionError`.
 *
 * @example
 * ```ts
 * type Load = EffectContract<string, Uint8Array, Timeout>;
 * type Parse = EffectContract<Uint8Array, number, ValidationFailed>;
 * type Read = ComposeContracts<Load, Parse>; // EffectContract<string, number, Timeout | ValidationFailed>
 * ```
 */
export type ComposeContracts<
  First extends AnyContract | CompositionFailure,
  Second extends AnyContract | CompositionFailure,
> = First extends AnyContract
  ? Second extends AnyContract
    ? Implementation<Second> extends (output: First["output"]) => unknown
      ? EffectContract<First["input"], Second["output"], First["effects"] | Second["effects"]>
      : ContractCompositionError<First["output"], Second["input"]>
    : Second
  : First;

/**
 * Turns a check into a compile error.
 *
 * @example
 * ```ts
 * type Check = Assert<IsEffectFree<Result<number, never>>>;
 * ```
 */
export type Assert<T extends true> = T;

/**
 * The type of a sync function that keeps the contract, for an annotation or `satisfies`.
 *
 * @example
 * ```ts
 * const getAge: Implementation<EffectContract<string, number, Timeout>> = (name) => ok(name.length);
 * ```
 */
export type Implementation<C extends AnyContract> = (
  ...args: ArgumentsOf<C["input"]>
) => Result<C["output"], C["effects"]>;

/**
 * The type of an async function that keeps the contract. It may return a ResultAsync or a promise, so use `satisfies`
 * where callers should keep the ResultAsync's methods.
 *
 * @example
 * ```ts
 * type GetAge = EffectContract<string, number, Timeout>;
 * const getAge = ((name) => ResultAsync.ok(name.length)) satisfies AsyncImplementation<GetAge>;
 * ```
 */
export type AsyncImplementation<C extends AnyContract> = (
  ...args: ArgumentsOf<C["input"]>
) => ResultAsync<C["output"], C["effects"]> | Promise<Result<C["output"], C["effects"]>>;

/**
 * The effects that the contract declares and the function never produces.
 *
 * @example
 * ```ts
 * type Spare = UnusedEffects<() => Ok<1>, EffectContract<void, 1, Timeout>>; // Timeout
 * ```
 */
export type UnusedEffects<Fn, C extends AnyContract> = Unproduced<C["effects"], EffectOf<Fn>>;

// An error with more fields than were declared still counts as that effect.
type Unproduced<Declared, Actual> =
  IsAny<Actual> extends true
    ? never
    : Declared extends Actual
      ? never
      : [Extract<Actual, Declared>] extends [never]
        ? Declared
        : never;
