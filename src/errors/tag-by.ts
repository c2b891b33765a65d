/** A way in for errors that are told apart by another key than `_tag`. */
import { misuse } from "../support/misuse.js";
import type { Bag } from "../support/values.js";
import type { LiteralTags } from "./tags.js";

type KeyText<Key> = Key extends string | number ? Key : "the key";

/** The members of `E` that are not sure to have a literal string at `Key`. */
type Unfit<E, Key> = unknown extends E
  ? unknown
  : E extends Record<Key & PropertyKey, infer Tag>
    ? [Tag] extends [LiteralTags<Tag>]
      ? never
      : E
    : E;

/** One effect for each value that a member may have at `Key`. */
type TaggedBy<E, Key> = E extends Record<Key & PropertyKey, infer Tag> ? Effects<Tag, E> : never;
// `${Tag}` gives the text of an enum's member, which is what `catchTag` takes.
type Effects<Tag, Cause> = Tag extends string ? { readonly _tag: `${Tag}`; readonly cause: Cause } : never;

/**
 * Makes a function for `mapErr` that turns each error into `{ _tag: error[key], cause: error }`. Every error must have a
 * literal string at `key`.
 *
 * @example
 * ```ts
 * declare const page: Result<string, { code: "gone" | "busy" }>;
 * page.mapErr(tagBy("code")).catchTag("busy", () => ok("Try again")); // only "gone" is left
 * ```
 */
export function tagBy<const Key extends PropertyKey>(
  key: Key,
): <E>(
  error: E & ([Unfit<E, Key>] extends [never] ? unknown : `every error needs a literal string in ${KeyText<Key>}`),
) => TaggedBy<E, Key>;
export function tagBy(key: PropertyKey): (error: never) => unknown {
  if (!["string", "number", "symbol"].includes(typeof key)) misuse("tagBy", "a key", key);
  return (cause: Bag) => {
    const _tag = cause?.[key];
    return typeof _tag === "string"
      ? { _tag, cause }
      : misuse("tagBy", `an error with a string in ${String(key)}`, cause);
  };
}
