/** The types of a map from tags to functions, as `catchTags`, `catchAllTags` and `matchError` take. */
import type { ErrorByTag, LiteralTags, NarrowedError, TagsOf } from "./tags.js";
import type { Returned } from "../support/values.js";

/** A function for each of `Tag`, given the errors that may carry it. */
export type Cases<E, Tag extends string, Out> = { readonly [Key in Tag]?: (error: ErrorByTag<E, Key>) => Out };

/** Refuses each key of `Map` that is not one of `Tag`, and says so. */
export type OnlyKeys<Map, Tag> = keyof Map extends Tag
  ? unknown
  : { readonly [Key in Exclude<keyof Map, Tag>]: `${Key & (string | number)} is not a tag of this error union` };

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

/** Nothing more if `Map` covers all of `E`; else a type that the map does not fit, and that names what is left. */
export type Exhaustive<E, Map, Out> = Uncovered<NarrowedError<E, CertainCases<Map>>, Map, Out>;
type Uncovered<Left, Map, Out> = [Left] extends [never]
  ? unknown
  : [LiteralTags<TagsOf<Left>>] extends [never]
    ? { "an error without a literal tag is left: handle or map it first": Left }
    : [LiteralTags<TagsOf<Left>>] extends [keyof Map]
      ? `${LiteralTags<TagsOf<Left>>} needs a handler that is a required key of an object literal`
      : { [Tag in Exclude<LiteralTags<TagsOf<Left>>, keyof Map>]: (error: ErrorByTag<Left, Tag>) => Out };
