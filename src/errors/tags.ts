/** Tags: reading them from values, and selecting the members of an error union by them. */
import { type Anything, type Bag, isFunction } from "../support/values.js";

/**
 * A constraint that admits every value. Its only job is to steer inference: under it, `{ _tag: "A" }` and `"late"` keep
 * their literal types without `as const`, while other fields widen as usual.
 */
export type AnyEffect = Anything | KeepsLiterals;
export type KeepsLiterals = "" | { readonly _tag: ""; readonly _namespace: "" };

// Named, because an object type written inside a generic type is instantiated anew at each use.
export type HasTag = { readonly _tag: string };
type NoKeys = Record<never, never>;

/**
 * The tags in an error union. Untagged members add none.
 *
 * @example
 * ```ts
 * type Tags = TagsOf<{ _tag: "A" } | { _tag: "B" } | Error>; // "A" | "B"
 * ```
 */
export type TagsOf<E> = E extends HasTag ? E["_tag"] : never;

/**
 * The members of an error union that may carry `Tag`.
 *
 * @example
 * ```ts
 * type A = ErrorByTag<{ _tag: "A"; id: string } | { _tag: "B" }, "A">; // { _tag: "A"; id: string }
 * ```
 */
export type ErrorByTag<E, Tag> = E extends HasTag ? (E["_tag"] & Tag extends never ? never : E) : Perhaps<E, Tag>;

/** `E`, if it has a `_tag` that is optional or not only a string, and that may be `Tag`. */
export type Perhaps<E, Tag> = "_tag" extends keyof E ? (E["_tag"] & Tag extends never ? never : E) : never;

/**
 * An error union without the members that certainly carry one of `Tags`.
 *
 * @example
 * ```ts
 * type Rest = NarrowedError<{ _tag: "A" } | { _tag: "B" } | Error, "A">; // { _tag: "B" } | Error
 * ```
 */
export type NarrowedError<E, Tags> = Exclude<E, { readonly _tag: Tags }>;

/** What is left once `Tags` are handled: {@link NarrowedError}, in which a member with several tags loses those. */
export type Unhandled<E, Tags> = Trimmed<NarrowedError<E, Tags>, Tags>;
// Such a member is rare, and one test of the whole union costs less than one of each member.
type Trimmed<E, Tags> = (E & HasTag)["_tag"] & Tags extends never ? E : WithoutTags<E, Tags>;
type WithoutTags<E, Tags> = E extends HasTag
  ? E["_tag"] extends Exclude<E["_tag"], Tags>
    ? E
    : E & { readonly _tag: Exclude<E["_tag"], Tags> }
  : E;

/** The members of `Tag` that name one string. A pattern such as `string` makes a record that asks for no key. */
export type LiteralTags<Tag> = Tag extends string ? (NoKeys extends Record<Tag, true> ? never : Tag) : never;

/** `T` unless it is a union, which stands for several types while only one of them is there at run time. */
export type Sole<T, All = T> = T extends unknown ? ([All] extends [T] ? T : never) : never;

/** `Tag` if it is one literal, else `never`. */
export type SoleTag<Tag> = LiteralTags<Sole<Tag>>;

/** One tag, or a list of them. */
export type TagQuery<Tag = string> = Tag | readonly Tag[];

/** The tags that a query may hold. */
export type PossibleTags<Query> = Query extends readonly (infer Tag)[] ? Tag : Query;

/** The tags that a query is sure to hold: those common to every type that it might have. */
export type CertainTags<Query> = [Query] extends [never] ? never : keyof KeyedByTags<Query>;

// `keyof` a union keeps only the keys that all its members share.
type KeyedByTags<Query> = Query extends string ? Record<LiteralTags<Query>, true> : KeyedByList<Query>;
type KeyedByList<List> = Record<List extends ListOfAll<infer Tag> ? Tag : FixedTags<List>, true>;

// An array may be empty and an optional element absent, so only a tuple's required places count.
type FixedTags<List> = {
  [Place in keyof List & `${number}`]: undefined extends List[Place] ? never : SoleTag<List[Place]>;
}[keyof List & `${number}`];

/** Marks a list that holds every one of `Tag`. The member exists in the types alone: only the library makes these. */
export type ListOfAll<Tag extends string> = { readonly "~all": (tag: Tag) => Tag };

/** The part of `T` that carries `Tag`: its members with that tag, or else `T` with the tag added. */
export type WithTag<T, Tag> = unknown extends T
  ? { readonly _tag: Tag }
  : [ErrorByTag<T, Tag>] extends [never]
    ? T & { readonly _tag: Tag }
    : PinTag<ErrorByTag<T, Tag>, Tag>;

type PinTag<E, Tag> = E extends { readonly _tag: Tag } ? E : E & { readonly _tag: Tag };

/** Added to the type of a guard whose `false` proves nothing, so that the `else` branch keeps every member. */
export type Checked = { readonly "~checked": true };

/** A guard for `T`. If `Name` is not one literal, a member may fail it, so its `false` must narrow nothing. */
export type Guard<T, Name> = <Value>(
  value: Value,
) => value is Extract<[SoleTag<Name>] extends [never] ? Passing<Value, T> & Checked : Passing<Value, T>, Value>;

/** What the compiler itself would narrow `Value` to. `filter` and `find` need it spelled out, as a part of `Value`. */
type Passing<Value, T> = unknown extends Value
  ? T
  : [Related<Value, T>] extends [never]
    ? Value & T
    : Related<Value, T>;
type Related<Value, T> = Value extends T ? Value : T extends Value ? T : never;

type CheckedUnlessCertain<Query> = [PossibleTags<Query>] extends [CertainTags<Query>] ? unknown : Checked;

/** The tag of any value, if it has one. */
export function tagOf(value: unknown): string | undefined {
  const tag = (value as Bag)?._tag;
  return typeof tag === "string" ? tag : undefined;
}

/**
 * Tests whether a value carries a tag, or one of several, and narrows it. Any value is safe to pass.
 *
 * @example
 * ```ts
 * declare const error: { _tag: "NotFound"; id: string } | Timeout | null;
 * if (hasTag(error, "NotFound")) console.log(error.id);
 * ```
 */
export function hasTag<T, const Query extends TagQuery>(
  value: T,
  tag: Query,
): value is Extract<WithTag<T, PossibleTags<Query>> & CheckedUnlessCertain<Query>, T>;
export function hasTag(value: unknown, tag: TagQuery): boolean {
  const own = tagOf(value);
  return own !== undefined && (Array.isArray(tag) ? tag : [tag]).includes(own);
}

/** The function that a map holds for `tag`. Inherited keys such as `toString` are no handlers. */
export function caseFor(cases: object, tag: string | undefined): ((error: unknown) => unknown) | undefined {
  const found = tag !== undefined && (cases as Record<string, unknown>)[tag];
  // The literal `{ __proto__: handler }` sets the prototype, although the compiler sees a key.
  return isFunction(found) && (Object.hasOwn(cases, tag as string) || tag === "__proto__") ? found : undefined;
}
