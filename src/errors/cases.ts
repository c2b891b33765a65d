/** The types of a map from tags to functions, as `catchTags`, `catchAllTags` and `matchError` take. */
import type { HasTag, LiteralTags, Perhaps, TagsOf, Unhandled } from "./tags.js";
import type { Returned } from "../support/values.js";

/** A function for each of `Tag`, given the errors that may carry it: `ErrorByTag`, spelled out as that costs less. */
export type HandlersByTag<E, Tag extends string, Out> = {
  readonly [Key in Tag]?: (
    error: E extends HasTag ? (E["_tag"] & Key extends never ? never : E) : Perhaps<E, Key>,
  ) => Out;
};

/** Refuses each key of `Map` that is not one of `Tag`, and says so. */
export type OnlyKeys<Map, Tag> = keyof Map extends Tag
  ? unknown
  : {
      readonly [Key in Exclude<keyof Map, Tag>]: [Tag] extends [never]
        ? `${Key & (string | number)} is not a tag here, as no error has a _tag: give them one with mapErr(tagBy(key))`
        : `${Key & (string | number)} is not a tag of this error union`;
    };

/** A sentence, for the compiler to print, if `E` has no tag to offer. */
export type NoTags<E> = [E] extends [never]
  ? "this Result has no effect left to handle"
  : [TagsOf<E>] extends [never]
    ? "these errors have no _tag: give them one with mapErr(tagBy(key)), or use catchIf or orElse"
    : never;

/** Whatever the functions of `Map` may return. */
export type CaseResults<Map> = Returned<Map extends unknown ? Map[keyof Map] : never>;

/**
 * The tags for which `Map` is sure to hold a function of its own. The methods of a class instance are inherited, and so
 * never match. The compiler cannot tell such an instance from an interface, but neither fits an index signature.
 */
export type CertainCases<Map> = [Map] extends [Literal]
  ? LiteralTags<undefined extends Map[keyof Map] ? RequiredKeys<Map, keyof Map> : keyof Map>
  : never;
type Literal = Readonly<Record<string, unknown>>;
type RequiredKeys<Map, Key extends keyof Map> = Key extends unknown
  ? undefined extends Map[Key]
    ? never
    : Key
  : never;

/**
 * The rest parameter of an exhaustive match: nothing if every error has a handler, else a sentence that no argument
 * fits. Checked there, the compiler prints the sentence alone, and not the whole map before it. `Tag` is the map's keys,
 * which are known in the first round of inference too, while `Map` is still `object`.
 */
export type Exhaustive<E, Map, Tag> = Uncovered<
  Unhandled<E, object extends Map ? Tag & KeysIfEmpty<Map> : CertainCases<Map>>,
  Tag
>;
type KeysIfEmpty<Map> = [keyof Map] extends [never] ? unknown : never;

type Uncovered<Left, Tag> = [Left] extends [never]
  ? []
  : [] &
      ([LiteralTags<TagsOf<Left>>] extends [never]
        ? "an error without a literal tag is left: give it one with mapErr(tagBy(key)), or handle it with orElse"
        : [LiteralTags<TagsOf<Left>>] extends [Tag]
          ? `${LiteralTags<TagsOf<Left>>} needs a handler that is a required key of an object literal`
          : `'${Exclude<LiteralTags<TagsOf<Left>>, Tag>}' is missing: add a handler for it`);
