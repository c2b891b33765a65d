/** Groups: errors that belong to one module, and can be handled together. */
import { type CreateError, defineError } from "./factory.js";
import { checkString } from "../support/misuse.js";
import { type Guard, type SoleTag, tagOf } from "./tags.js";
import type { Bag } from "../support/values.js";

type Member<Namespace, Tag> = { readonly _namespace: Namespace; readonly _tag: Tag };

/** What {@link createErrorGroup} returns. */
export interface ErrorGroup<Namespace extends string> {
  /** As `createError`, adding the group's name as `_namespace`. */
  readonly create: CreateError<{ _namespace: Namespace }>;
  /** Tests for any error of this group. */
  readonly is: Guard<Member<Namespace, string>, Namespace>;
  /** Makes a guard for one tag of this group. */
  readonly isTag: <const Tag extends string>(tag: Tag) => Guard<Member<Namespace, Tag>, SoleTag<Tag>>;
}

/**
 * Defines a group of errors that share a `_namespace`.
 *
 * @example
 * ```ts
 * const Http = createErrorGroup("Http");
 * const Gone = Http.create("Gone");
 * err(Gone()).catchIf(Http.is, () => ok("offline"));
 * ```
 */
export function createErrorGroup<const Namespace extends string>(namespace: Namespace): ErrorGroup<Namespace>;
export function createErrorGroup(namespace: string): unknown {
  checkString("createErrorGroup", namespace);
  const is = (value: Bag): boolean => value?._namespace === namespace && tagOf(value) !== undefined;
  return {
    create: (tag: string, message?: string, data?: object) =>
      defineError(`${namespace}.create`, namespace, tag, message, data),
    is,
    isTag(tag: string) {
      checkString(`${namespace}.isTag`, tag);
      return (value: Bag) => is(value) && tagOf(value) === tag;
    },
  };
}
