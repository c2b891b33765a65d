/**
 * The optional `mapError` of a capturing function. A function with overloads loses its types when it is passed bare, so
 * each has one signature, with three type parameters for the mapper:
 *
 * - `E` is what the mapper returns.
 * - `Given extends void` tells whether there is one. With no argument it keeps its default, `never`. Of an argument that
 *   may be `undefined` it takes that. A function breaks the constraint, which leaves it `void`.
 * - `Stated` is never inferred. In a call with type arguments, it decides the other two.
 */
import type { Unexpected } from "../errors/built-in-errors.js";
import type { KeepsLiterals } from "../errors/tags.js";
import type { AnyFunction, Anything, IsAny, Returned } from "../support/values.js";

/** The parameter. `void` lets it be left out, and keeps the `undefined` that a `?` would strip from `Given`. */
export type MapError<E, Given> = ((thrown: unknown) => E) | Given | void;

/** What the mapper returns, and `Default` if there may be none. */
export type Mapped<E, Given, Default = Unexpected> = void extends Given
  ? E
  : undefined extends Given
    ? E | Default
    : Default;

// A type argument states the mapper's error, or else the list of mappers, which is `[]` for none.
type Mappers = [mapError?: AnyFunction | undefined];

/** The default of `E`. With no mapper in sight it is only a context, in which the arguments of `tagged("A")` stay literal. */
export type StatedError<Stated, Given, Off> = [Given] extends [never]
  ? KeepsLiterals
  : IsAny<Given> extends true
    ? unknown
    : ListIn<Stated, Off> extends infer List extends Mappers
      ? Returned<List[0]>
      : Stated;

/** The default of `Given`. */
export type StatedGiven<Stated, Off> =
  ListIn<Stated, Off> extends [] ? never : ListIn<Stated, Off> extends Mappers ? GivenIn<Stated> : void;
type GivenIn<List> = List extends [AnyFunction] ? void : undefined;

/** `T` if it is a list, as `sort` returns one. This resolves for a caller's type parameter too, once `Off` is known. */
type ListIn<T, Off> = (Off extends false ? { stated: T } : never) extends { stated: { sort(): infer List } | Anything }
  ? List
  : unknown;
