/** A compiler error about effects, understood. */
import type * as TS from "typescript";
import type { Query, Path } from "../flow/query.js";

/** A value whose part `path` has effects that its `expected` type leaves out. */
export interface Mismatch {
  readonly value: TS.Node;
  readonly expected: TS.Type;
  readonly path: Path;
  readonly undeclared: readonly TS.Type[];
}

export interface Table {
  readonly node: TS.Expression;
  readonly missing: readonly string[];
  /** Whether a case returns a Result, and not a plain value. */
  readonly givesResults: boolean;
}

export interface Explanation {
  readonly rule: "undeclared-effect" | "unhandled-effect" | "unknown-tag" | "typescript";
  readonly node: TS.Node;
  readonly message: string;
  readonly advice: string;
  readonly names: readonly string[];
  /** Where to trace `names` from, and all the effects that are there. */
  readonly source?: { readonly starts: readonly Query[]; readonly effects: readonly TS.Type[] };
  readonly mismatch?: Mismatch;
  /** The type that names the contract which is broken. */
  readonly contract?: TS.Node | undefined;
  /** The handlers that lack a case, and the tags that they lack. */
  readonly table?: Table | undefined;
  /** The tag that was probably meant. */
  readonly meant?: string | undefined;
  /** False if more than the effects is wrong, so that the compiler's error has to be shown as well. */
  readonly isWhole: boolean;
}

/** The text of `node`, if it fits in a sentence. */
export const shortText = (node: TS.Node): string | undefined => /^[^\n]{1,60}$/.exec(node.getText())?.[0];
