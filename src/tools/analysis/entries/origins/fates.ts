/**
 * The proof that an error is handled in its own file: a walk forward from where it is made, over a short list of things that
 * code may do with it. Anything else is no proof, and the error is then an origin.
 */
import type * as TS from "typescript";
import { memoOn } from "../../../../support/memo.js";
import type { Checker } from "../../../compiler/checker.js";
import { ts } from "../../../compiler/syntax.js";
import { isCallable } from "../../flow/calls/operands.js";
import { callbacksOfLibrary, type LibraryCallback } from "../../flow/results/callbacks.js";
import { OK } from "../../models/accesses.js";
import { DEFINING } from "../../models/capturing.js";
import { libraryCall, libraryName } from "../../models/library.js";
import { middlewareCalling } from "../../models/middleware.js";
import { exportedNamesOf, lifeOf, referencesTo, referencesToMember } from "../../program/references.js";
import { hasProperty, isResultLike, returnedBy, typeGivenBy } from "../../program/result-types.js";
import { declarationsAt } from "../../program/symbols.js";
import {
  alternatives,
  closest,
  type Construction,
  dottedName,
  type FunctionNode,
  functionOf,
  hasModifier,
  isAssignment,
  isConstant,
  isConstruction,
  isFunctionNode,
  isName,
  isPublic,
  isVariable,
  isWrapper,
  nameOf,
  parametersOf,
  unwrap,
  type Variable,
  wrapped,
} from "../../program/tree.js";
import { bareErrorsOf } from "../contents.js";
import { runsForCaller } from "../handing-over.js";
import { isErrorType, promiseRejectedBy, type Site } from "./sites.js";
import { ThrownFates } from "./thrown-fates.js";
import type { Holding } from "./thrown-steps.js";

/** How the value in hand has the error. */
interface Hold {
  readonly as: "error" | "result" | "part";
  /** Whether it has passed something that can take it out, so that it may be missing from an entry with good reason. */
  readonly isTested: boolean;
}

const LOGGING = /(?:^|\.)(?:log|trace|debug|info|warn|warning|fatal|capture\w+|String|stringify|is[A-Z]\w*)$/;
/** What a `catch` may do with its error, and be done with it: `res.status(500).json({ error })`. */
const ANSWERING = /(?:^|\.)(?:json|send|end|text|render|alert|toast(?:\.\w+)?|set\w*Error)$/;
const HANDLING =
  /^(?:catch\w+|mapErr|mapBoth|orElse|or|andThenWith|andTee|orTee|transformEffects|any|allSettled|retry)$/;
/** These take every error out, and give it to their callback. */
const REPLACING = /^(?:mapErr|mapBoth|orElse|or|catchAll\w*)$/;
const THROWING = /^(?:orDie|must|expect\w*)$/;
const ENDING = /^(?:is[A-Z]\w*|contains\w*|hasTag|match\w*|mapOr\w*|unwrap\w*|to(?:Nullable|Undefined|Option))$/;

/** The `error` of a logger is, and that of a stream's controller or an observer is not. */
function isLogging(checker: Checker, callee: TS.Expression): boolean {
  const isError = ts.isPropertyAccessExpression(callee) && callee.name.text === "error";
  return isError ? hasProperty(checker, checker.typeAt(callee.expression), "warn") : LOGGING.test(dottedName(callee));
}

/** Whether `parent` only looks at its operand, or drops it. */
function isLookedAt(node: TS.Node, parent: TS.Node): boolean {
  const { VoidExpression, TypeOfExpression } = ts.SyntaxKind;
  if (ts.isConditionalExpression(parent)) return parent.condition === node;
  if (ts.isBinaryExpression(parent)) return !isAssignment(parent) && alternatives(parent).length === 0;
  const tests = [ts.isExpressionStatement, ts.isIfStatement, ts.isPrefixUnaryExpression, ts.isTemplateSpan];
  return [VoidExpression, TypeOfExpression].includes(parent.kind) || tests.some((test) => test(parent));
}

/** What is to be proved of an error. */
type Claim =
  /** It never leaves its file. As the `cause` of another it may, as a mere message adds nothing to that one's. */
  | "ends"
  /** It ends, or comes out of an entry of its file, or a constant or a factory has it for whoever takes it up. */
  | "staysInSight";

/** Each method answers whether the claim holds, for a value that goes the way which it is named after. */
class Walk {
  private readonly seen = new Map<TS.Node, Set<string>>();
  private readonly mayBeKept: boolean;
  private readonly mayBeWrapped: boolean;

  constructor(
    private readonly checker: Checker,
    private readonly claim: Claim,
    /** Where throws are left out, one counts only if it may be made an Err. */
    private readonly recordsThrows: boolean,
    /** Whether it is asked for a step of a throw, which goes on from a `throw` by itself. */
    private readonly isInCatch = false,
  ) {
    this.mayBeKept = claim === "staysInSight";
    this.mayBeWrapped = claim === "ends";
  }

