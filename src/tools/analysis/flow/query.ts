/**
 * The questions that the flow analysis asks. A query is a node and a path into its value: at `makeStore`, the path
 * `call, member read, call, err` leads to the error of `makeStore().read()`. With an empty path, the value is the error.
 */
import type * as TS from "typescript";
import { ts } from "../../compiler/syntax.js";
import { ELEMENT, ERR, type PlainAccess } from "../models/accesses.js";
import type { ThrowOptions } from "../models/throwers.js";
import { calleeOf, type Invocation, isSuper, receiverOf } from "../program/tree.js";
import type { Constant, Filter, FoundError, Reason } from "./answer.js";

export interface Query {
  readonly node: TS.Node;
  readonly path: Path;
}

export type Path = readonly Access[];

export type Access = PlainAccess | Call | Phase | Internal | Sought;

export interface Call {
  readonly kind: "call";
  /** None for a caller that is not known. A gap is an argument that cannot be followed. */
  readonly args: readonly (Argument | undefined)[] | undefined;
  /** What `this` is. For `new`, it is the new instance. */
  readonly receiver?: Argument | undefined;
  /** Where it is written, which tells the overload. */
  readonly site?: TS.Node | undefined;
  /** Whether another project has the arguments, so that what depends on them stays symbolic. */
  readonly isOpen?: true;
}

/** When code fails: as it runs, as its promise is awaited, or as its generator is iterated. */
export interface Phase {
  readonly kind: "thrown" | "rejected" | "iterated";
}

type Internal =
  /** At a function: what its body gives, with its parameters left symbolic. */
  | { readonly kind: "returned" }
  /** At a method: the function that its decorators are given. */
  | { readonly kind: "undecorated" }
  /** At a block, a promise or a function: all that a `catch` gets from it, what the engine throws included. */
  | { readonly kind: "caught" }
  /** The value is unknown, and the member at `index` of the rest of the path is one of its type's. */
  | { readonly kind: "anyObject"; readonly index: number; readonly reason: Reason }
  /** The value is a key, and the rest of the path leads on from that member of `table`. */
  | { readonly kind: "key"; readonly table: TS.Node }
  | Writes
  | Passed
  /** After `writes`, where the object is a function: what it is called with. */
  | { readonly kind: "argument"; readonly index: number; readonly parameter?: TS.ParameterDeclaration };

/** Turns the search forward: what is written, from here on, into an object that this value holds. */
export interface Writes {
  readonly kind: "writes";
  /** The way from the value to that object. The rest of the path leads on from the object. */
  readonly held: Path;
  /** Whether the path leads to an error, whose discriminants may be set later. */
  readonly changesError: boolean;
}

/** After a call: the function gets the value of `writes` as its argument at `index`. */
export interface Passed {
  readonly kind: "passed";
  readonly index: number;
  readonly writes: Writes;
}

/** Last in a path, it asks for something other than an error. */
export type Sought =
  | SoughtConstant
  /** After a call: the function that runs. */
  | { readonly kind: "body" }
  /** After a phase: the place that throws past a Result, whatever it throws. */
  | { readonly kind: "throwSite"; readonly options: ThrowOptions };

/** A value that an error is given, and that may be a constant. */
export interface Slot extends Pick<Constant, "key" | "role" | "isListed" | "sets"> {
  readonly value: Argument;
  /** Its literal, if it is written there. */
  readonly literal?: string | undefined;
  /** For a part of a template: the text that follows it, and whether that ends the template. */
  readonly part?: { readonly after: string; readonly isLast: boolean } | undefined;
}

/** The slots of an error that was found already are searched one after the other, so that its constants stay together. */
export interface SoughtConstant {
  readonly kind: "constant";
  readonly error: FoundError;
  readonly slot: Omit<Slot, "value">;
  readonly later: readonly Slot[];
  /** The text of a template so far. */
  readonly before?: string | undefined;
  /** Whether the search for a discriminant has come to something that the error was given. */
  readonly isGiven?: boolean;
}

