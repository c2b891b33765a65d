/** The places in one function from which a throw can leave it. */
import type * as TS from "typescript";
import type { Checker } from "../../compiler/checker.js";
import { ts } from "../../compiler/syntax.js";
import { type Callees, calleesOf } from "../flow/callees.js";
import { receiverOf } from "../flow/calls/callbacks.js";
import { builtInOwner, calledDeclaration, libraryName } from "../models/library.js";
import { isThenableType, signaturesOf, typeGivenBy } from "../program/result-types.js";
import {
  dottedName,
  hasModifier,
  isDeferred,
  isFunctionNode,
  nameOf,
  returnedExpressions,
  statesPrimitive,
  unwrap,
} from "../program/tree.js";
import { capturedArguments, DEFINING, FORWARDING } from "../models/capturing.js";
import {
  type Cause,
  type Causes,
  causesOfCallback,
  causesOfCallees,
  inAnyPhase,
  isReadable,
  type Phase,
} from "./causes.js";
import { accessorsAt, constructedBy } from "./hidden-calls.js";
import { type ThrowOptions, verdictOn } from "../models/throwers.js";
import { fatesOf, isPlainPromise, isPlainType } from "./promises.js";
import { isTrackedCallback } from "./tracking.js";
import { prefetchCalleesIn } from "../prefetch.js";

export interface Site {
  readonly node: TS.Node;
  readonly phase: Phase;
  readonly cause: Cause;
  /** True for a callback that is passed by name to a Result, and gets its report there. */
  readonly delegated: boolean;
}

type Invocation = TS.CallExpression | TS.NewExpression | TS.TaggedTemplateExpression;

/** The built-in types whose methods call their callbacks before they return. */
const EAGER_OWNERS = /^(?:(?:Readonly)?(?:Array|Map|Set)|String|(?:Array|Object|Map)Constructor)$/;

/** The functions in an argument: itself, or the values of a map of handlers. */
function callbacksIn(argument: TS.Expression): readonly TS.Node[] {
  const node = unwrap(argument);
  if (!ts.isObjectLiteralExpression(node)) return [node];
  return node.properties.map((property) => {
    if (ts.isPropertyAssignment(property)) return unwrap(property.initializer);
    return ts.isShorthandPropertyAssignment(property) ? property.name : property;
  });
}

/** Whether a `try` of the function that `node` is in catches what it throws. */
export function isCaught(node: TS.Node): boolean {
  for (let inner = node; !ts.isFunctionLike(inner.parent) && !ts.isSourceFile(inner.parent); inner = inner.parent) {
    if (ts.isTryStatement(inner.parent) && inner.parent.tryBlock === inner && inner.parent.catchClause) return true;
  }
  return false;
}

/** What is called, and with what. `f.call(self, a)` is a call of `f`. */
function calledBy(
  checker: Checker,
  call: Invocation,
): { callee: TS.Expression; args: readonly TS.Expression[] | undefined } {
  if (ts.isTaggedTemplateExpression(call)) return { callee: call.tag, args: undefined };
  const isIndirect = ts.isCallExpression(call) && /\.(?:call|apply)$/.test(dottedName(call.expression));
  const receiver = isIndirect && builtInOwner(checker, call)?.endsWith("Function") ? receiverOf(call) : undefined;
  if (!receiver) return { callee: call.expression, args: call.arguments ?? [] };
  return {
    callee: receiver,
    args: dottedName(call.expression).endsWith("call") ? call.arguments?.slice(1) : undefined,
  };
}

class Finder {
  readonly sites: Site[] = [];
  private readonly trusted = new Set<TS.Node>();

  constructor(
    private readonly checker: Checker,
    private readonly options: ThrowOptions,
    private readonly ownPhase: Phase,
  ) {}

  visit(node: TS.Node): void {
    if (ts.isFunctionLike(node) || ts.isClassLike(node) || ts.isTypeNode(node)) return;
    node.forEachChild((child) => {
      this.visit(child);
    });
    if (ts.isCallExpression(node) || ts.isNewExpression(node) || ts.isTaggedTemplateExpression(node))
      this.visitCall(node);
    else if (ts.isPropertyAccessExpression(node) || ts.isBindingElement(node)) {
      const bodies = accessorsAt(this.checker, node);
      if (bodies[0])
        this.add(node, node, causesOfCallees(this.checker, nameOf(bodies[0]) ?? "", { bodies, callbacks: [] }));
    } else if (ts.isThrowStatement(node)) {
      const operand = unwrap(node.expression);
      const isAssertion = ts.isCallExpression(operand) && dottedName(operand.expression) === "assertNever";
      if (!isAssertion) this.add(node, node, { now: [{ label: "throw" }] });
    } else if (ts.isAwaitExpression(node)) {
      const operand = unwrap(node.expression);
      // On the operand, and last: if the call is known to reject, that longer path is the one report.
      this.add(operand, node, { now: this.rejectionOf(operand) });
    }
  }

