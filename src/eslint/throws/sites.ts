/** The places in one function from which a throw can leave it. */
import ts from "typescript";
import { isThenableType } from "../result-types.js";
import { dottedName, type FunctionNode, isDeferred, isFunctionNode, unwrap } from "../syntax.js";
import { type Target, targetOf, targetOfSignature } from "./callee.js";
import { type ThrowOptions, verdictOn } from "./known.js";
import { captures, DEFINING, FORWARDING, libraryName } from "./library.js";
import { fateOf, isPlainPromise } from "./promises.js";
import { isTracked, roleOf } from "./tracking.js";

/** When a function fails: as it is called, or later, as its promise is awaited or its generator iterated. */
export type Phase = "now" | "later";

/** A throw that is certain to be possible, or a function that may turn out to throw in that phase. */
export type Cause = { readonly label: string } & (
  { fn?: never } | { readonly fn: FunctionNode; readonly phase: Phase }
);

export interface Site {
  readonly node: ts.Node;
  readonly phase: Phase;
  readonly cause: Cause;
  /** True for a callback that is tracked in its own right, and gets its own report. */
  readonly delegated: boolean;
}

/** What a callee can do when it is called, and what its promise or generator can do afterwards. */
type Causes = Partial<Record<Phase, Cause[]>>;

/** The built-in types whose methods call their callbacks before they return. */
const EAGER_OWNERS = /^(?:(?:Readonly)?(?:Array|Map|Set)|String|(?:Array|Object|Map)Constructor)$/;

function causesOfTarget(label: string, target: Target | undefined): Causes {
  if (!target) return {};
  const [now, later] = (["now", "later"] as const).map((phase) => ({ label, fn: target.fn, phase })) as [Cause, Cause];
  return target.driven ? { now: [now, later] } : { now: [now], later: [later] };
}

/** What calling `callback`, a function or a reference to one, can throw in any phase. */
export function causesOfCallback(program: ts.Program, options: ThrowOptions, callback: ts.Expression): Causes {
  const label = dottedName(callback);
  const verdict = label ? verdictOn(program, options, callback, undefined) : undefined;
  if (verdict) return verdict === "throws" ? { now: [{ label }] } : {};
  return causesOfTarget(label, targetOf(program.getTypeChecker(), callback));
}

export const inAnyPhase = ({ now = [], later = [] }: Causes): Cause[] => [...now, ...later];

/** The functions in an argument: itself, or the values of a map of handlers. */
function callbacksIn(argument: ts.Expression): readonly ts.Node[] {
  const node = unwrap(argument);
  if (!ts.isObjectLiteralExpression(node)) return [node];
  return node.properties.map((property) =>
    ts.isPropertyAssignment(property)
      ? unwrap(property.initializer)
      : ts.isShorthandPropertyAssignment(property)
        ? property.name
        : property,
  );
}

export function findSites(program: ts.Program, options: ThrowOptions, fn: FunctionNode): Site[] {
  const checker = program.getTypeChecker();
  const ownPhase: Phase = isDeferred(fn) ? "later" : "now";
  const sites: Site[] = [];
  const trusted = new Set<ts.Node>();

  function add(node: ts.Node, call: ts.Node, causes: Causes, caught: boolean, delegated = false): void {
    if (!caught) for (const cause of causes.now ?? []) sites.push({ node, phase: ownPhase, cause, delegated });
    const fate = causes.later && fateOf(checker, call);
    // A `try` does not see the rejection of a promise that is returned from it without `await`.
    if (fate === "returned" || (fate === "used" && !caught)) {
      const phase = fate === "returned" ? "later" : ownPhase;
      for (const cause of causes.later ?? []) sites.push({ node, phase, cause, delegated });
    }
  }

  function visitCallbacks(call: ts.CallExpression, signature: ts.Signature | undefined, caught: boolean): void {
    const name = libraryName(checker, call);
    const owner = signature?.declaration?.parent;
    const isEager = owner !== undefined && ts.isInterfaceDeclaration(owner) && EAGER_OWNERS.test(owner.name.text);
    if (name === undefined ? !isEager : DEFINING.has(name) || FORWARDING.has(name) || name === "ok" || name === "err")
      return;

    const running = name !== undefined && captures(name, call) ? call.arguments.slice(1) : call.arguments;
    for (const callback of running.flatMap(callbacksIn)) {
      const isInline = isFunctionNode(callback);
      if (!isInline && !ts.isIdentifier(callback) && !ts.isPropertyAccessExpression(callback)) continue;
      if (!isInline && checker.getTypeAtLocation(callback).getCallSignatures().length === 0) continue;
      const own = isInline
        ? causesOfTarget("", { fn: callback, driven: false })
        : causesOfCallback(program, options, callback);
      // The library drives its callbacks to their end; in an async chain, even a sync throw becomes a rejection.
      const isAsync = signature !== undefined && isThenableType(checker, signature.getReturnType());
      const causes = name === undefined ? own : { [isAsync ? "later" : "now"]: inAnyPhase(own) };
      const delegated = isInline ? isTracked(checker, callback) : roleOf(checker, callback) === "tracked";
      add(callback, call, causes, caught, delegated);
    }
  }

  function visitCall(call: ts.CallExpression | ts.NewExpression, caught: boolean): void {
    const signature = checker.getResolvedSignature(call);
    const label = (ts.isNewExpression(call) ? "new " : "") + dottedName(call.expression);
    const verdict = verdictOn(program, options, call.expression, signature?.declaration, call.arguments);
    if (verdict === "safe") trusted.add(call);
    else if (verdict === "throws") {
      const rejects = signature !== undefined && isThenableType(checker, signature.getReturnType());
      add(call, call, { [rejects ? "later" : "now"]: [{ label }] }, caught);
    } else {
      const target = targetOf(checker, call.expression) ?? targetOfSignature(signature?.declaration);
      add(call, call, causesOfTarget(label, target), caught);
      if (ts.isCallExpression(call) && call.arguments.length > 0) visitCallbacks(call, signature, caught);
    }
  }

  function visit(node: ts.Node, caught: boolean): void {
    if (ts.isFunctionLike(node) || ts.isClassLike(node) || ts.isTypeNode(node)) return;
    const handled = ts.isTryStatement(node) && node.catchClause ? node.tryBlock : undefined;
    ts.forEachChild(node, (child) => {
      visit(child, caught || child === handled);
    });
    if (ts.isCallExpression(node) || ts.isNewExpression(node)) visitCall(node, caught);
    else if (!caught && (ts.isThrowStatement(node) || ts.isAwaitExpression(node))) {
      const operand = unwrap(node.expression);
      if (ts.isThrowStatement(node)) {
        const isAssertion = ts.isCallExpression(operand) && dottedName(operand.expression) === "assertNever";
        if (!isAssertion) add(node, node, { now: [{ label: "throw" }] }, false);
      } else if (!trusted.has(operand) && isPlainPromise(checker, operand)) {
        const source = dottedName(ts.isCallExpression(operand) ? operand.expression : operand);
        // On the operand, and last: if the call is known to reject, that longer path is the one report.
        add(operand, node, { now: [{ label: `await ${source || "of a promise"}` }] }, false);
      }
    }
  }

  for (const parameter of fn.parameters) visit(parameter, false);
  visit(fn.body, false);
  return sites;
}
