/**
 * The states of the search for an effect. A goal is an expression and a path into its value: at `makeStore`, the path
 * `call, member read, call, err` leads to the error of `makeStore().read()`. With an empty path, the value is the error.
 */
import type * as TS from "typescript";

export type Path = readonly Part[];

export type Part =
  | { readonly kind: "ok" | "err" | "element" }
  /** If the owner's value cannot be found, the search goes on at the member's `declarations`. */
  | { readonly kind: "member"; readonly name: string; readonly declarations: readonly TS.Node[] }
  | {
      readonly kind: "call";
      readonly site?: TS.Node;
      readonly args: readonly (Argument | undefined)[];
      readonly frame?: Frame | undefined;
    };

/** What a parameter is given: the part `path` of the value of `node`. */
export interface Argument {
  readonly node: TS.Node;
  readonly path: Path;
}

/** A call that the search is inside of, so that a parameter leads back to this call's argument and no other's. */
export interface Frame {
  readonly fn: TS.Node;
  readonly call: Extract<Part, { kind: "call" }>;
  /** The frame of the function that `fn` is written in. */
  readonly outer: Frame | undefined;
  /** The nearest call sites. Frames with the same ones are taken for the same, which keeps the search small. */
  readonly sites: readonly TS.Node[];
}

export interface Goal {
  readonly node: TS.Node;
  readonly path: Path;
  readonly frame: Frame | undefined;
}

/** Why a path ends: the effect is made here, there is no body to read, or the value cannot be followed. */
export type Ending = "made" | "declared" | "lost";

/** Where a goal leads. `step` is the place to show on the way. */
export type Move = { readonly step?: TS.Node | undefined } & ({ readonly to: Goal } | { readonly end: Ending });

export const OK: Part = { kind: "ok" };
export const ERR: Part = { kind: "err" };
export const ELEMENT: Part = { kind: "element" };
/** A call from outside, whose arguments are unknown. */
export const CALLED: Part = { kind: "call", args: [] };

export const member = (name: string, declarations: readonly TS.Node[] = []): Part => ({
  kind: "member",
  name,
  declarations,
});

/** Goes on at another node, in the same frame. */
export const move = (from: Goal, node: TS.Node | undefined, path: Path, step?: TS.Node): Move[] =>
  node ? [{ to: { node, path, frame: from.frame }, step }] : [];

/** Whether the path leads into a Result's error. If not, the search is after the error's own value. */
export const isInResult = (path: Path): boolean => path.includes(ERR);

/** Whether a call that has this path gives the Result, and not merely a function or a service that will. */
export const isWorthShowing = (path: Path): boolean => isInResult(path) && path.every((part) => part.kind !== "call");
