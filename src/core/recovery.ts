/** The types behind the methods that take errors out of a union. Result and ResultAsync share them. */
import type { HandlersByTag, OnlyKeys } from "../errors/cases.js";
import type { Checked, ErrorByTag, LiteralTags, Sole, TagsOf } from "../errors/tags.js";
import type { ErrorsIn } from "../support/values.js";
import type { ErrOf, ResultOrResultAsync } from "./channels.js";
import type { Ok } from "./result.js";

/** A map of handlers. `Map` is inferred as the whole argument, and `Tag` as its keys. */
export type HandlerMap<E, Map, Tag extends string, Out> = Map & HandlersByTag<E, Tag, Out> & OnlyKeys<Map, Tag>;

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
export type Unmatched<E, M> =
  Exclude<E, Certain<Sole<M>>> | (M extends ErrorClass ? NoInstances<E> | LookAlikes<E, Proven<M>> : never);

/**
 * The members that have the shape of `Instance`, and may yet be of another class. With no member of just that shape,
 * `Instance` is their base class. With a tag, whatever has more members is its subclass.
 */
type LookAlikes<E, Instance, Same = Twins<E, Instance>> = [Same] extends [never]
  ? never
  : | (IsOneType<Same, Instance> extends true ? never : Same)
    | (Instance extends { readonly _tag: string } ? never : Wider<E, Instance>);
type Twins<E, Instance> = E extends Instance ? ([Instance] extends [E] ? E : never) : never;
type Wider<E, Instance> = E extends Instance ? ([Instance] extends [E] ? never : E) : never;

// Identity tells a union of two classes from one, where assignability cannot.
type IsOneType<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;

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

/** The rest parameter of `run`: nothing once no effect is left; until then, a sentence that no argument fits. */
export type Runnable<E> = [E] extends [never] ? [] : [] & `handle ${EffectName<E>} before run()`;

/**
 * The errors that a handler may name. `const found: Result<1, A> = ok(1)` is narrowed to an Ok, which has no error but
 * still knows its `A`.
 */
export type Catchable<R extends ResultOrResultAsync> =
  ErrOf<R> | (R["_tag" & keyof R] extends "Ok" ? DeclaredOn<R> : never);
type DeclaredOn<R> = R extends Ok<unknown, infer E> ? E : never;

/** The Results that a map of sync handlers may give. */
export type Handled<Map> = Outcomes<Map extends unknown ? Map[keyof Map] : never>;
type Outcomes<Fn> = Fn extends ((error: never) => infer Out extends ResultOrResultAsync) ? Out : never;

/** What a compile error calls each member of an error union. */
export type EffectName<E> = E extends { readonly _tag: infer Tag extends string }
  ? Tag
  : E extends string
    ? E
    : "an untagged error";
