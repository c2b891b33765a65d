/**
 * The steps of a throw, up through the callers, in any file, by their names alone. No test in a `catch` is read. Each step is
 * one that the flow analysis is sure to take too. At any other the throw is lost, and its error is then an origin.
 */
import type * as TS from "typescript";
import type { Checker } from "../../../compiler/checker.js";
import { ts } from "../../../compiler/syntax.js";
import { catchesAround } from "../../flow/throws/sites.js";
import { capturedArguments } from "../../models/capturing.js";
import { builtInOwner, libraryName } from "../../models/library.js";
import { middlewareCalling } from "../../models/middleware.js";
import { isThenableType, signaturesOf, typeGivenBy } from "../../program/result-types.js";
import { declarationsAt } from "../../program/symbols.js";
import {
  alternatives,
  closest,
  type Construction,
  dottedName,
  functionOf,
  type FunctionNode,
  hasModifier,
  isCallee,
  isConstruction,
  isFunctionNode,
  isStatic,
  isTag,
  isVariable,
  isWrapper,
  parametersOf,
  unwrap,
  wrapped,
} from "../../program/tree.js";
import { isStoring } from "../handing-over.js";
import { isCalledFromOutside, isMember, usesOfDeclaration } from "../throws/callers.js";
import { dropsPromisesOfCallback } from "../throws/drops.js";
import { functionsCalledBy, isHanded, usesOfParameter } from "../throws/handed.js";
import { promiseRejectedBy } from "./sites.js";

export interface Fate {
  /** It comes out of an entry point or a promise that nothing waits for, with no `catch` on the way. */
  isListed: boolean;
  /** The same, past a `catch` or other code that may stop it. */
  mayBeListed: boolean;
  /** It is captured, or a `catch` gives it to the library. */
  mayBeErr: boolean;
  isLost: boolean;
}

/** How the value of a call has the error. With `thrown`, there is no value. */
type Result = "thrown" | "rejected" | "iterated";

/** How a node has the error. A function, or a declaration of one, has it as its calls do. */
export type Holding = Result | "rejectedInList" | "caught" | `${Result}WhenCalled`;

/** Where it is next, or how it ends. After a step that `isUnsure`, it may as well have been stopped. */
type Step = { readonly node: TS.Node; readonly holding: Holding; readonly isUnsure?: boolean } | keyof Fate;

const at = (node: TS.Node, holding: Holding): Step => ({ node, holding });

const unsure = (steps: readonly Step[]): Step[] =>
  steps.map((step) =>
    typeof step === "object" ? { ...step, isUnsure: true } : step === "isListed" ? "mayBeListed" : step,
  );

function resultOf(fn: FunctionNode): Result {
  if (fn.asteriskToken) return "iterated";
  return hasModifier(fn, ts.ModifierFlags.Async) ? "rejected" : "thrown";
}

const isCaptured = (checker: Checker, call: Construction, node: TS.Node): boolean =>
  ts.isCallExpression(call) && capturedArguments(libraryName(checker, call) ?? "", call).includes(node);

/** An async function passes for a `() => void`. Only a type or an `await` makes the flow analysis look for a rejection. */
const hidesPromise = (checker: Checker, call: TS.Node): boolean =>
  !ts.isAwaitExpression(wrapped(call).parent) && !isThenableType(checker, typeGivenBy(checker, call));

/** The function that returns `node`, if it is returned. */
const returning = ({ parent }: TS.Node): FunctionNode | undefined =>
  ts.isReturnStatement(parent) || isFunctionNode(parent) ? closest(parent, isFunctionNode) : undefined;

/** Whether a value is only looked at, logged or answered with. It may be a function that does so. */
export type EndsAt = (node: TS.Node) => boolean;

export class Steps {
  constructor(
    private readonly checker: Checker,
    private readonly endsAt: EndsAt,
  ) {}

  after(node: TS.Node, holding: Holding): Step[] {
    if (holding === "thrown") return this.thrown(node);
    const isCallable = holding.endsWith("WhenCalled");
    if (isCallable && isHanded(this.checker, node)) return ["isListed"];
    if (isCallable && !ts.isExpression(node)) return this.declared(node, holding);
    const { parent } = node;
    if (isWrapper(parent) || alternatives(parent).includes(node as TS.Expression)) return [at(parent, holding)];
    if (ts.isVariableDeclaration(parent) && !isCallable) return this.stored(parent, holding);
    if (holding === "caught") return this.caught(node);
    if (holding === "iterated") return this.iterated(node);
    if (holding === "rejectedInList") return this.inList(node);
    return holding === "rejected"
      ? this.rejected(node)
      : this.callable(node, holding.replace("WhenCalled", "") as Result);
  }

