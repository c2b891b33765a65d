/** What the flow analysis finds. An error that it knows and a gap in what it knows are different kinds of value. */
import type * as TS from "typescript";
import type { Role } from "../identity/constants.js";
import type { Maker } from "../identity/namesakes.js";
import type { Shape } from "../identity/shapes.js";
import type { Path } from "./query.js";
import type { Trace } from "./trace.js";

/** What a search for a constant ends in. */
export type Value =
  | { readonly kind: "literal"; readonly text: string }
  /** It is not there, or says no more than the error's class does, which sets it to `text`. */
  | { readonly kind: "unset"; readonly text?: string }
  /** A template's `text` has holes. With `isUngiven`, the search never came to what the error was given. */
  | { readonly kind: "unknown"; readonly text?: string; readonly isUngiven?: true };

/** One of the values that an error is known by. `key` is its field, or else its parameter. */
export type Constant = Value & {
  readonly key: string;
  readonly role: Role;
  /** Whether its type is a union of literals, so that it is a code even if it has spaces. */
  readonly isListed?: true;
  /** The field that it is put in after the error is made, as by `.withCode("late")`. */
  readonly sets?: string | undefined;
};

/** An error, as the place that makes it shows it. */
export interface Made {
  readonly shape: Shape;
  /** Its factory or class. Two errors may have one name. */
  readonly maker?: Maker | undefined;
  /** The function with no body that made it, as `forbidden` in `Boom.forbidden()`. It is empty if that has the error's name. */
  readonly madeBy?: string | undefined;
  /** Its discriminants, and the constants that are written where it is made. */
  readonly constants?: readonly Constant[] | undefined;
  /**
   * The rest of what it was given. An error with a rest is found once as `"pending"`, and again for each way to fill that
   * in. So it is not lost if that search ends in nothing.
   */
  readonly rest?: readonly Constant[] | "pending" | undefined;
}

interface Traced {
  readonly trace?: Trace | undefined;
  /** Whether it has passed a cast or a decorator, so that the types further on may not allow for it. */
  readonly defiesTypes?: true;
}

/** An error that was followed to where it is made. */
export interface KnownError extends Made, Traced {
  readonly kind: "known";
}

export type Reason =
  /** There is no body to read: it comes from a dependency, a parameter or an ambient declaration. */
  | "declared"
  /** It goes through something that the analysis does not know, or past one of its limits. */
  | "lost"
  /** Something that cannot be seen may have written it, or may implement the method that gives it. */
  | "unseen"
  /** A `catch` may get it from the engine or a dependency. It does not count as thrown, even if it is thrown again. */
  | "uncounted";

/** Any number of errors, of which only a type is known, and perhaps the call of a dependency that gives them. */
export interface UnknownError extends Made, Traced {
  readonly kind: "unknown";
  readonly reason: Reason;
  /** The package or the global that throws them. */
  readonly thrownBy?: string | undefined;
  /** The class that a list of throwers, or a `@throws`, says that they are of. */
  readonly thrownAs?: Shape | undefined;
}

export type FoundError = KnownError | UnknownError;

/** A function that a call may run, or the declaration that stands for one in a referenced project. */
export interface Target extends Traced {
  readonly kind: "target";
  readonly body: TS.Node;
}

/** A `throw`, a call of something that is known to throw, or a promise that may reject. */
export interface ThrowSite extends Traced {
  readonly kind: "throwSite";
  readonly how: "throw" | "thrower" | "rejection";
}

export type Outcome = FoundError | Target | ThrowSite;

const isFoundError = (outcome: Outcome): outcome is FoundError =>
  outcome.kind === "known" || outcome.kind === "unknown";

/** Some errors, and whether they are all: they are if `unknown` is empty. */
export interface Answer {
  readonly known: readonly KnownError[];
  readonly unknown: readonly UnknownError[];
}

/** What stands between two queries: it lets an outcome through, stops it, or says more about it. */
export interface Filter {
  readonly apply: (outcome: Outcome) => readonly Outcome[];
  /** Whether it also holds for what a caller passes in. One that only repeats what the caller's types say need not. */
  readonly isCarried: boolean;
  /** Whether a symbolic parameter may pass. By default, any may. */
  readonly admits?: (parameter: SymbolicParameter) => boolean;
}

export const errorFilter = (apply: (error: FoundError) => readonly FoundError[], isCarried = true): Filter => ({
  apply: (outcome) => (isFoundError(outcome) ? apply(outcome) : [outcome]),
  isCarried,
});

/** The part `path` of whatever `parameter` is given, less what the `filters` stop. */
export interface SymbolicParameter {
  readonly kind: "symbolic";
  readonly parameter: TS.Node;
  readonly path: Path;
  readonly filters: readonly Filter[];
  readonly trace?: Trace | undefined;
}

/** Whether the place that makes an error was found, though it may be the call of a dependency. */
export const isSeenMade = (error: FoundError): boolean => error.kind === "known" || error.madeBy !== undefined;
