/** Generators: straight-line code in which `yield*` unwraps a Result or exits with its Err. */
import type { Callback } from "../core/callbacks.js";
import type { AnyResult, AsyncStep, InferErr, InferOk, ResultLike, Expected, ExpectedLater } from "../core/channels.js";
import { isErr, isResult } from "../core/kinds.js";
import { toResultAsync } from "../core/result-async-class.js";
import type { ResultAsync } from "../core/result-async.js";
import { err } from "../core/result-class.js";
import type { Err, Result } from "../core/result.js";
import { checkFunction, checkOptionalFunction, misuse } from "../support/misuse.js";
import type { AnyEffect } from "../errors/tags.js";
import { type Bag, isFunction, isThenable, type Unset } from "../support/values.js";
import type { AnyMapper, MapError, Mapped, Mapper, StatedError, StatedGiven } from "../core/mapper.js";

type AnyErr = Err<unknown, unknown>;
type Body = (this: unknown, ...args: unknown[]) => unknown;

/**
 * A Result for a sync generator, which is the only body that infers `Exit`, and else a ResultAsync. One signature serves
 * every kind of body: with overloads, the first would fix the body's return type before the right one could steer it.
 */
type Outcome<Exit, Out, AsyncExit, AsyncOut, Thrown, Off> = Unset extends Exit
  ? Later<AsyncExit, AsyncOut, Thrown, Off>
  : Off extends true
    ? Expected<Out>
    : | Result<InferOk<Out>, InferErr<Exit> | InferErr<Out> | Thrown>
      | (Unset extends AsyncExit ? never : Later<AsyncExit, AsyncOut, Thrown, false>);
type Later<Exit, Out, Thrown, Off> = Off extends true
  ? ExpectedLater<Out>
  : ResultAsync<InferOk<Out>, InferErr<Exit> | InferErr<Out> | Thrown>;

type Called<Exit, Out, AsyncExit, AsyncOut, Promised, Thrown, Off> = [Unset, Unset] extends [Exit, AsyncExit]
  ? Later<never, Promised, Thrown, Off>
  : Outcome<Exit, Out, AsyncExit, AsyncOut, Thrown, Off>;

/**
 * Type arguments that stop short of `onThrow` turn its inference off, and nothing tells whether it was passed. It may then
 * give only the errors that they state for the body. While a call is still inferred they are `unknown`, which would widen its literals.
 */
type WithinStated<Results> = unknown extends InferErr<Results> ? never : Mapper<InferErr<Results>>;

type Steps<Exit, Out, AsyncExit, AsyncOut> = Generator<Exit, Out> | AsyncGenerator<AsyncExit, AsyncStep<AsyncOut>>;
type Promising<Promised> = Promised | NoInfer<PromiseLike<Awaited<Promised>>>;

// A generator only ever stops at an Err. `return` runs its `finally` blocks; one of those may stop at another Err,
// which leaves that block and takes the place of the first. Anything else that is yielded closes it with no Result.
const exitWith = (yielded: unknown): unknown => (isErr(yielded) ? yielded : undefined);

/** An async generator is known by its first step, as one that Babel has compiled may have no `Symbol.asyncIterator`. */
function drive(steps: unknown, methods: Generator<unknown, unknown>): unknown {
  let step = methods.next.call(steps);
  if (isThenable(step)) return driveAsync(steps, methods as never, step as never);
  while (!step.done) step = methods.return.call(steps, exitWith(step.value));
  return step.value;
}

async function driveAsync(
  steps: unknown,
  methods: AsyncGenerator<unknown, unknown>,
  first: Promise<IteratorResult<unknown>>,
): Promise<unknown> {
  let step = await first;
  while (!step.done) step = await methods.return.call(steps, exitWith(step.value));
  return step.value;
}

const finish = (caller: string, outcome: unknown): AnyResult =>
  isResult(outcome) ? outcome : misuse(caller, "the body to use yield* and to return a Result", outcome);

/** Whether `body` is meant to give a ResultAsync, for when it threw before its return value could show that. */
function isAsync(caller: string, body: Body): boolean {
  const kind = (body as { [Symbol.toStringTag]?: string })[Symbol.toStringTag];
  return kind ? kind !== "GeneratorFunction" : caller === "safeFn";
}

