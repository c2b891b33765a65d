/**
 * What a failed contract check gives. Each is the branch of a conditional type, which has no name of its own, so the
 * compiler prints its members and the first of them says what is wrong.
 */
import type { EffectName } from "../core/recovery.js";
import type { IsAny } from "../support/values.js";

/**
 * The function cannot be called with the contract's input.
 *
 * @example
 * ```ts
 * type Check = SatisfiesContract<(role: "admin") => Ok<1>, EffectContract<string, 1, never>>;
 * // InputViolation<"admin", string>
 * ```
 */
export type InputViolation<Actual, Expected> = [Actual] extends [unknown]
  ? { violation: "the function does not accept the contract's input"; actual: Actual; expected: Expected }
  : never;

/**
 * The function has the wrong success type, or returns no Result. `Actual` is then what it returns.
 *
 * @example
 * ```ts
 * type Check = SatisfiesContract<() => Ok<string>, EffectContract<void, number, never>>;
 * // OutputViolation<string, number>
 * ```
 */
export type OutputViolation<Actual, Expected> = [Actual] extends [unknown]
  ? { violation: "the function must return a Result of the contract's output"; actual: Actual; expected: Expected }
  : never;

/** The members of `Actual` that `Expected` does not declare. */
export type Undeclared<Actual, Expected> = unknown extends Expected
  ? never
  : IsAny<Actual> extends true
    ? unknown
    : Exclude<Actual, Expected>;

/**
 * The function has effects that the contract does not declare. `unexpected` lists them.
 *
 * @example
 * ```ts
 * type Check = SatisfiesContract<() => Result<1, Timeout>, EffectContract<void, 1, never>>;
 * type Extra = Check["unexpected"]; // Timeout
 * ```
 */
export type EffectViolation<Actual, Expected> = [Actual] extends [unknown]
  ? {
      violation: `undeclared effect ${EffectName<Undeclared<Actual, Expected>>}: handle it, or add it to the contract`;
      unexpected: IsAny<Actual> extends true ? Actual : Undeclared<Actual, Expected>;
      actual: Actual;
      expected: Expected;
    }
  : never;

/**
 * The output of one contract does not fit the input of the next.
 *
 * @example
 * ```ts
 * type Check = ComposeContracts<EffectContract<void, string, never>, EffectContract<number, void, never>>;
 * // ContractCompositionError<string, number>
 * ```
 */
export type ContractCompositionError<Out, In> = [Out] extends [unknown]
  ? { violation: "the first contract's output is not the second one's input"; actual: Out; expected: In }
  : never;

/** A module lacks a function for which there is a contract. */
export type MissingFunction<Name> = [Name] extends [unknown]
  ? { violation: `missing function ${Name & string}` }
  : never;
