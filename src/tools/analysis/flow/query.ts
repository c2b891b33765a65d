/**
 * The questions that the flow analysis asks. A query is an expression and a path into its value: at `makeStore`, the path
 * `call, member read, call, err` leads to the error of `makeStore().read()`. With an empty path, the value is the error.
 */
import type * as TS from "typescript";
import type { Shape } from "../identity/shapes.js";
import type { Trace } from "./trace.js";

export type Path = readonly Access[];

export type Access =
  | { readonly kind: "ok" | "err" | "element" }
  /** At a function: what its body returns, whoever calls it. */
  | { readonly kind: "returned" }
  /** What running the code throws or rejects with: as far as the project's own code shows, or all that a `catch` gets. */
  | { readonly kind: "thrown" | "caught" }
  /** At a class that was passed as a value: an instance of it. */
  | { readonly kind: "instance" }
  /** After a call: not an error, but the function that runs. */
  | { readonly kind: "body" }
  /** After a call: what the function stores in the argument at `index`. */
  | { readonly kind: "stored"; readonly index: number }
  | Member
  | Call
  /** Last in a path: the value is the literal in the field `key` of an error that was found already. */
  | { readonly kind: "discriminant"; readonly key: string; readonly error: Made };

export interface Member {
  readonly kind: "member";
  readonly name: string;
  /** If the owner's value cannot be found, the search goes on at these. */
  readonly declarations: readonly TS.Node[];
  /** On the `handle` of a reusable handler: the tag that it is called for. */
  readonly tag?: string;
}

export interface Call {
  readonly kind: "call";
  /** None for a call from outside. A gap is an argument that cannot be followed. */
  readonly args: readonly (Argument | undefined)[] | undefined;
  /** Whether another project has the arguments, so that what depends on them stays unanswered. */
  readonly isOpen?: true;
}

/** What a parameter is given: the part `path` of the value of `node`, less what the `filter` stops. */
export interface Argument extends Query {
  readonly filter?: Filter | undefined;
}

export interface Query {
  readonly node: TS.Node;
  readonly path: Path;
}

/** An error, as the place that makes it shows it. */
export interface Made {
  readonly shape: Shape;
  /** Where its factory or class is declared. Two errors may have one name. */
  readonly maker?: string | undefined;
}

/** Why a value cannot be followed: there is no body to read, or it goes through something unknown. */
export type Ending = "declared" | "lost";

/** An error that reaches a query. */
export interface Found extends Made {
  /** False if only its declared type is known, so that any error of that type may come. */
  readonly isKnown: boolean;
  /** One of its discriminants. The text is "?" if it could not be followed, and missing if the field is not set. */
  readonly discriminant?: { readonly key: string; readonly text: string | undefined } | undefined;
  /** In answer to a path that ends in `body`: the function, in place of an error. */
  readonly body?: TS.Node | undefined;
  readonly ending?: Ending | undefined;
  readonly trace?: Trace | undefined;
}

/** What stands between two queries: it lets an error through, stops it, or says more about it. */
export interface Filter {
  readonly sift: (found: Found) => readonly Found[];
  /** Whether it also holds for what a caller passes in. One that only repeats what the caller's types say need not. */
  readonly isCarried: boolean;
}

/** The call that fills the parameters of `fn`, for all that lies behind a move. */
export interface Binding {
  readonly fn: TS.Node;
  readonly call: Call;
}

interface Way {
  /** The place to show on the way. */
  readonly step?: TS.Node | undefined;
  /** Whether to leave the step out where the one before it already shows its text. */
  readonly isMinor?: boolean;
  readonly filters?: readonly Filter[];
  readonly binding?: Binding | undefined;
  /** A handler runs only if an error reaches it: the move counts once one comes from here. */
  readonly when?: Argument;
}

/** Where a query leads: to another, to an error, or to a part of whatever a parameter is given. */
export type Move = Way &
  (
    | { readonly to: Query }
    | { readonly found: Found }
    | { readonly parameter: TS.ParameterDeclaration; readonly path: Path }
  );

export const OK: Access = { kind: "ok" };
export const ERR: Access = { kind: "err" };
export const ELEMENT: Access = { kind: "element" };
export const RETURNED: Access = { kind: "returned" };
export const INSTANCE: Access = { kind: "instance" };
export const BODY: Access = { kind: "body" };
export const THROWN: Access = { kind: "thrown" };
export const CAUGHT: Access = { kind: "caught" };
export const CALLED: Call = { kind: "call", args: undefined };

export const member = (name: string, declarations: readonly TS.Node[] = []): Member => ({
  kind: "member",
  name,
  declarations,
});

export const calling = (...args: (Argument | undefined)[]): Call => ({ kind: "call", args });

export const move = (node: TS.Node | undefined, path: Path, step?: TS.Node): Move[] =>
  node ? [{ to: { node, path }, step }] : [];

export const through = (filter: Filter | undefined, moves: Move[]): Move[] =>
  filter ? moves.map((one) => ({ ...one, filters: [...(one.filters ?? []), filter] })) : moves;

export const toGiven = ({ node, path, filter }: Argument, inner: Path, step?: TS.Node): Move[] =>
  through(inner.length === 0 ? filter : undefined, move(node, [...path, ...inner], step));

export const onlyIf = (when: Argument, moves: Move[]): Move[] => moves.map((one) => ({ ...one, when }));

export const bound = (binding: Binding, moves: Move[]): Move[] => moves.map((one) => ({ ...one, binding }));

/** Whether the path leads into a Result's error. If not, the search is after the error's own value. */
export const isInResult = (path: Path): boolean => path.includes(ERR);

export function discriminantOf(path: Path): Extract<Access, { kind: "discriminant" }> | undefined {
  const last = path.at(-1);
  return last?.kind === "discriminant" ? last : undefined;
}

/** Whether a call that has this path gives the Result, and not merely a function or a service that will. */
export const isWorthShowing = (path: Path): boolean => isInResult(path) && path.every((part) => part.kind !== "call");
