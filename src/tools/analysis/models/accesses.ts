/** The steps from a value to a part of it. A promise counts as the value that it holds, so awaiting is no step. */
import type * as TS from "typescript";

export interface Member {
  readonly kind: "member";
  readonly name: string;
  /** If the object cannot be found, the search goes on at these. */
  readonly declarations: readonly TS.Node[];
  /** On the `handle` of a reusable handler: the tag that it is called for. */
  readonly tag?: string;
}

export type PlainAccess =
  /** The channels of a Result, or of its JSON form. */
  | { readonly kind: "ok" | "err" }
  /** What iterating gives, or a computed key. The elements of a Map are its entries. */
  | { readonly kind: "element" }
  /** What a generator returns in the end. */
  | { readonly kind: "completion" }
  /** What a dependency's generic object holds under its type parameter at `index`, as the `R` of `Matcher<T, R>`. */
  | { readonly kind: "typeArgument"; readonly index: number }
  /** What a function returns to a caller that is not known. */
  | { readonly kind: "call"; readonly args: undefined }
  | Member;

export type Position = readonly PlainAccess[];

export const OK: PlainAccess = { kind: "ok" };
export const ERR: PlainAccess = { kind: "err" };
export const ELEMENT: PlainAccess = { kind: "element" };
export const COMPLETION: PlainAccess = { kind: "completion" };
export const CALLED = { kind: "call", args: undefined } as const;

export const member = (name: string, declarations: readonly TS.Node[] = []): Member => ({
  kind: "member",
  name,
  declarations,
});

export const KEY_OF_ENTRY: Position = [ELEMENT, member("0")];
export const VALUE_OF_ENTRY: Position = [ELEMENT, member("1")];
