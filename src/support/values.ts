/** What kind of value is this? The checks that the rest of the library shares. */

/** Any value, seen as a bag of properties. Reading one through `?.` is safe for primitives too. */
export type Bag = Readonly<Record<PropertyKey, unknown>> | null | undefined;

export const isObject = (value: unknown): value is Record<PropertyKey, unknown> =>
  typeof value === "object" && value !== null;

export const isFunction = (value: unknown): value is (...args: unknown[]) => unknown => typeof value === "function";

export const isThenable = (value: unknown): value is PromiseLike<unknown> => isFunction((value as Bag)?.then);

/** True for an Error from any realm. */
export const isError = (value: unknown): value is Error =>
  value instanceof Error || {}.toString.call(value) === "[object Error]";

/** The members of `T` that are Errors at run time. Plain data with a `name` and a `message` is not one. */
export type ErrorsIn<T> = T extends Error ? ("stack" extends keyof T ? T : never) : never;

/** One flat, mutable object type in place of an intersection, so that a hover shows the fields. */
export type Flat<T> = { -readonly [K in keyof T]: T[K] } & unknown;

/** `any` is the only type that absorbs an intersection. */
export type IsAny<T> = 0 extends 1 & T ? true : false;

/** Every value, as `unknown` is, but as a union that does not absorb the members beside it. */
export type Anything = NonNullable<unknown> | null | undefined;

export type Primitive = string | number | boolean | bigint | symbol;

export type AnyFunction = (...args: never) => unknown;

/** As `ReturnType`, which gives `any` for a function that has a parameter of type `never`. */
export type Returned<Fn> = Fn extends (...args: never) => infer Out ? Out : never;

/** The default of a type parameter for which it matters whether anything was inferred. */
export type Unset = { readonly "~unset": true };

export type Falsy = false | 0 | 0n | "" | null | undefined;

/** `T`, but never inferred: it takes a type argument. Unlike `NoInfer`, it leaves no trace in a hover. */
export type Stated<T> = [T][T extends unknown ? 0 : never];

/**
 * One value, or none if that may be `void`. A function with overloads would lose its type when it is passed as a
 * callback, and `map` passes more arguments than one.
 */
export type OkArguments<T> = [value: T, ...ignored: unknown[]] | (void extends T ? [] : never);
