/** Reading the collections that the combinators take, and giving an answer in the same shape. */
import { misuse } from "../support/misuse.js";
import { type Bag, isFunction, isObject } from "../support/values.js";
import type { AnyResult, Expecting, InferErr, InferOk } from "./channels.js";
import { checkResult, isOption, isResult } from "./kinds.js";
import type { ResultAsync } from "./result-async.js";
import type { Result } from "./result.js";
import { err, ok } from "./result-class.js";

/** A tuple, an array or a record of `Member`. The empty tuple makes the compiler infer a literal as a tuple. */
export type Collection<Rs, Member> = readonly Member[] | [] | ({ readonly [Key in keyof Rs]: Member } & object);

/**
 * The success types of a tuple, array or record of Results, in the same shape.
 *
 * @example
 * ```ts
 * type Values = InferOkTuple<[Result<number, "a">, Result<string, "b">]>; // [number, string]
 * ```
 */
export type InferOkTuple<Rs> = { -readonly [Key in keyof Rs]: InferOk<Rs[Key]> } & unknown;

/** `Rs`. The other member hands each place the value that the caller expects there, out of `Values`. */
export type CollectionOfResults<Rs, Values, E> =
  Rs | (Rs & NoInfer<{ readonly [Key in keyof Values]: Wanted<Values[Key], E> }>);

/** Beside a type that is inferred, this hands an argument the value and the error that the caller expects. */
export type Wanted<T, E> = NoInfer<Result<T, E>> | NoInfer<ResultAsync<T, E>> | NoInfer<Promise<Result<T, E>>>;

/** The channels of `R`. `T` and `E` take what the caller expects. */
export type Value<R, T, Off> = Expecting<InferOk<R>, T, Off>;
export type Failure<R, E, Off> = Expecting<InferErr<R>, E, Off>;

/** The members of a tuple, an array or a record. */
type MemberOf<Rs> = Rs extends readonly unknown[] ? Rs[number] : Rs[keyof Rs];

/**
 * The union of the errors of a tuple, array or record of Results.
 *
 * @example
 * ```ts
 * type Failure = InferErrUnion<[Result<number, "a">, Result<string, "b">]>; // "a" | "b"
 * ```
 */
export type InferErrUnion<Rs> = InferErr<MemberOf<Rs>>;

/** An iterable that is not a Result. */
export type IterableButNoResult<T> = Iterable<T> & NotOneResult;
type NotOneResult = { readonly "~kind"?: "this takes a collection, not one Result: call it inside andThen" };

export type NonEmpty<T> = [T, ...T[]];

const isIterable = (value: unknown): boolean => isFunction((value as Bag)?.[Symbol.iterator]);

export function checkIterable<T>(caller: string, items: Iterable<T>): Iterable<T> {
  // A Result is iterable for the sake of `yield*`, and would pass for a collection with nothing in it.
  if (isResult(items)) misuse(caller, "a collection, not one Result", items);
  return isIterable(items) ? items : misuse(caller, "an iterable", items);
}

/** The members of an array or a record, and a function that puts as many answers back in its shape. */
export function open(caller: string, collection: unknown): [readonly unknown[], (answers: unknown[]) => unknown] {
  if (Array.isArray(collection)) return [collection, (answers) => answers];
  if (!isObject(collection) || isIterable(collection) || isOption(collection) || isFunction(collection.then)) {
    return misuse(caller, "an array or a record", collection);
  }
  const keys = Reflect.ownKeys({ ...collection });
  return [keys.map((key) => collection[key]), (answers) => Object.fromEntries(keys.map((key, i) => [key, answers[i]]))];
}

/** The values and the errors, each in input order. */
export function split(caller: string, results: Iterable<unknown>): [unknown[], unknown[]] {
  const values: unknown[] = [];
  const errors: unknown[] = [];
  for (const member of checkIterable(caller, results)) {
    const result = checkResult(caller, member);
    (result.isOk() ? values : errors).push(result.merge());
  }
  return [values, errors];
}

/** Every value in the shape of the collection, or else every error. */
export function accumulate(caller: string, results: unknown): AnyResult {
  const [members, reshape] = open(caller, results);
  const [values, errors] = split(caller, members);
  return errors.length > 0 ? err(errors) : ok(reshape(values));
}
