/** The places in one function from which a throw can leave it. */
import type * as TS from "typescript";
import type { Checker } from "../../compiler/checker.js";
import { ts } from "../../compiler/syntax.js";
import { isThenableType, signaturesOf } from "../result-types.js";
import { dottedName, type FunctionNode, isDeferred, isFunctionNode, returnedExpressions, unwrap } from "../tree.js";
import { isBuiltAndTracked, type Target, targetOf, targetOfSignature } from "./callee.js";
import { type ThrowOptions, verdictOn } from "./known.js";
import { builtInOwner, calledDeclaration, libraryName } from "../library.js";
import { capturedArguments, DEFINING, FORWARDING } from "./capturing.js";
import { fateOf, isPlainPromise } from "./promises.js";
import { isTracked, roleOf } from "./tracking.js";

/** When a function fails: as it is called, or later, as its promise is awaited or its generator iterated. */
export type Phase = "now" | "later";

/** A throw that is certain to be possible, or a function that may turn out to throw in that phase: this project's, or a built one. */
export type Cause = { readonly label: string } & (
  | { fn?: never; built?: never }
  | { readonly fn: FunctionNode; built?: never; readonly phase: Phase }
  | { fn?: never; readonly built: TS.Node; readonly phase: Phase }
);

export interface Site {
  readonly node: TS.Node;
  readonly phase: Phase;
  readonly cause: Cause;
  /** True for a callback that is passed by name to a Result, and gets its report there. */
  readonly delegated: boolean;
}

/** What a callee can do when it is called, and what its promise or generator can do afterwards. */
type Causes = Partial<Record<Phase, Cause[]>>;

/** The built-in types whose methods call their callbacks before they return. */
const EAGER_OWNERS = /^(?:(?:Readonly)?(?:Array|Map|Set)|String|(?:Array|Object|Map)Constructor)$/;

/** A tracked function gets the report itself, so its callers get none. */
export function causesOfTarget(checker: Checker, label: string, target: Target | undefined): Causes {
  if (target && "built" in target) {
    const { built } = target;
    return isBuiltAndTracked(checker, built)
      ? {}
      : { now: [{ label, built, phase: "now" }], later: [{ label, built, phase: "later" }] };
  }
  if (!target || isTracked(checker, target.fn)) return {};
  const [now, later] = (["now", "later"] as const).map((phase) => ({ label, fn: target.fn, phase })) as [Cause, Cause];
  return target.driven ? { now: [now, later] } : { now: [now], later: [later] };
}

/** A body that can be read outranks its comment. */
const isKnownToThrow = (verdict: ReturnType<typeof verdictOn>, target: Target | undefined): boolean =>
  verdict === "throws" || (verdict === "documented" && !target);

/** What calling `callback`, a function or a reference to one, can throw in any phase. */
export function causesOfCallback(checker: Checker, options: ThrowOptions, callback: TS.Expression): Causes {
  const label = dottedName(callback);
  const verdict = label ? verdictOn(checker, options, callback, undefined) : undefined;
  const target = verdict === "safe" ? undefined : targetOf(checker, callback);
  return isKnownToThrow(verdict, target) ? { now: [{ label }] } : causesOfTarget(checker, label, target);
}

export const inAnyPhase = ({ now = [], later = [] }: Causes): Cause[] => [...now, ...later];

/** The functions in an argument: itself, or the values of a map of handlers. */
function callbacksIn(argument: TS.Expression): readonly TS.Node[] {
  const node = unwrap(argument);
  if (!ts.isObjectLiteralExpression(node)) return [node];
  return node.properties.map((property) => {
    if (ts.isPropertyAssignment(property)) return unwrap(property.initializer);
    return ts.isShorthandPropertyAssignment(property) ? property.name : property;
  });
}

