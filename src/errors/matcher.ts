/** Exhaustive matching with a table that many callers share. */
import { checkOptionalFunction, misuse } from "../support/misuse.js";
import type { Anything, Primitive, Returned } from "../support/values.js";
import { type Accepted, type ParameterOf, type Reaching, readTable, type Table } from "./table.js";
import { type AnyEffect, type HasTag, type LiteralTags, tagOf, type TagsOf, type Unhandled } from "./tags.js";

/** Any value. As a context, it keeps a `_tag` literal. */
type Answer = Anything | void | { readonly _tag: "" };

/** The errors that the cases take. */
type Covered<Cases, Tag = keyof Cases> = Tag extends keyof Cases ? Accepted<Cases[Tag], Tag> : never;

/** A sentence for each tag of `E` whose case expects other fields. */
type Misfits<E, Cases, Tag = LiteralTags<TagsOf<E>>> = Tag extends keyof Cases & string
  ? [Reaching<E, Tag>] extends [ParameterOf<Cases[Tag]>]
    ? never
    : `${Tag} has other fields, or another group, than its case expects`
  : never;

/** A sentence for each error that has no case. */
type Missing<Left> = Left extends unknown
  ? [LiteralTags<TagsOf<Left>>] extends [never]
    ? "an error without a literal tag is left: give it one with mapErr(tagBy(key)), or pass otherwise"
    : `'${LiteralTags<TagsOf<Left>>}' is missing: add a case for it`
  : never;

/** `E`, unless there is a sentence against it. A caller's type parameter leaves that open, and has to be `Sure` to fit. */
type Unless<E, Sentence, Sure> = [Sentence] extends [never] ? E : Sentence | Sure;

/** The parameter where there is no `otherwise`. */
type Complete<E, Cases> = Unless<E, Missing<Unhandled<E, keyof Cases>> | Misfits<E, Cases>, Covered<Cases>>;

/** The parameter where there is one. `Tag` is inferred as the tags of `E`, or of its constraint. */
type Open<E, Cases, Tag> = [Tag] extends [never]
  ? E
  : Unless<E, Misfits<E, Cases>, Covered<Cases> | Untagged | { readonly _tag: Exclude<Tag, keyof Cases> }>;
type Untagged = object & { readonly _tag?: never };

/** What the cases give that an error of `E` may reach. An object with no declared tag may have any. */
type Answers<E, Cases, Otherwise> = E extends HasTag
  ? Returned<Cases[E["_tag"] & keyof Cases]> | (E["_tag"] extends keyof Cases ? never : Returned<Otherwise>)
  : Returned<Otherwise> | (E extends Primitive | null | undefined ? never : Returned<Cases[keyof Cases]>);

/**
 * What {@link createMatcher} returns. `Otherwise` is the type of its second argument.
 *
 * @example
 * ```ts
 * const toStatus: ErrorMatcher<{ Timeout: () => number }> = createMatcher({ Timeout: () => 504 });
 * ```
 */
export type ErrorMatcher<Cases, Otherwise = undefined> = <E extends AnyEffect, Tag extends string = never>(
  error: undefined extends Otherwise ? Complete<E, Cases> : Open<E, Cases, Tag>,
) => Answers<E, Cases, Otherwise>;

/**
 * Makes a function that turns an error into a plain value, from a table with one case for each tag. It takes any error
 * whose tags the table covers, and with `otherwise`, any error. Annotate the parameter of a case that reads a field.
 *
 * @example
 * ```ts
 * const toProblem = createMatcher({
 *   Timeout: ({ ms }: Timeout) => ({ status: 504, ms }),
 *   ValidationFailed: () => ({ status: 400 }),
 * });
 * err(new Timeout({ ms: 5 })).mapErr(toProblem); // Err({ status: 504, ms: 5 })
 * ```
 */
export function createMatcher<Cases extends object, Tag extends string = never>(
  cases: Table<Cases, Tag, Answer>,
): ErrorMatcher<Cases>;
/** `otherwise` gets each error that has no case. */
export function createMatcher<
  Cases extends object,
  Otherwise extends ((error: unknown) => Answer) | undefined,
  Tag extends string = never,
>(cases: Table<Cases, Tag, Answer>, otherwise: Otherwise): ErrorMatcher<Cases, Otherwise>;
export function createMatcher(cases: object, otherwise?: (error: unknown) => unknown): unknown {
  checkOptionalFunction("createMatcher", otherwise);
  const table: Map<unknown, (error: unknown) => unknown> = readTable("createMatcher", cases);
  return (error: unknown): unknown => {
    const match = table.get(tagOf(error)) ?? otherwise ?? misuse("createMatcher", "an error that has a case", error);
    return match(error);
  };
}
