/** Combining many Results into one. */
import type { AnyResult, ErrOf, Expecting, InferErr, OkOf, OkOrErr, Expected } from "../core/channels.js";
import {
  accumulate,
  checkIterable,
  type Collection,
  type CollectionOfResults,
  type Failure,
  type InferErrUnion,
  type InferOkTuple,
  type IterableButNoResult,
  type NonEmpty,
  open,
  split,
  type Value,
} from "../core/collections.js";
import { checkResult, isErr } from "../core/kinds.js";
import { ok } from "../core/result-class.js";
import type { Ok, Result } from "../core/result.js";
import { checkFunction } from "../support/misuse.js";
import type { Flat } from "../support/values.js";
import { checkSync } from "./capture.js";
import type { NotPromise } from "./probes.js";

/**
 * An Ok of every value, in the shape of the tuple, array or record; or else the first Err.
 *
 * @example
 * ```ts
 * all([ok(1), ok("a")]); // Ok([1, "a"])
 * all({ id: ok(1), name: err("missing") }); // Err("missing")
 * ```
 */
export function all<Rs extends Collection<Rs, OkOrErr>, T = never, E = never, _ = false>(
  results: CollectionOfResults<Rs, T, E>,
): Result<Expecting<InferOkTuple<Rs>, T, _>, Expecting<InferErrUnion<Rs>, E, _>>;
export function all(results: unknown): unknown {
  const [members, reshape] = open("all", results);
  const values = new Array<unknown>(members.length);
  for (let i = 0; i < members.length; i++) {
    const result = members[i] as AnyResult | undefined;
    // Only what is no Ok is looked at closely, which keeps the loop to one comparison.
    if (result?._tag !== "Ok") return checkResult("all", result);
    values[i] = result.value;
  }
  return ok(reshape(values));
}

function mapUntilErr(caller: string, items: Iterable<unknown>, f: (item: unknown, index: number) => unknown): unknown {
  checkFunction(caller, f);
  const values: unknown[] = [];
  for (const item of checkIterable(caller, items)) {
    const result = checkResult(caller, f(item, values.length));
    if (result._tag !== "Ok") return result;
    values.push(result.value);
  }
  return ok(values);
}

/**
 * An Ok of the values of any iterable, as an array. It stops reading at the first Err.
 *
 * @example
 * ```ts
 * collect(new Set([ok(1), ok(2)])); // Ok([1, 2])
 * ```
 */
export function collect<R extends OkOrErr, T = never, E = never, _ = false>(
  results: IterableButNoResult<R | NoInfer<Result<T, E>>>,
): Result<Value<R, T, _>[], Failure<R, E, _>>;
export function collect(results: Iterable<unknown>): unknown {
  return mapUntilErr("collect", results, (result) => result);
}

/**
 * Maps plain items through a fallible function, and stops at the first Err.
 *
 * @example
 * ```ts
 * traverse([2, 4], (n) => (n % 2 === 0 ? ok(n / 2) : err("odd"))); // Ok([1, 2])
 * ```
 */
export function traverse<Item, Out extends OkOrErr, T = never, E = never, _ = false>(
  items: IterableButNoResult<Item>,
  fn: (item: Item, index: number) => Out | NoInfer<Result<T, E>>,
): Result<Value<Out, T, _>[], Failure<Out, E, _>>;
export function traverse(items: Iterable<unknown>, fn: (item: unknown, index: number) => unknown): unknown {
  return mapUntilErr("traverse", items, fn);
}

/**
 * Calls `fn` for each Ok, in order. It stops at the first Err, which may be one that `fn` returns.
 *
 * @example
 * ```ts
 * forEach([ok(1), err("late"), ok(2)], (value) => console.log(value)); // logs 1, and gives Err("late")
 * ```
 */
export function forEach<R extends AnyResult, Out, Probe = never, _ = false>(
  results: IterableButNoResult<R>,
  fn: (value: OkOf<R>, index: number) => NotPromise<Out, Probe, "an async function needs ResultAsync.traverse">,
): _ extends true ? Expected<Out> : Result<void, ErrOf<R> | InferErr<Out>>;
export function forEach(results: Iterable<unknown>, fn: (value: unknown, index: number) => unknown): unknown {
  checkFunction("forEach", fn);
  let index = 0;
  for (const member of checkIterable("forEach", results)) {
    const result = checkResult("forEach", member);
    const outcome = result.isOk() ? checkSync("forEach", "ResultAsync.traverse", fn(result.value, index++)) : result;
    if (isErr(outcome)) return outcome;
  }
  return ok();
}

/**
 * Always an Ok, which holds every Result in the shape that it was given.
 *
 * @example
 * ```ts
 * allSettled([ok(1), err("late")]).value; // [Ok(1), Err("late")]
 * ```
 */
export function allSettled<Rs extends Collection<Rs, AnyResult>>(results: Rs): Ok<Flat<Rs>, never>;
export function allSettled(results: unknown): unknown {
  const [members, reshape] = open("allSettled", results);
  return ok(reshape(Array.from(members, (member) => checkResult("allSettled", member))));
}

/**
 * The first Ok, or else an Err of all the errors, in input order.
 *
 * @example
 * ```ts
 * any([err("a"), ok(1), ok(2)]); // Ok(1)
 * any([err("a"), err("b")]); // Err(["a", "b"])
 * ```
 */
export function any<R extends OkOrErr, T = never, E = never, _ = false>(
  results: IterableButNoResult<R | NoInfer<Result<T, E>>>,
): Result<Value<R, T, _>, Failure<R, E, _>[]>;
export function any(results: Iterable<unknown>): unknown {
  return (mapUntilErr("any", results, (result) => checkResult("any", result).flip()) as AnyResult).flip();
}

/**
 * Splits Results into their values and their errors, each in input order.
 *
 * @example
 * ```ts
 * partition([ok(1), err("late"), ok(2)]); // [[1, 2], ["late"]]
 * ```
 */
export function partition<R extends OkOrErr, T = never, E = never, _ = false>(
  results: IterableButNoResult<R | NoInfer<Result<T, E>>>,
): [values: Value<R, T, _>[], errors: Failure<R, E, _>[]];
export function partition(results: Iterable<unknown>): unknown {
  return split("partition", results);
}

/**
 * As `all`, but an Err holds every error.
 *
 * @example
 * ```ts
 * zipOrAccumulate({ name: err("no name"), age: err("no age") }); // Err(["no name", "no age"])
 * ```
 */
export function zipOrAccumulate<Rs extends Collection<Rs, OkOrErr>, T = never, E = never, _ = false>(
  results: CollectionOfResults<Rs, T, E>,
): Result<Expecting<InferOkTuple<Rs>, T, _>, NonEmpty<Expecting<InferErrUnion<Rs>, E, _>>>;
export function zipOrAccumulate(results: unknown): unknown {
  return accumulate("zipOrAccumulate", results);
}