/** What a parameter is given: the part `path` of the value of `node`, less what the `filter` stops. */
export interface Argument extends Query {
  readonly filter?: Filter | undefined;
  /** For `...list`, which stands for any number of arguments. */
  readonly isSpread?: boolean;
  /** For what a promise is fulfilled with, which has that promise's value and not its rejection. */
  readonly isAwaited?: boolean;
  /** The calls of the functions that it is written in, once the search has left those. The innermost is first. */
  readonly bindings?: readonly Binding[];
}

/** It says what the symbolic parameters are that come out of some code. */
export type Binding =
  /** One call of a function, or one `new` of a class. */
  | { readonly kind: "call"; readonly fn: TS.Node; readonly call: Call; readonly isReentrant?: boolean }
  /** Any call of the functions around the node `of`, but for those that are around `shared` too. */
  | { readonly kind: "anyCall"; readonly of?: TS.Node; readonly shared?: TS.Node }
  /** A call from outside the program. */
  | { readonly kind: "outside" };

export const RETURNED: Access = { kind: "returned" };
export const UNDECORATED: Access = { kind: "undecorated" };
export const CAUGHT: Access = { kind: "caught" };
export const WRITES: Writes = { kind: "writes", held: [], changesError: false };
export const BODY: Sought = { kind: "body" };
export const THROWN: Phase = { kind: "thrown" };
export const REJECTED: Phase = { kind: "rejected" };
export const ITERATED: Phase = { kind: "iterated" };

export const calling = (...args: (Argument | undefined)[]): Call => ({ kind: "call", args });

/** The value of `node`, or a part of it, as an argument. */
export const partOf = (node: TS.Node | undefined, ...path: Path): Argument | undefined => node && { node, path };

export const argumentsIn = (args: readonly TS.Expression[]): Argument[] =>
  args.map((node) =>
    ts.isSpreadElement(node) ? { node: node.expression, path: [ELEMENT], isSpread: true } : { node, path: [] },
  );

/** A call with the receiver and the arguments that are written out. */
export function callAt(site: Invocation): Call {
  const self = ts.isNewExpression(site) ? site : isSuper(calleeOf(site)) ? calleeOf(site) : receiverOf(site);
  if (!ts.isTaggedTemplateExpression(site))
    return { kind: "call", args: argumentsIn([...(site.arguments ?? [])]), receiver: partOf(self), site };
  const { templateSpans = [] } = site.template as Partial<TS.TemplateExpression>;
  const values = argumentsIn([...templateSpans].map(({ expression }) => expression));
  return { kind: "call", args: [undefined, ...values], receiver: partOf(self), site };
}

export const isPhase = (access: Access | undefined): access is Phase =>
  access === THROWN || access === REJECTED || access === ITERATED;

export const isCall = (access: Access | undefined): access is Call => access?.kind === "call";

/** An index into a list stands for one of its elements. */
export const isElementAccess = (access: Access | undefined): boolean =>
  access === ELEMENT || (access?.kind === "member" && /^\d+$/.test(access.name));

/** Whether two accesses may lead to the same part of a value. A computed key may be any member's. */
export function mayMeet(a: Access, b: Access | undefined): boolean {
  if (a.kind === "member" && b?.kind === "member") return a.name === b.name;
  if (a.kind === "typeArgument" && b?.kind === "typeArgument") return a.index === b.index;
  return a.kind === b?.kind || (a === ELEMENT && b?.kind === "member") || (a.kind === "member" && b === ELEMENT);
}

export const startsWith = (path: Path, prefix: Path): boolean => prefix.every((access, i) => mayMeet(access, path[i]));

export function soughtBy<Kind extends Sought["kind"]>(
  path: Path,
  kind: Kind,
): Extract<Sought, { kind: Kind }> | undefined {
  const last = path.at(-1);
  return last?.kind === kind ? (last as Extract<Sought, { kind: Kind }>) : undefined;
}

/** Whether the path leads into a Result's error. If not, the search is after the error's own value. */
export const isInResult = (path: Path): boolean => path.includes(ERR);

/**
 * Whether a call with this path is a step of a trace: it gives the Result, and not a function or a service that will.
 * In `makeStore().read()`, the call of `read` is one, and that of `makeStore` is not.
 */
export const isWorthShowing = (path: Path): boolean => isInResult(path) && !path.some(isCall);
