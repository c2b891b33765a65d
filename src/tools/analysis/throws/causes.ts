/** What a call can throw, before any body is read. */
import type * as TS from "typescript";
import type { Checker } from "../../compiler/checker.js";
import { ts } from "../../compiler/syntax.js";
import { type Callback, type Callees, calleesOf, calleesWithin } from "../flow/callees.js";
import type { Path } from "../flow/query.js";
import { isResultLike, returnTypesOf, signaturesOf } from "../program/result-types.js";
import { checkerAt, isBuilt, rememberFor, sourcesOf } from "../program/counterparts.js";
import { dottedName, isFunctionNode, unwrap } from "../program/tree.js";
import { type ThrowOptions, verdictOn } from "../models/throwers.js";
import { isPlainType } from "./promises.js";
import { isTracked } from "./tracking.js";

/** When a function fails: as it is called, or later, as its promise is awaited or its generator iterated. */
export type Phase = "now" | "later";

/** A function, a class or a referenced project's declaration, which may turn out to throw in that phase. */
export interface Run {
  readonly label: string;
  readonly fn: TS.Node;
  readonly phase: Phase;
  /** Its arguments, where it is called in plain sight. */
  readonly args?: readonly TS.Expression[] | undefined;
  /** A tracked function gets the report for its own throws, so its callers answer only for their callbacks. */
  readonly isTracked?: boolean;
}

/** A call of a function that is passed in. It throws what that function does. */
export interface CallOfCallback extends Callback {
  readonly label: string;
  readonly phase: Phase;
  /** Whether its promise counts as rejecting, where nobody knows which function is passed. */
  readonly isPlain: boolean;
}

/** With a label alone, a throw that is certain to be possible. */
export type Cause = { readonly label: string } | Run | CallOfCallback;

/** What a callee can do when it is called, and what its promise or generator can do afterwards. */
export type Causes = Partial<Record<Phase, Cause[]>>;

export const inAnyPhase = ({ now = [], later = [] }: Causes): Cause[] => [...now, ...later];

/** What a built declaration stands for, in the project that it was made from. */
export function calleesInSource(checker: Checker, built: TS.Node): { checker: Checker; callees: Callees } | undefined {
  const [source] = sourcesOf(checker, built);
  if (!source) return undefined;
  const owner = checkerAt(checker, source);
  const isBody = isFunctionNode(source) || ts.isClassLike(source);
  return { checker: owner, callees: isBody ? { bodies: [source], callbacks: [] } : calleesWithin(owner, source, []) };
}

/** One that returns a Result answers for its own throws, so its project need not be opened. */
function isBuiltAndTracked(checker: Checker, built: TS.Node): boolean {
  const { name } = built as TS.NamedDeclaration;
  return name !== undefined && returnTypesOf(checker, checker.typeAt(name)).some((type) => isResultLike(checker, type));
}

/** Whether there is code to judge a call by. */
export function isReadable(checker: Checker, { bodies, callbacks }: Callees): boolean {
  const hasSource = (built: TS.Node): boolean =>
    isBuiltAndTracked(checker, built) || (calleesInSource(checker, built)?.callees.bodies.length ?? 0) > 0;
  return (
    callbacks.length > 0 ||
    bodies.some((one) => !isBuilt(checker, one) || rememberFor(checker, one, "body", () => hasSource(one)))
  );
}

const mayBeCallback = (checker: Checker, argument: TS.Expression): boolean => {
  const node = unwrap(argument);
  if (isFunctionNode(node) || ts.isObjectLiteralExpression(node)) return true;
  return (
    (ts.isIdentifier(node) || ts.isPropertyAccessExpression(node)) &&
    signaturesOf(checker, checker.typeAt(node)).length > 0
  );
};

/** `args` are those of the call. `isPlain` says whether it gives a promise that is not a Result's. */
export function causesOfCallees(
  checker: Checker,
  label: string,
  { bodies, callbacks }: Callees,
  { args, isPlain = false }: { args?: readonly TS.Expression[] | undefined; isPlain?: boolean } = {},
): Causes {
  const runs = bodies.flatMap((fn) => {
    const tracked = isBuilt(checker, fn)
      ? isBuiltAndTracked(checker, fn)
      : isFunctionNode(fn) && isTracked(checker, fn);
    // A closure may call a callback of the function around it.
    const mayCallBack = (): boolean => label === "" || (args ?? []).some((one) => mayBeCallback(checker, one));
    return tracked && !mayCallBack() ? [] : { label, fn, args, isTracked: tracked };
  });
  return {
    now: [...runs, ...callbacks.map((one) => ({ ...one, label, isPlain: false }))].map((one) => ({
      ...one,
      phase: "now",
    })),
    later: [...runs, ...callbacks.map((one) => ({ ...one, label: `await ${label}`, isPlain }))].map((one) => ({
      ...one,
      phase: "later",
    })),
  };
}

/** What calling `callback`, or its member `path`, can throw. */
export function causesOfCallback(checker: Checker, options: ThrowOptions, callback: TS.Node, path: Path = []): Causes {
  if (path.length > 0) return causesOfCallees(checker, "", calleesWithin(checker, callback, path));
  const node = unwrap(callback as TS.Expression);
  const label = dottedName(node);
  const verdict = label ? verdictOn(checker, options, node, undefined) : undefined;
  if (verdict === "safe") return {};
  const callees = calleesOf(checker, node);
  const hasCode = isReadable(checker, callees);
  // A body that can be read outranks its comment.
  if (verdict === "throws" || (verdict === "documented" && !hasCode)) return { now: [{ label }] };
  const isPlain =
    (!hasCode || callees.callbacks.length > 0) &&
    returnTypesOf(checker, checker.typeAt(node)).some((type) => isPlainType(checker, type));
  if (hasCode) return causesOfCallees(checker, label, callees, { isPlain });
  return isPlain ? { later: [{ label: `await ${label || "of a promise"}` }] } : {};
}
