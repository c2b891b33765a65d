/**
 * The optional `mapError` of a capturing function. A function with overloads loses its types when it is passed bare, so
 * each has one signature. No one type parameter can tell all that there is to know of the mapper:
 *
 * | Parameter | Tells                                   | With `toA` | `flag ? toA : toB` | `flag ? toA : undefined` | No mapper |
 * | --------- | --------------------------------------- | ---------- | ------------------ | ------------------------ | --------- |
 * | `Given`   | Whether there is one                    | `void`     | `void`             | `void`                   | `never`   |
 * | `E`       | Its error, and the one that is expected | `A`        | `A`                | `A`                      | A context |
 * | `Choice`  | Each mapper that it may be              | `toA`      | `toA` or `toB`     | `toA` or `undefined`     | `never`   |
 *
 * A mapper breaks the constraint of `Given`, which leaves that `void`. `Stated` and `Bound` are never inferred.
 * In a call with type arguments, `Stated` decides `Given` and `E`.
 */
import type { Unexpected } from "../errors/built-in-errors.js";
import type { KeepsLiterals } from "../errors/tags.js";
import type { AnyFunction, Anything, IsAny, Returned } from "../support/values.js";

export type Mapper<E> = (thrown: unknown) => E;

/**
 * The default of `Bound`, in `Bound extends Mapper<E> | undefined` and `Choice extends Bound`. So any mapper may be chosen,
 * and yet the argument has just `Mapper<E>` for its context, without which a generic mapper would lose its type.
 */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- nothing else fits every `E`, and no result has it
export type AnyMapper = Mapper<any> | undefined;

/** The parameter. `void` lets it be left out, and keeps the `undefined` that a `?` would strip. */
export type MapError<E, Given, Choice> = Mapper<E> | Choice | Given | void;

/** What the mapper returns, and `Default` if there may be none. */
export type Mapped<E, Given, Choice, Off, Default = Unexpected> = void extends Given
  ? [Choice] extends [Mapper<E>]
    ? E
    : E | OtherErrors<E, Choice, Off> | (undefined extends Choice ? Default : never)
  : undefined extends Given
    ? E | Default
    : Default;

/** Those of a choice that `E` does not cover. A generic mapper is covered, and would give `unknown`. */
type OtherErrors<E, Choice, Off> = [Choice] extends [Mapper<E> | undefined]
  ? never
  : Deferred<Choice, Off> extends { type: Mapper<infer Each> | Anything }
    ? Each
    : never;

/** `T`, once `Off` is known. A test of it against `... | Anything` then resolves for a caller's type parameter too. */
type Deferred<T, Off> = Off extends false ? { type: T } : never;

// A type argument states the mapper's error, or else the list of mappers, which is `[]` for none.

type Mappers = [mapError?: AnyFunction | undefined];

/** `T` if it is a list, as `sort` returns one. */
type ListIn<T, Off> = Deferred<T, Off> extends { type: { sort(): infer List } | Anything } ? List : unknown;

/** The default of `Given`. */
export type StatedGiven<Stated, Off> =
  ListIn<Stated, Off> extends [] ? never : ListIn<Stated, Off> extends Mappers ? GivenIn<Stated> : void;
type GivenIn<List> = List extends [AnyFunction] ? void : undefined;

/** The default of `E`. With no mapper in sight it is only a context, in which the arguments of `tagged("A")` stay literal. */
export type StatedError<Stated, Given, Off> = [Given] extends [never]
  ? KeepsLiterals
  : IsAny<Given> extends true
    ? unknown
    : ListIn<Stated, Off> extends infer List extends Mappers
      ? Returned<List[0]>
      : Stated;