/** Calls `body`, and runs what it returns to its end. Misuse is checked after the `try`, so `onThrow` cannot hide it. */
function execute(caller: string, body: Body, self: unknown, args: unknown[], onThrow: Callback | undefined): unknown {
  let started: unknown;
  let outcome: unknown;
  try {
    outcome = started = body.apply(self, args);
    // Each inline generator has a prototype of its own, so reading a method from it misses every cache in the engine.
    // The same methods are found at once on the prototype that all generator functions share.
    const methods = ((Object.getPrototypeOf(body) as Bag)?.prototype ?? started) as Bag;
    if (isFunction(methods?.next)) outcome = drive(started, methods as never);
  } catch (thrown) {
    if (!onThrow) throw thrown;
    const failure = err(onThrow(thrown));
    return !started && isAsync(caller, body) ? failure.toAsync() : failure;
  }
  return isThenable(outcome) ? finishAsync(caller, outcome, onThrow) : finish(caller, outcome);
}

const finishAsync = (caller: string, outcome: PromiseLike<unknown>, onThrow: Callback | undefined): unknown =>
  toResultAsync(
    Promise.resolve(outcome).then(
      (settled) => finish(caller, settled),
      onThrow && ((thrown: unknown) => err(onThrow(thrown))),
    ),
  );

/**
 * Runs a generator in which `yield*` unwraps a Result, or exits with its Err. `finally` blocks and `using` run on that
 * exit. A throw is captured only if `onThrow` is there to map it. An async generator unwraps ResultAsyncs too, and
 * gives one.
 *
 * @example
 * ```ts
 * const half = (n: number) => (n % 2 === 0 ? ok(n / 2) : err("odd"));
 * safeTry(function* () {
 *   const once = yield* half(12);
 *   return ok(yield* half(once));
 * }); // Ok(3)
 * ```
 */
export function safeTry<
  Exit extends AnyErr | Unset = Unset,
  Out extends AnyResult = never,
  AsyncExit extends AnyErr | Unset = Unset,
  AsyncOut extends ResultLike = never,
  Stated = [],
  _ = false,
  Given extends void = StatedGiven<Stated, _>,
  E extends AnyEffect = StatedError<Stated, Given, _>,
  Bound extends Mapper<E> | undefined = AnyMapper,
  Choice extends Bound = Extract<WithinStated<Exit | Out | AsyncExit | AsyncOut>, Bound>,
>(
  body: () => Steps<Exit, Out, AsyncExit, AsyncOut>,
  onThrow: MapError<E, Given, Choice>,
): Outcome<Exit, Out, AsyncExit, AsyncOut, Mapped<E, Given, Choice, _, never>, _>;
export function safeTry(body: Body, onThrow?: Callback): unknown {
  checkFunction("safeTry", body);
  checkOptionalFunction("safeTry", onThrow);
  return execute("safeTry", body, undefined, [], onThrow);
}

/**
 * Defines a reusable function, with parameters and `this`, from a generator, an async generator, or an async function
 * that returns a Result. It is many times faster than `safeTry` inside a function, as the engine sets it up once.
 *
 * @example
 * ```ts
 * const half = (n: number) => (n % 2 === 0 ? ok(n / 2) : err("odd"));
 * const quarter = safeFn(function* (n: number) {
 *   return half(yield* half(n));
 * });
 * quarter(12); // Ok(3)
 * ```
 */
export function safeFn<
  This,
  Args extends unknown[],
  Exit extends AnyErr | Unset = Unset,
  Out extends AnyResult = never,
  AsyncExit extends AnyErr | Unset = Unset,
  AsyncOut extends ResultLike = never,
  Promised extends PromiseLike<AnyResult> = never,
  Stated = [],
  _ = false,
  Given extends void = StatedGiven<Stated, _>,
  E extends AnyEffect = StatedError<Stated, Given, _>,
  Bound extends Mapper<E> | undefined = AnyMapper,
  Choice extends Bound = Extract<WithinStated<Exit | Out | AsyncExit | AsyncOut>, Bound>,
>(
  body: (this: This, ...args: Args) => Steps<Exit, Out, AsyncExit, AsyncOut> | Promising<Promised>,
  onThrow: MapError<E, Given, Choice>,
): (
  this: This,
  ...args: Args
) => Called<Exit, Out, AsyncExit, AsyncOut, Promised, Mapped<E, Given, Choice, _, never>, _>;
export function safeFn(body: Body, onThrow?: Callback): Body {
  checkFunction("safeFn", body);
  checkOptionalFunction("safeFn", onThrow);
  return function (...args) {
    return execute("safeFn", body, this, args, onThrow);
  };
}
