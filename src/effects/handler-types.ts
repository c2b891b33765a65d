/** The types of reusable handlers. A handler's `tags` decide what it gets at run time, so they decide its types too. */
import type { AnyResult, InferErr, InferOk } from "../core/channels.js";
import type { Result } from "../core/result.js";
import type { Accepted, ParameterOf, Reaching, Refuse } from "../errors/table.js";
import type { CertainTags, ListOfAll, LiteralTags, NarrowedError, PossibleTags, TagsOf } from "../errors/tags.js";
import type { Returned } from "../support/values.js";

/**
 * A reusable recovery from the errors `TIn`, to a value `TOut` or another error `TErr`.
 *
 * @example
 * ```ts
 * const cached: EffectHandler<Timeout, string> = { _tag: "cached", tags: ["Timeout"], handle: () => ok("stale") };
 * ```
 */
export interface EffectHandler<TIn, TOut, TErr = never> {
  /** The handler's name. */
  readonly _tag: string;
  /** Every tag of `TIn`, once. Up to four can be written by hand; `createHandler` takes any number. */
  readonly tags: CompleteList<TagsOf<TIn>>;
  readonly handle: (error: TIn) => Result<TOut, TErr>;
}

/** A list that cannot leave out one of `Tag`: either the library made it, or it is a tuple of them all. */
type CompleteList<Tag extends string> =
  (readonly Tag[] & ListOfAll<Tag>) | (Longer<Tag, 4> extends true ? never : Orderings<LiteralTags<Tag>>);

type Orderings<Tag, Each = Tag> = [Tag] extends [never]
  ? readonly []
  : Each extends unknown
    ? readonly [Each, ...Orderings<Exclude<Tag, Each>>]
    : never;

/** Whether a union has more than `Max` members. The orderings of a large one are too many to list. */
type Longer<Union, Max, Counted extends unknown[] = []> = [Union] extends [never]
  ? false
  : Counted["length"] extends Max
    ? true
    : Longer<Exclude<Union, OneOf<Union>>, Max, [...Counted, unknown]>;

// Inference from an intersection of functions picks a single one.
type OneOf<Union> = (Union extends unknown ? (get: () => Union) => void : never) extends (get: infer Getters) => void
  ? Getters extends () => infer Member
    ? Member
    : never
  : never;

export type AnyHandler = {
  readonly _tag: string;
  readonly tags: readonly string[];
  readonly handle: (error: never) => AnyResult;
};

/**
 * The errors that a handler handles.
 *
 * @example
 * ```ts
 * type In = InputOf<EffectHandler<Timeout, string>>; // Timeout
 * ```
 */
export type InputOf<H extends AnyHandler> = H extends unknown
  ? [ParameterOf<H["handle"]>] extends [{ readonly _tag: PossibleTags<H["tags"]> }]
    ? ParameterOf<H["handle"]>
    : Accepted<H["handle"], PossibleTags<H["tags"]>>
  : never;

/**
 * The value that a handler recovers with.
 *
 * @example
 * ```ts
 * type Out = OutputOf<EffectHandler<Timeout, string>>; // string
 * ```
 */
export type OutputOf<H extends AnyHandler> = InferOk<Returned<H["handle"]>>;

/** The errors that a handler itself may give. */
export type FailureOf<H extends AnyHandler> = InferErr<Returned<H["handle"]>>;

/**
 * The type of `composeHandlers(left, right)`. The left one wins a shared tag.
 *
 * @example
 * ```ts
 * type Both = ComposeHandlers<EffectHandler<Timeout, 1>, EffectHandler<Unexpected, 2>>;
 * // EffectHandler<Timeout | Unexpected, 1 | 2>
 * ```
 */
export type ComposeHandlers<Left extends AnyHandler, Right extends AnyHandler> = ComposeAll<[Left, Right]>;

// Conditional, so that a hover shows the EffectHandler and not this name.
export type ComposeAll<Hs extends readonly AnyHandler[]> = Hs extends unknown
  ? EffectHandler<FirstInputs<Hs>, OutputOf<Hs[number]>, FailureOf<Hs[number]>>
  : never;

type FirstInputs<Hs, Taken = never> = Hs extends readonly [infer Head extends AnyHandler, ...infer Rest]
  ? FirstInputs<Rest, Taken | NarrowedError<InputOf<Head>, TagsOf<Taken>>>
  : Taken;

/** The tags that one of the handlers is sure to take. An array of handlers may be empty, so only a tuple's count. */
export type HandledTags<Hs extends readonly AnyHandler[]> = [Hs] extends [never]
  ? never
  : keyof (Hs extends unknown ? Record<TagsByPlace<Hs>[keyof Hs & `${number}`], true> : never);
type TagsByPlace<Hs> = {
  [Place in keyof Hs & `${number}`]: Hs[Place] extends AnyHandler ? CertainTags<Hs[Place]["tags"]> : never;
};

/** Refuses to compose handlers whose tags the types do not know: the result would claim tags that it may lack. */
export type Composable<Hs extends readonly AnyHandler[]> = Refuse<
  Exclude<PossibleTags<Hs[number]["tags"]>, HandledTags<Hs>> | UnsureTags<Hs>[number],
  "may or may not be handled: use createHandler, or annotate the handler as an EffectHandler"
>;
type UnsureTags<Hs extends readonly AnyHandler[]> = {
  [Place in keyof Hs]: Place extends `${number}`
    ? Exclude<PossibleTags<Hs[Place]["tags"]>, CertainTags<Hs[Place]["tags"]>>
    : never;
};

/** Refuses handlers that would get an error of `E` whose shape they do not expect. */
export type Fitting<E, H extends AnyHandler> = Refuse<
  Misfits<E, H>,
  "has other fields, or another group, than its handler expects"
>;
type Misfits<E, H extends AnyHandler> = H extends unknown
  ? TagsOf<Exclude<Reaching<E, PossibleTags<H["tags"]>>, ParameterOf<H["handle"]>>>
  : never;
