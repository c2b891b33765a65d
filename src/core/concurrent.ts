/** Combining Results that are on their way. These are the statics of `ResultAsync`. */
import type { AnyResult } from "./channels.js";
import { checkResult, isErr } from "./kinds.js";
import { toResultAsync } from "./result-async-class.js";
import type { ResultAsync } from "./result-async.js";
import { ok } from "./result-class.js";
import { checkCount, checkFunction, report } from "../support/misuse.js";
import { accumulate, checkIterable, open } from "./collections.js";

type Pending = ResultAsync<unknown, unknown>;

/**
 * Starts `start` on each item, with at most `limit` in flight, and gathers what `view` makes of each Result: the values
 * in input order, or the first Err to arrive. Nothing starts after that. A bug rejects the answer; one that comes after
 * the answer is reported.
 */
function gather(
  caller: string,
  items: Iterable<unknown>,
  view: (result: AnyResult) => AnyResult = (result) => result,
  start?: (item: unknown, index: number) => unknown,
  limit = Infinity,
): ResultAsync<unknown[], unknown> {
  // A generator, so that `return` is always there to close the user's iterator.
  const source = (function* (iterable) {
    yield* iterable;
  })(checkIterable(caller, items));
  const values: unknown[] = [];
  let running = 0;
  let answered = false;

  return toResultAsync(
    new Promise((resolve, reject) => {
      const answer = <T>(settle: (outcome: T) => void, outcome: T): void => {
        answered = true;
        settle(outcome);
        try {
          source.return();
        } catch (bug) {
          report(bug);
        }
      };
      const fail = (bug: unknown): void => {
        if (answered) report(bug);
        else answer(reject, bug);
      };
      const fill = (): void => {
        while (!answered && running < limit) {
          const next = source.next();
          if (next.done) break;
          const index = values.push(undefined) - 1;
          running++;
          const started = start ? start(next.value, index) : next.value;
          // An Err that is there at once needs no tick to stop the rest.
          if (start && isErr(started)) limit = 0;
          Promise.resolve(started).then((settled) => {
            try {
              const result = view(checkResult(caller, settled));
              running--;
              if (result._tag === "Ok") values[index] = result.value;
              else answer(resolve, result);
              fill();
            } catch (bug) {
              fail(bug);
            }
          }, fail);
        }
        if (running === 0) resolve(ok(values));
      };
      try {
        fill();
      } catch (bug) {
        fail(bug);
      }
    }),
  );
}

export function allAsync(results: unknown): Pending {
  const [members, reshape] = open("ResultAsync.all", results);
  return gather("ResultAsync.all", members).andThen((values) => ok(reshape(values)));
}

export function allSettledAsync(results: unknown, caller = "ResultAsync.allSettled"): Pending {
  const [members, reshape] = open(caller, results);
  return gather(caller, members, ok).andThen((settled) => ok(reshape(settled)));
}

export const anyAsync = (results: Iterable<unknown>): Pending =>
  gather("ResultAsync.any", results, (result) => result.flip()).flip();

export const zipOrAccumulateAsync = (results: unknown): Pending =>
  allSettledAsync(results, "ResultAsync.zipOrAccumulate").andThen((settled) => accumulate("", settled));

export function traverseAsync(
  items: Iterable<unknown>,
  fn: (item: unknown, index: number) => unknown,
  { concurrency = Infinity }: { readonly concurrency?: number | undefined } = {},
): Pending {
  checkFunction("ResultAsync.traverse", fn);
  checkCount("ResultAsync.traverse: concurrency", concurrency);
  return gather("ResultAsync.traverse", items, undefined, fn, concurrency);
}