export function findSites(checker: Checker, options: ThrowOptions, fn: FunctionNode): Site[] {
  const ownPhase: Phase = isDeferred(fn) ? "later" : "now";
  const sites: Site[] = [];
  const trusted = new Set<TS.Node>();

  function add(node: TS.Node, call: TS.Node, causes: Causes, caught: boolean, delegated = false): void {
    if (!caught) for (const cause of causes.now ?? []) sites.push({ node, phase: ownPhase, cause, delegated });
    const fate = causes.later && fateOf(checker, call);
    // A `try` does not see the rejection of a promise that is returned from it without `await`.
    if (fate === "returned" || (fate === "used" && !caught)) {
      const phase = fate === "returned" ? "later" : ownPhase;
      for (const cause of causes.later ?? []) sites.push({ node, phase, cause, delegated });
    }
  }

  function visitCallbacks(call: TS.CallExpression, signature: TS.Signature | undefined, caught: boolean): void {
    const name = libraryName(checker, call);
    const isEager = name === undefined && EAGER_OWNERS.test(builtInOwner(checker, call) ?? "");
    if (name === undefined ? !isEager : DEFINING.has(name) || FORWARDING.has(name) || name === "ok" || name === "err")
      return;

    const running = call.arguments.slice(capturedArguments(name ?? "", call).length);
    for (const callback of running.flatMap(callbacksIn)) {
      const isInline = isFunctionNode(callback);
      if (!isInline && !ts.isIdentifier(callback) && !ts.isPropertyAccessExpression(callback)) continue;
      if (!isInline && signaturesOf(checker, checker.typeAt(callback)).length === 0) continue;
      const own = isInline
        ? causesOfTarget(checker, "", { fn: callback, driven: false })
        : causesOfCallback(checker, options, callback);
      // The library drives its callbacks to their end; in an async chain, even a sync throw becomes a rejection.
      const isAsync = signature !== undefined && isThenableType(checker, checker.returnType(signature));
      const causes = name === undefined ? own : { [isAsync ? "later" : "now"]: inAnyPhase(own) };
      const delegated = !isInline && roleOf(checker, callback) === "tracked";
      add(callback, call, causes, caught, delegated);
    }
  }

  function visitCall(call: TS.CallExpression | TS.NewExpression, caught: boolean): void {
    const signature = checker.resolvedSignature(call);
    const label = (ts.isNewExpression(call) ? "new " : "") + dottedName(call.expression);
    const declaration = calledDeclaration(checker, call);
    const verdict = verdictOn(checker, options, call.expression, declaration, call.arguments);
    if (verdict === "safe") {
      trusted.add(call);
      return;
    }
    const target = targetOf(checker, call.expression) ?? targetOfSignature(checker, declaration);
    if (isKnownToThrow(verdict, target)) {
      const rejects = signature !== undefined && isThenableType(checker, checker.returnType(signature));
      add(call, call, { [rejects ? "later" : "now"]: [{ label }] }, caught);
    } else {
      add(call, call, causesOfTarget(checker, label, target), caught);
      if (ts.isCallExpression(call) && call.arguments.length > 0) visitCallbacks(call, signature, caught);
    }
  }

  /** A promise that may reject, as the cause to report if it is awaited here or returned from here. */
  function rejectionOf(operand: TS.Expression): Cause | undefined {
    if (trusted.has(operand) || !isPlainPromise(checker, operand)) return undefined;
    const source = dottedName(ts.isCallExpression(operand) ? operand.expression : operand);
    return { label: `await ${source || "of a promise"}` };
  }

  function visit(node: TS.Node, caught: boolean): void {
    if (ts.isFunctionLike(node) || ts.isClassLike(node) || ts.isTypeNode(node)) return;
    const handled = ts.isTryStatement(node) && node.catchClause ? node.tryBlock : undefined;
    node.forEachChild((child) => {
      visit(child, caught || child === handled);
    });
    if (ts.isCallExpression(node) || ts.isNewExpression(node)) visitCall(node, caught);
    else if (!caught && (ts.isThrowStatement(node) || ts.isAwaitExpression(node))) {
      const operand = unwrap(node.expression);
      if (ts.isThrowStatement(node)) {
        const isAssertion = ts.isCallExpression(operand) && dottedName(operand.expression) === "assertNever";
        if (!isAssertion) add(node, node, { now: [{ label: "throw" }] }, false);
      } else {
        const cause = rejectionOf(operand);
        // On the operand, and last: if the call is known to reject, that longer path is the one report.
        if (cause) add(operand, node, { now: [cause] }, false);
      }
    }
  }

  for (const parameter of fn.parameters) visit(parameter, false);
  visit(fn.body, false);
  const signature = checker.signatureOf(fn);
  if (signature && isThenableType(checker, checker.returnType(signature))) {
    for (const node of returnedExpressions(fn).map(unwrap)) {
      const cause = rejectionOf(node);
      if (cause) sites.push({ node, phase: "later", cause, delegated: false });
    }
  }
  return sites;
}
