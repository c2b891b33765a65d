/** How the types read a Result: through two members that exist in the types alone. */
import type { Result } from "./result.js";

/** An Ok, an Err or a ResultAsync. Reading its channels by index distributes over unions and works in generic code. */
export type HasChannels = { readonly "~value": unknown; readonly "~error": unknown };

export type OkOf<R extends HasChannels> = R["~value"];
export type ErrOf<R extends HasChannels> = R["~error"];

export type AnyResult = Result<unknown, unknown>;

/** A Result, a ResultAsync, or a promise of a Result. */
export type ResultLike = AnyResult | PromiseLike<AnyResult>;

/**
 * The success type of a Result, a ResultAsync or a promise of a Result.
 *
 * @example
 * ```ts
 * type Value = InferOk<Result<number, Timeout>>; // number
 * ```
 */
export type InferOk<R> = R extends HasChannels
  ? R["~value"]
  : R extends PromiseLike<infer Inner extends HasChannels>
    ? Inner["~value"]
    : never;

/**
 * The error union of a Result, a ResultAsync or a promise of a Result.
 *
 * @example
 * ```ts
 * type Failure = InferErr<Result<number, Timeout>>; // Timeout
 * ```
 */
export type InferErr<R> = R extends HasChannels
  ? R["~error"]
  : R extends PromiseLike<infer Inner extends HasChannels>
    ? Inner["~error"]
    : never;

/**
 * Always `Actual`, since nothing ever sets `Off`. Inference reads both branches, though, so `Out`, the return type of a
 * callback, first takes the type that the caller expects. That is what keeps `"a"` a literal in
 * `return r.andThen(() => ok({ kind: "a" }))`. The other members take up what is expected beside a Result.
 */
export type Steered<Actual, Out, Off> = Off extends true
  ? Out | PromiseLike<unknown> | Promise<unknown> | null | undefined
  : Actual;

/** As {@link Steered}, for a callback that may be async. */
export type SteeredAsync<Actual, Out, Off> = Off extends true ? Out | null | undefined : Actual;

/** What an async step returns. The second member adds nothing to `Out`, but passes an expected type on to `ok(...)`. */
export type AsyncStep<Out> = Out | NoInfer<Awaited<Out>>;
