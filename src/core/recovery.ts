/** The types behind the methods that take errors out of a union. Result and ResultAsync share them. */
import type { Cases, OnlyKeys } from "../errors/cases.js";
import type { Checked, ErrorByTag, LiteralTags, Sole, TagsOf } from "../errors/tags.js";
import type { ErrorsIn } from "../support/values.js";
import type { ErrOf, HasChannels } from "./channels.js";

/** Only a Result has this member. It names no channel, so it leaves the expected type of a handler undisturbed. */
export type SomeResult = { readonly _tag: "Ok" | "Err"; readonly "~kind": symbol };

/** A map of handlers. `Map` is inferred as the whole argument, and `Tag` as its keys. */
export type HandlerMap<E, Map, Tag extends string, Out> = Map & Cases<E, Tag, Out> & OnlyKeys<Map, Tag>;

export type ErrorClass = abstract new (...args: never) => Error;

/** What `catchIf` selects errors with. */
export type Matcher<E> = ((error: E) => boolean) | ErrorClass;

/** Stands in for an inline guard in the first round of inference, which skips it, so that any handler passes that round. */
export type NoMatch<E> = (error: E) => error is never;

/** The type that a matcher proves, or `unknown` for a predicate that proves none. */
type Proven<M> = M extends abstract new (...args: never) => infer Instance
  ? Instance
  : // eslint-disable-next-line @typescript-eslint/no-explicit-any -- a type guard must be assignable to its parameter
    M extends (error: any) => error is infer Guarded
    ? Guarded
    : unknown;

/** The errors that may reach the handler of `catchIf`. */
export type Matched<E, M> = Overlap<E, Proven<M>>;
type Overlap<E, Guarded> = Guarded extends unknown
  ? E extends Guarded
    ? E
    : Guarded extends E
      ? Guarded
      : [E] extends [ErrorByTag<E, LiteralTags<TagsOf<Guarded>>>]
        ? E & Omit<Guarded, keyof Checked> extends never
          ? never
          : E
        : never
  : never;

/** The errors that may pass `catchIf` by. */
export type Unmatched<E, M> = Exclude<E, Certain<Sole<M>>> | (M extends ErrorClass ? NoInstances<E> : never);

// An Error that came through JSON has the shape of its class, but is no instance of it.
type NoInstances<E> = E extends ErrorsIn<E> ? never : E;

// A class that adds nothing to Error, such as TypeError, looks like every other Error to the compiler.
type Certain<M> = M extends ErrorClass
  ? Error extends Proven<M>
    ? never
    : Proven<M>
  : unknown extends Proven<M>
    ? never
    : Proven<M>;

/** `R` once it has no effects; until then, a message that lists them. */
export type Runnable<R extends HasChannels> = [ErrOf<R>] extends [never]
  ? R
  : `handle ${EffectName<ErrOf<R>>} before run()`;

/** What a compile error calls each member of an error union. */
export type EffectName<E> = E extends { readonly _tag: infer Tag extends string }
  ? Tag
  : E extends string
    ? E
    : "an untagged error";
