/** Running a Result in a transaction, whose host knows no failure but a throw. */
import type { Callback } from "../core/callbacks.js";
import type { AnyResult, AsyncStep, ExpectedLater, InferErr, InferOk, ResultLike } from "../core/channels.js";
import { checkResult, isOk } from "../core/kinds.js";
import type { AnyMapper, MapError, Mapped, Mapper, StatedError } from "../core/mapper.js";
import { toResultAsync } from "../core/result-async-class.js";
import type { ResultAsync } from "../core/result-async.js";
import { err } from "../core/result-class.js";
import type { AnyEffect } from "../errors/tags.js";
import { toUnexpected } from "../errors/thrown.js";
import { checkFunction, misuse } from "../support/misuse.js";

const CALLER = "withRollback";

type Call = (...args: unknown[]) => unknown;

/** One run of the body. */
class Attempt {
  /** What the body gave, once it has. */
  outcome: { readonly result: unknown } | undefined;
  /** What the host is given: the value, or a rejection. */
  readonly answer: Promise<unknown>;

  constructor(body: () => unknown) {
    this.answer = this.run(body);
  }

  private async run(body: () => unknown): Promise<unknown> {
    const result = await body();
    this.outcome = { result };
    return checkResult(CALLER, result).expect("withRollback: the body gave an Err");
  }
}

async function transact(begin: Callback, body: Call, mapError: Callback): Promise<AnyResult> {
  const attempts: Attempt[] = [];
  const run: Call = (...args) => {
    const attempt = new Attempt(() => body(...args));
    attempts.push(attempt);
    return attempt.answer;
  };
  try {
    await begin(run);
    // A host may swallow a rejection, once it has rolled back.
    await attempts.at(-1)?.answer;
  } catch (thrown) {
    const outcome = attempts.at(-1)?.outcome;
    if (!outcome || isOk(outcome.result)) return err(mapError(thrown));
  }
  const { result } = attempts.at(-1)?.outcome ?? misuse(CALLER, "begin to call run", begin);
  return checkResult(CALLER, result);
}

/**
 * Runs `body` in a transaction that an Err rolls back. `begin` hands `run` to the database, and `run` calls `body` and
 * rejects on an Err. That same Err comes out, whatever the database made of the rejection; if it tries again, the last
 * run counts. Any other rejection, such as a failed commit, becomes what `mapError` makes of it, or else `Unexpected`.
 *
 * @example
 * ```ts
 * type Tx = { debit(cents: number): ResultAsync<number, "Overdrawn"> };
 * declare const db: { transaction<T>(work: (tx: Tx) => Promise<T>): Promise<T> };
 * withRollback((run) => db.transaction(run), (tx: Tx) => tx.debit(500)); // ResultAsync<number, "Overdrawn" | Unexpected>
 * ```
 */
export function withRollback<
  Args extends unknown[],
  Out extends ResultLike,
  _ = false,
  Given extends void = never,
  E extends AnyEffect = StatedError<[], Given, _>,
  Bound extends Mapper<E> | undefined = AnyMapper,
  Choice extends Bound = never,
>(
  begin: (run: (...args: Args) => Promise<unknown>) => PromiseLike<unknown>,
  body: (...args: Args) => AsyncStep<Out>,
  mapError: MapError<E, Given, Choice>,
): _ extends true ? ExpectedLater<Out> : ResultAsync<InferOk<Out>, InferErr<Out> | Mapped<E, Given, Choice, _>>;
export function withRollback(begin: (run: never) => unknown, body: Call, mapError: Callback = toUnexpected): unknown {
  checkFunction(CALLER, begin);
  checkFunction(CALLER, body);
  checkFunction(CALLER, mapError);
  return toResultAsync(transact(begin as Callback, body, mapError));
}