  /** A promise that is returned rejects later, whatever `try` is around it. */
  visitReturned(node: TS.Expression): void {
    for (const cause of this.rejectionOf(node)) this.sites.push({ node, phase: "later", cause, delegated: false });
  }

  private rejectionOf(operand: TS.Expression): Cause[] {
    if (this.trusted.has(operand) || !isPlainPromise(this.checker, operand, this.trusted)) return [];
    const source = dottedName(ts.isCallExpression(operand) ? operand.expression : operand);
    return [{ label: `await ${source || "of a promise"}` }];
  }

  private add(node: TS.Node, call: TS.Node, { now = [], later = [] }: Causes, delegated = false): void {
    const add = (causes: readonly Cause[], phase: Phase): void => {
      for (const cause of causes) this.sites.push({ node, phase, cause, delegated });
    };
    if (now.length > 0 && !isCaught(call)) add(now, this.ownPhase);
    for (const fate of later.length > 0 ? fatesOf(this.checker, call) : []) {
      if (fate === "returned") add(later, "later");
      else if (!isCaught(fate)) add(later, this.ownPhase);
    }
  }

  private calleesAt(call: Invocation, callee: TS.Expression): Callees {
    const isConstruction = ts.isNewExpression(call) || callee.kind === ts.SyntaxKind.SuperKeyword;
    if (isConstruction && !ts.isTaggedTemplateExpression(call))
      return { bodies: constructedBy(this.checker, call), callbacks: [] };
    return calleesOf(this.checker, callee);
  }

  private visitCall(call: Invocation): void {
    const { checker } = this;
    const { callee, args } = calledBy(checker, call);
    const isDirect = ts.isTaggedTemplateExpression(call) || callee === call.expression;
    const label = (ts.isNewExpression(call) ? "new " : "") + dottedName(callee);
    const verdict = verdictOn(
      checker,
      this.options,
      callee,
      isDirect ? calledDeclaration(checker, call) : undefined,
      args,
    );
    if (verdict === "safe") {
      this.trusted.add(call);
      return;
    }
    const callees = this.calleesAt(call, callee);
    const returned = (): TS.Type => typeGivenBy(checker, call);
    // A body that can be read outranks its comment.
    if (verdict === "throws" || (verdict === "documented" && !isReadable(checker, callees))) {
      this.add(call, call, { [isThenableType(checker, returned()) ? "later" : "now"]: [{ label }] });
      return;
    }
    const isPlain = callees.callbacks.length > 0 && isPlainType(checker, returned());
    this.add(call, call, causesOfCallees(checker, label, callees, { args, isPlain }));
    if (ts.isCallExpression(call) && call.arguments.length > 0) this.visitCallbacks(call);
  }

  /** The callbacks that canfail or a built-in runs. */
  private visitCallbacks(call: TS.CallExpression): void {
    const { checker } = this;
    const name = libraryName(checker, call);
    const owner = name === undefined ? (builtInOwner(checker, call) ?? "") : "";
    const isEager = EAGER_OWNERS.test(owner);
    if (
      name === undefined
        ? !isEager && !/^Promise(?:Like)?$/.test(owner)
        : DEFINING.has(name) || FORWARDING.has(name) || name === "ok" || name === "err"
    )
      return;

    const running = call.arguments.slice(capturedArguments(name ?? "", call).length);
    for (const callback of running.flatMap(callbacksIn)) {
      const isInline = isFunctionNode(callback);
      if (!isInline && !ts.isIdentifier(callback) && !ts.isPropertyAccessExpression(callback)) continue;
      if (!isInline && signaturesOf(checker, checker.typeAt(callback)).length === 0) continue;
      const own = causesOfCallback(checker, this.options, callback);
      // The library drives its callbacks to their end; in an async chain, even a sync throw becomes a rejection.
      const isAsync = !isEager && isThenableType(checker, typeGivenBy(checker, call));
      const causes = isEager ? own : { [isAsync ? "later" : "now"]: inAnyPhase(own) };
      this.add(callback, call, causes, !isInline && isTrackedCallback(checker, callback));
    }
  }
}

/** Those of a class are in the initializers of its fields. */
export function findSites(checker: Checker, options: ThrowOptions, fn: TS.Node): Site[] {
  prefetchCalleesIn(checker, fn);
  const finder = new Finder(checker, options, isFunctionNode(fn) && isDeferred(fn) ? "later" : "now");
  if (ts.isClassLike(fn)) {
    for (const field of fn.members.filter(ts.isPropertyDeclaration))
      if (field.initializer && !hasModifier(field, ts.ModifierFlags.Static)) finder.visit(field.initializer);
  } else if (isFunctionNode(fn)) {
    for (const part of [...fn.parameters, fn.body]) finder.visit(part);
    const signature = statesPrimitive(fn) ? undefined : checker.signatureOf(fn);
    if (signature && isThenableType(checker, checker.returnType(signature)))
      for (const node of returnedExpressions(fn)) finder.visitReturned(unwrap(node));
  }
  return finder.sites;
}
