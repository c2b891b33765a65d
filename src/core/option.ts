/** The types of Option: a value that may be absent, where absence is no failure. */
import type { AnyEffect } from "../errors/tags.js";
import type { Expected } from "./channels.js";
import type { OptionJSON } from "./json-form.js";
import type { Result } from "./result.js";

/**
 * A value, or nothing.
 *
 * @example
 * ```ts
 * const first = <T>(items: T[]): Option<T> => (items[0] === undefined ? none() : some(items[0]));
 * first([3, 4]).map((n) => n * 2).unwrapOr(0); // 6
 * ```
 */
export type Option<T> = Some<T> | None;

/** An Option that holds a value. */
export interface Some<T> extends OptionMethods {
  readonly _tag: "Some";
  readonly value: T;
  /** Exists in the types alone. */
  readonly "~some": T;
  toJSON: OptionMethods["toJSON"] & (<Value extends T>() => Extract<OptionJSON<Value>, { _tag: "Some" }>);
}

/** An Option that holds nothing. */
export interface None extends OptionMethods {
  readonly _tag: "None";
  /** Exists in the types alone. */
  readonly "~some": never;
  toJSON: OptionMethods["toJSON"] & (() => Extract<OptionJSON<never>, { _tag: "None" }>);
}

type HasSome = { readonly "~some": unknown };
type SomeOf<O extends HasSome> = O["~some"];

export interface OptionMethods {
  /** What the guards recognise an Option by. */
  readonly "~kind": symbol;

  /** True for a Some. Both branches narrow. */
  isSome(): this is { readonly _tag: "Some" };
  /** True for None. Both branches narrow. */
  isNone(): this is { readonly _tag: "None" };
  /** Transforms the value. */
  map<O extends HasSome, U>(this: O, f: (value: SomeOf<O>) => U): Option<U>;
  /** Keeps the value if it passes the type guard. */
  filter<O extends HasSome, U extends SomeOf<O>>(this: O, guard: (value: SomeOf<O>) => value is U): Option<U>;
  /** Keeps the value if it passes the test. */
  filter<O extends HasSome>(this: O, test: (value: SomeOf<O>) => boolean): Option<SomeOf<O>>;
  /** Runs the next step, which may find nothing too. */
  andThen<O extends HasSome, Out extends Option<unknown>, _ = false>(
    this: O,
    f: (value: SomeOf<O>) => Out,
  ): _ extends true ? Expected<Out> : Option<SomeOf<Out>>;
  /** This Some, or the Option that `f` returns. */
  orElse<O extends HasSome, Out extends Option<unknown>, _ = false>(
    this: O,
    f: () => Out,
  ): _ extends true ? Expected<Out> : Option<SomeOf<O> | SomeOf<Out>>;
  /** The value, or `fallback`. */
  unwrapOr<O extends HasSome>(this: O, fallback: SomeOf<O>): SomeOf<O>;
  /** The value, or a `fallback` of another type. */
  unwrapOr<O extends HasSome, U>(this: O, fallback: U): SomeOf<O> | U;
  /** Turns either variant into a plain value. */
  match<O extends HasSome, A, B>(this: O, onSome: (value: SomeOf<O>) => A, onNone: () => B): A | B;
  /** An Ok of the value, or an Err of what `onNone` returns. */
  toResult<O extends HasSome, E extends AnyEffect>(this: O, onNone: () => E): Result<SomeOf<O>, E>;
  /** The value, or `null`. */
  toNullable<O extends HasSome>(this: O): SomeOf<O> | null;
  /** The value, or `undefined`. */
  toUndefined<O extends HasSome>(this: O): SomeOf<O> | undefined;
  /** The stored form, which `fromOptionJSON` reads. */
  toJSON<O extends HasSome>(this: O): OptionJSON<SomeOf<O>>;
}