  /** Whether all that becomes of the value of `node` is in sight. */
  value(node: TS.Node, hold: Hold): boolean {
    const [holds, key] = [this.seen.get(node) ?? new Set<string>(), `${hold.as} ${String(hold.isTested)}`];
    if (holds.has(key)) return true;
    this.seen.set(node, holds.add(key));
    const { parent } = node;
    if (isLookedAt(node, parent)) return true;
    if (isWrapper(parent) || ts.isAwaitExpression(parent) || alternatives(parent).length > 0)
      return this.value(parent, hold);
    if (ts.isPropertyAccessExpression(parent)) return this.member(parent, hold);
    if (ts.isVariableDeclaration(parent)) return this.variable(parent, hold);
    if (ts.isThrowStatement(parent))
      return hold.as !== "result" && !this.isInCatch && this.isVouchedFor(parent, "thrown");
    if (isConstruction(parent)) return parent.expression !== node && this.argument(parent, node, hold);
    if (ts.isReturnStatement(parent) || ts.isYieldExpression(parent) || isFunctionNode(parent))
      return this.returned(closest(parent, isFunctionNode), hold);
    if (ts.isPropertyDeclaration(parent)) return this.mayBeKept && hold.as !== "result";
    if (isAssignment(parent)) return parent.left === node || this.assigned(parent.left, hold);
    const isInObject =
      ts.isPropertyAssignment(parent) || ts.isShorthandPropertyAssignment(parent) || ts.isSpreadAssignment(parent);
    const holder = isInObject ? parent.parent : ts.isArrayLiteralExpression(parent) ? parent : undefined;
    return holder !== undefined && this.value(holder, { ...hold, as: hold.as === "result" ? "result" : "part" });
  }

  private member(access: TS.PropertyAccessExpression, hold: Hold): boolean {
    const { checker } = this;
    const call = ts.isCallExpression(access.parent) && access.parent.expression === access ? access.parent : undefined;
    if (call && libraryCall(checker, call)) return this.library(call, hold, REPLACING.test(access.name.text));
    const next = call ?? access;
    if (hold.as === "error") return !isErrorType(checker, checker.typeAt(next)) || this.value(next, hold);
    if (hold.as === "part" || call || !isResultLike(checker, checker.typeAt(access.expression))) return false;
    return access.name.text !== "error" || this.value(access, { as: "error", isTested: true });
  }

  private assigned(target: TS.Node, hold: Hold): boolean {
    const variable = ts.isIdentifier(target) ? declarationsAt(this.checker, target).find(isVariable) : undefined;
    return (
      variable !== undefined && closest(variable, ts.isFunctionLike) !== undefined && this.variable(variable, hold)
    );
  }

  private variable(variable: Variable | undefined, hold: Hold): boolean {
    if (!variable) return true;
    if (!ts.isIdentifier(variable.name)) return false;
    const { scope, uses } = lifeOf(this.checker, variable);
    if (!scope) return this.mayBeKept && hold.as !== "result";
    const isTested = hold.isTested || uses.size > 1;
    return [...uses].every((use) => this.value(use, { ...hold, isTested }));
  }

  /** An entry point that lists `Error` vouches for no message. */
  private isVouchedFor(node: TS.Node, hold: Holding): boolean {
    const { isListed, mayBeListed, mayBeErr, isLost } = thrownFatesOf(this.checker).of(node, hold);
    if (!this.recordsThrows) return this.claim !== "ends" || !mayBeErr;
    return this.claim === "ends" ? !(isListed || mayBeListed || mayBeErr || isLost) : isListed || !isLost;
  }

  private argument(call: Construction, node: TS.Node, hold: Hold): boolean {
    const { checker } = this;
    const promise = hold.as === "error" && !this.isInCatch ? promiseRejectedBy(checker, call) : undefined;
    if (promise) return this.isVouchedFor(promise, "rejected");
    const middleware = hold.as === "error" && !this.isInCatch ? middlewareCalling(checker, call) : undefined;
    if (middleware) return this.isVouchedFor(middleware, "thrownWhenCalled");
    if (ts.isCallExpression(call) && libraryCall(checker, call) && !isErrorType(checker, typeGivenBy(checker, call)))
      return this.library(call, hold);
    const makesError = isErrorType(checker, typeGivenBy(checker, call));
    if (ts.isNewExpression(call) || libraryCall(checker, call) || (makesError && hold.as === "part"))
      return makesError && this.mayBeWrapped;
    const fn = declarationsAt(checker, unwrap(call.expression)).map(functionOf).find(Boolean);
    const parameter = fn && parametersOf(fn)[call.arguments.indexOf(node as TS.Expression)];
    if (fn?.getSourceFile() === call.getSourceFile() && parameter && !parameter.dotDotDotToken)
      return this.variable(parameter, hold);
    const isAnswer = this.isInCatch && ANSWERING.test(dottedName(call.expression));
    return hold.as !== "result" && (isAnswer || isLogging(checker, call.expression));
  }

