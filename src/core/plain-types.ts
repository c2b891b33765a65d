/** The types of what `to-plain.ts` writes. */
import type { ValidationFailed, WrittenIssue } from "../errors/built-in-errors.js";
import type { AnyFunction, ErrorsIn, Flat, IsAny, Primitive } from "../support/values.js";

/** A Result or an Option. Reading the marker is cheaper than a comparison with the whole interface. */
type Ours = { readonly "~kind": symbol; readonly _tag: string };

/** What stays as it is, even in an error. */
type Kept = Date | ReadonlyMap<unknown, unknown> | ReadonlySet<unknown>;

type HasToJSON<Out = unknown> = { toJSON(): Out };

/** The JSON form of one variant of a Result or an Option. */
type Envelope<T> = T extends { readonly _tag: "Err"; readonly error: infer E }
  ? { readonly _tag: "Err"; readonly _schemaVersion: 1; readonly error: PlainError<E> }
  : T extends { readonly _tag: infer Tag; readonly value: infer Value }
    ? { readonly _tag: Tag; readonly _schemaVersion: 1; readonly value: Plain<Value> }
    : { readonly _tag: "None"; readonly _schemaVersion: 1 };

/** `T` with each Error, Result and Option in it as plain data. */
export type Plain<T> = T extends Primitive
  ? T
  : T extends readonly unknown[]
    ? PlainList<T>
    : T extends Ours
      ? Envelope<T>
      : T extends ErrorsIn<T>
        ? PlainError<T>
        : T extends Kept | AnyFunction | HasToJSON
          ? T
          : T extends object
            ? { [Key in keyof T]: Plain<T[Key]> }
            : T;

/** An error as plain data: what its `toJSON` gives, or else its fields, with no stack and no functions. */
export type PlainError<T> = T extends Primitive
  ? T
  : T extends readonly unknown[]
    ? PlainErrorList<T>
    : T extends Ours
      ? Envelope<T>
      : T extends Kept
        ? T
        : T extends HasToJSON<infer Out>
          ? OwnForm<Out, Pick<T, keyof T & ("_tag" | "_namespace")>, HiddenIn<T>>
          : T extends AnyFunction
            ? undefined
            : T extends object
              ? Fields<T, HiddenIn<T>>
              : T;

type HiddenIn<T> = T extends ErrorsIn<T> ? "stack" : never;

type Fields<T, Hidden> = [Hidden] extends [never]
  ? { [Key in keyof T as DataKey<T, Key>]: PlainPart<T[Key]> }
  : Flat<{ [Key in keyof T as Key extends Hidden ? never : DataKey<T, Key>]: PlainField<T, Key> }>;

type PlainField<T, Key extends keyof T> = Key extends "issues"
  ? T extends ValidationFailed
    ? readonly WrittenIssue[]
    : PlainPart<T[Key]>
  : PlainPart<T[Key]>;

/** What was `unknown`, as a `cause` is, has been written as data too. A check for serializable types refuses `unknown`. */
type PlainPart<T> = IsAny<T> extends true ? T : unknown extends T ? PlainData : PlainError<T>;
type PlainData = NonNullable<unknown> | null | undefined;

// `any` would pass for a function.
type DataKey<T, Key extends keyof T> = unknown extends T[Key] ? Key : T[Key] extends AnyFunction ? never : Key;

/** What `toJSON` gave, with the error's identity if it is a record. */
type OwnForm<Out, Identity, Hidden> = Out extends Primitive | readonly unknown[] | null | undefined
  ? PlainError<Out>
  : "_tag" extends keyof Identity
    ? Flat<Identity & Fields<Omit<Out, keyof Identity>, Hidden>>
    : unknown extends Out
      ? unknown
      : Fields<Out, Hidden>;

// Mapping over an array type is eager, and would never end on a recursive one; `Plain<Item>[]` is lazy.
type PlainList<List extends readonly unknown[]> = List[number][] extends List
  ? List extends unknown[]
    ? Plain<List[number]>[]
    : readonly Plain<List[number]>[]
  : { [Place in keyof List]: Plain<List[Place]> };

type PlainErrorList<List extends readonly unknown[]> = List[number][] extends List
  ? List extends unknown[]
    ? PlainPart<List[number]>[]
    : readonly PlainPart<List[number]>[]
  : { [Place in keyof List]: PlainPart<List[Place]> };