  private stored(variable: TS.VariableDeclaration, holding: Holding): Step[] {
    const uses = ts.isIdentifier(variable.name) ? usesOfDeclaration(this.checker, variable) : [];
    return uses.length > 0 ? uses.map((use) => at(use, holding)) : ["isLost"];
  }

  /** To the uses of the parameter that takes `node`, in each of the project's functions that `call` names. */
  private passed(call: Construction, node: TS.Node, holding: Holding): Step[] {
    const index = call.arguments?.indexOf(node as TS.Expression) ?? -1;
    const parameters = functionsCalledBy(this.checker, call).map((fn) => parametersOf(fn)[index]);
    const isPlain = (one: TS.ParameterDeclaration): boolean => !one.dotDotDotToken && !one.modifiers?.length;
    const stepsOf = (one: TS.ParameterDeclaration | undefined): Step[] =>
      one && isPlain(one) ? usesOfParameter(this.checker, one).map((use) => at(use, holding)) : ["isLost"];
    return parameters.length > 0 ? unsure(parameters.flatMap(stepsOf)) : ["isLost"];
  }

  private thrown(node: TS.Node): Step[] {
    const [clause] = catchesAround(node);
    if (clause) return this.intoCatch(clause.variableDeclaration);
    const isField = (one: TS.Node): boolean => ts.isPropertyDeclaration(one) && !isStatic(one);
    const owner = closest(node.parent, (one) => isFunctionNode(one) || isField(one));
    if (!owner) return ["isListed"];
    const isOfNew = !isFunctionNode(owner) || ts.isConstructorDeclaration(owner);
    return [isOfNew ? at(owner.parent, "thrownWhenCalled") : at(owner, `${resultOf(owner)}WhenCalled`)];
  }

  private intoCatch(variable: TS.VariableDeclaration | TS.ParameterDeclaration | undefined): Step[] {
    if (!variable || !ts.isIdentifier(variable.name)) return [];
    return unsure(usesOfDeclaration(this.checker, variable).map((use) => at(use, "caught")));
  }

  private caught(node: TS.Node): Step[] {
    const [{ checker }, { parent }] = [this, node];
    if (this.endsAt(node)) return [];
    if (ts.isThrowStatement(parent)) return [at(parent, "thrown")];
    if (!isConstruction(parent)) return ["isLost"];
    const [promise, middleware] = [promiseRejectedBy(checker, parent), middlewareCalling(checker, parent)];
    if (promise) return [at(promise, "rejected")];
    if (middleware) return [at(middleware, "thrownWhenCalled")];
    return libraryName(checker, parent) === undefined ? this.passed(parent, node, "caught") : ["mayBeErr"];
  }

  private rejected(node: TS.Node): Step[] {
    const [{ checker }, { parent }, fn] = [this, node, returning(node)];
    if (ts.isAwaitExpression(parent) || ts.isYieldExpression(parent)) return [at(parent, "thrown")];
    if (ts.isExpressionStatement(parent) || parent.kind === ts.SyntaxKind.VoidExpression)
      return [isConstruction(unwrap(node as TS.Expression)) ? "isListed" : "isLost"];
    if (fn) return [at(fn, "rejectedWhenCalled")];
    if (ts.isArrayLiteralExpression(parent)) return [at(parent, "rejectedInList")];
    if (ts.isPropertyAccessExpression(parent) && isCallee(parent))
      return this.chained(parent.parent as TS.CallExpression, parent.name.text);
    if (!isConstruction(parent)) return ["isLost"];
    if (isCaptured(checker, parent, node)) return ["mayBeErr"];
    const isHandedOn =
      dottedName(parent.expression) === "Promise.resolve" || libraryName(checker, parent) !== undefined;
    return isHandedOn ? [at(parent, "rejected")] : this.passed(parent, node, "rejected");
  }

  private chained(call: TS.CallExpression, method: string): Step[] {
    const isKnown = /^(?:then|catch|finally)$/.test(method) || libraryName(this.checker, call) !== undefined;
    const given = call.arguments[method === "catch" ? 0 : method === "then" ? 1 : Infinity];
    if (!given) return isKnown ? [at(call, "rejected")] : ["isLost"];
    const handler = unwrap(given);
    if (this.endsAt(handler)) return [];
    if (dottedName(handler) === "next") return ["mayBeListed"];
    const functions = [handler, ...declarationsAt(this.checker, handler)].flatMap((one) => functionOf(one) ?? []);
    return functions.length > 0 ? functions.flatMap((fn) => this.intoCatch(parametersOf(fn)[0])) : ["isLost"];
  }