  /** It is an operand of one of the library's functions, whose callbacks may get it. */
  private library(call: TS.CallExpression, hold: Hold, isReplaced = false): boolean {
    const { checker } = this;
    const name = libraryName(checker, call) ?? "";
    if (THROWING.test(name) || (hold.as === "part" && !this.mayBeWrapped)) return false;
    const handlers = callbacksOfLibrary(checker, call).filter((one) => one.call.args?.[0]?.path[0] !== OK);
    const isKeptBy = ({ callback: { node } }: LibraryCallback): boolean => {
      const fn = functionOf(node) ?? declarationsAt(checker, node).map(functionOf).find(Boolean);
      return fn?.getSourceFile() === call.getSourceFile()
        ? this.variable(parametersOf(fn)[0], { as: "error", isTested: true })
        : ts.isExpression(node) && isLogging(checker, node);
    };
    if (hold.as === "result" && !handlers.every(isKeptBy)) return false;
    if (isReplaced || ENDING.test(name)) return true;
    return this.value(call, { as: "result", isTested: hold.isTested || (hold.as === "result" && HANDLING.test(name)) });
  }

  private returned(fn: FunctionNode | undefined, hold: Hold): boolean {
    const { checker } = this;
    if (!fn || (hold.as === "part" && !this.mayBeWrapped)) return false;
    const { parent } = wrapped(fn);
    const holder = ts.isPropertyAssignment(parent) ? parent.parent : parent;
    const taker = ts.isObjectLiteralExpression(holder) ? wrapped(holder).parent : parent;
    if (ts.isCallExpression(taker) && libraryCall(checker, taker))
      return !DEFINING.has(libraryName(checker, taker) ?? "")
        ? this.value(taker, { ...hold, as: ENDING.test(libraryName(checker, taker) ?? "") ? hold.as : "result" })
        : this.callsOf(wrapped(taker).parent, { ...hold, as: "result" });
    if (isConstruction(parent)) return runsForCaller(checker, parent) && this.value(parent, hold);
    const isMaker =
      hold.as !== "result" && returnedBy(checker, fn).every((type) => bareErrorsOf(checker, type).length === 0);
    if (isMaker && hold.as === "error") return this.mayBeKept;
    return this.callsOf(ts.isVariableDeclaration(parent) ? parent : fn, hold);
  }

  /** It is what a function gives. One that others can call has an entry, which would list the error if it came out. */
  private callsOf(declaration: TS.Node, hold: Hold): boolean {
    const { checker } = this;
    // What is protected may be called from another file, and has no entry.
    if (hasModifier(declaration, ts.ModifierFlags.Protected)) return false;
    const isPrivate = ts.isClassLike(declaration.parent) && !isPublic(declaration);
    const isNamed = ts.isFunctionDeclaration(declaration) || isConstant(declaration);
    if (!isPrivate && (!isNamed || exportedNamesOf(checker, declaration).length > 0))
      return this.mayBeKept && hold.isTested && hold.as === "result";
    const references = isPrivate
      ? referencesToMember(checker, declaration, nameOf(declaration) ?? "", () => false)
      : referencesTo(checker, declaration);
    return references.every((reference) => {
      const { parent } = reference;
      if (!ts.isCallExpression(parent)) return false;
      return (parent.expression === reference || runsForCaller(checker, parent)) && this.value(parent, hold);
    });
  }
}

const thrownFatesOf = memoOn((checker: Checker): ThrownFates => {
  const isLogger = (node: TS.Node): boolean => isName(node) && isLogging(checker, node);
  const endsAt = (node: TS.Node): boolean =>
    isCallable(checker, node)
      ? isLogger(node)
      : new Walk(checker, "ends", true, true).value(node, { as: "error", isTested: true });
  return new ThrownFates(checker, endsAt);
});

const startOf = ({ node, isMapper }: Site): [TS.Node, Hold] =>
  isMapper ? [wrapped(node).parent, { as: "result", isTested: false }] : [node, { as: "error", isTested: false }];

/** Whether the error of `site` can only end in its file, or in one of that file's entries, or is kept for others to take up. */
export const staysInSight = (checker: Checker, site: Site, recordsThrows: boolean): boolean =>
  new Walk(checker, "staysInSight", recordsThrows).value(...startOf(site));

/** Whether it never leaves its file at all, or is thrown and always caught. */
export const endsHere = (checker: Checker, site: Site, recordsThrows: boolean): boolean =>
  new Walk(checker, "ends", recordsThrows).value(...startOf(site));