  private inList(node: TS.Node): Step[] {
    const { parent } = node;
    if (ts.isSpreadElement(parent) && ts.isArrayLiteralExpression(parent.parent))
      return [at(parent.parent, "rejectedInList")];
    if (ts.isAwaitExpression(parent)) return [at(parent, "rejectedInList")];
    if (ts.isExpressionStatement(parent)) return [ts.isIdentifier(node) ? "isLost" : "isListed"];
    const name = ts.isCallExpression(parent) ? dottedName(parent.expression) : "";
    if (name === "Promise.allSettled") return ["mayBeListed"];
    return /^Promise\.(?:all|race)$/.test(name) ? [at(parent, "rejected")] : ["isLost"];
  }

  private iterated(node: TS.Node): Step[] {
    const { parent } = node;
    const isRun =
      ts.isForOfStatement(parent) ||
      ts.isSpreadElement(parent) ||
      (ts.isYieldExpression(parent) && !!parent.asteriskToken);
    return [isRun ? at(parent, "thrown") : "isLost"];
  }

  private callable(node: TS.Node, result: Result): Step[] {
    const [{ parent }, holding, factory] = [node, `${result}WhenCalled` as const, returning(node)];
    if (isCallee(node) || ts.isTaggedTemplateExpression(parent))
      return [result === "rejected" && hidesPromise(this.checker, parent) ? "isLost" : at(parent, result)];
    if (isConstruction(parent)) return this.callback(parent, node, result);
    if (factory) return this.madeBy(factory, holding);
    if (isVariable(parent) || isMember(parent) || ts.isExportAssignment(parent)) return [at(parent, holding)];
    if (ts.isExpressionWithTypeArguments(parent)) return [at(closest(parent, ts.isClassLike) ?? parent, holding)];
    if (ts.isPropertyAccessExpression(parent) && isCallee(parent) && /^(?:bind|call|apply)$/.test(parent.name.text))
      return [at(parent.parent, parent.name.text === "bind" ? holding : result)];
    const isLookedAt = [ts.isIfStatement, ts.isPrefixUnaryExpression, ts.isPropertyAccessExpression].some((test) =>
      test(parent),
    );
    return isLookedAt || isTag(node) ? [] : ["isLost"];
  }

  /** A function, a class, a member or a variable, by the places that name it. */
  private declared(node: TS.Node, holding: Holding): Step[] {
    const { checker } = this;
    if (isCalledFromOutside(checker, node)) return ["isListed"];
    const uses = usesOfDeclaration(checker, node);
    // A table's member is read without its name. A method that nothing names is an entry point.
    if (uses.length === 0 && ts.isObjectLiteralExpression(node.parent)) return ["isLost"];
    return uses.map((use) => at(use, ts.isAccessor(node) ? "thrown" : holding));
  }

  /** One that is not handed over. */
  private callback(call: Construction, node: TS.Node, result: Result): Step[] {
    const { checker } = this;
    if (isCaptured(checker, call, node)) return ["mayBeErr"];
    if (functionsCalledBy(checker, call).length > 0) return this.passed(call, node, `${result}WhenCalled`);
    if (result === "rejected" && dropsPromisesOfCallback(checker, call)) return ["isListed"];
    if (isStoring(checker, call)) return ["isLost"];
    if (signaturesOf(checker, typeGivenBy(checker, call)).length > 0) return unsure([at(call, `${result}WhenCalled`)]);
    const isOfLibrary = libraryName(checker, call) !== undefined;
    if (result === "iterated" && !isOfLibrary) return ["isLost"];
    if (isThenableType(checker, typeGivenBy(checker, call))) return unsure([at(call, "rejected")]);
    if (result !== "rejected") return unsure([at(call, "thrown")]);
    return /Array/.test(builtInOwner(checker, call) ?? "") ? [at(call, "rejectedInList")] : ["isLost"];
  }

  /** It is what a factory gives, as a middleware with options is. */
  private madeBy(factory: FunctionNode, holding: Holding): Step[] {
    const holder = ts.isExpression(factory) ? wrapped(factory).parent : factory;
    if (!isVariable(holder) && !isMember(holder) && !ts.isFunctionDeclaration(holder)) return ["isLost"];
    if (isCalledFromOutside(this.checker, holder)) return ["isListed"];
    const uses = usesOfDeclaration(this.checker, holder);
    return uses.length > 0 && uses.every(isCallee) ? uses.map((use) => at(use.parent, holding)) : ["isLost"];
  }
}
