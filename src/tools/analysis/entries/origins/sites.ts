/** The places where a file makes an error, or takes up one that is kept for it. They are found by syntax and type alone. */
import type * as TS from "typescript";
import { memoIn } from "../../../../support/memo.js";
import type { Checker } from "../../../compiler/checker.js";
import { ts } from "../../../compiler/syntax.js";
import { type FoundError, isSeenMade } from "../../flow/answer.js";
import { answerTo } from "../../flow/ask.js";
import { isCallable } from "../../flow/calls/operands.js";
import { isNewPromise } from "../../flow/calls/promises.js";
import { calling } from "../../flow/query.js";
import { isJsonForm } from "../../identity/effect-names.js";
import { tagsIn } from "../../identity/shapes.js";
import { givesPrimitive, libraryCall, libraryName } from "../../models/library.js";
import { isLibraryFile, isOwnCode } from "../../program/packages.js";
import {
  hasProperty,
  isOptionMember,
  isResultLike,
  isStructured,
  isVague,
  membersOf,
  signaturesOf,
  typeGivenBy,
} from "../../program/result-types.js";
import { declarationsAt } from "../../program/symbols.js";
import { templateOf } from "../../program/texts.js";
import {
  closest,
  type Construction,
  dottedName,
  hasValue,
  isConstant,
  isConstruction,
  isFunctionNode,
  isHandedOver,
  isInvocation,
  isMemberAccess,
  isName,
  isSuper,
  leavesOf,
  returnedExpressions,
  rootOf,
  unwrap,
  valueNodesOf,
  walk,
  wrapped,
} from "../../program/tree.js";
import { looksLikeResponse } from "../answered.js";
import { isError } from "../contents.js";
import { itemsBehind } from "./lists.js";

export interface Site {
  readonly node: TS.Expression;
  /** Whether it names a function that gives the error, as `toFault` in `mapErr(toFault)`. */
  readonly isMapper: boolean;
  /** Whether nothing is seen to fail with it, and it counts by its type. That may allow for other values too. */
  readonly isByType?: true;
  /** Whether it goes to a caller as a value: it is returned, or a Result is made of it. */
  readonly isForCaller?: boolean;
}

/** The library's functions that make an Err of an argument or of what that returns, each with the first such argument. */
const FAILING_ARGUMENTS = new Map([
  ...["err", "mapErr"].map((name) => [name, 0] as const),
  ...["mapBoth", "fromPromise", "fromSafePromise", "fromThrowable", "wrapThrowable", "fromAsyncThrowable"].map(
    (name) => [name, 1] as const,
  ),
  ...["fromNullable", "safeTry", "safeFn"].map((name) => [name, 1] as const),
  ...["fromPredicate", "withRollback"].map((name) => [name, 2] as const),
]);

/** The promise of `Promise.reject(...)`, or that whose executor's second parameter is called, whatever its name. */
export function promiseRejectedBy(checker: Checker, call: Construction): TS.Node | undefined {
  const { expression: callee } = call;
  if (dottedName(callee) === "Promise.reject") return call;
  const takerOf = (one: TS.Node): TS.Node =>
    ts.isParameter(one) && one.parent.parameters[1] === one ? wrapped(one.parent).parent : one;
  const takers = ts.isIdentifier(callee) ? declarationsAt(checker, callee).map(takerOf) : [];
  return takers.find((one) => ts.isNewExpression(one) && isNewPromise(one));
}

/** What `node` makes an Err of, throws or rejects with. */
function failingIn(checker: Checker, node: TS.Node): TS.Expression | undefined {
  if (ts.isThrowStatement(node)) return node.expression;
  if (!ts.isCallExpression(node)) return undefined;
  if (dottedName(node.expression) === "reject" || promiseRejectedBy(checker, node)) return node.arguments[0];
  const { name = "", owner } = libraryCall(checker, node) ?? {};
  return node.arguments[owner === "Option" && name === "toResult" ? 0 : (FAILING_ARGUMENTS.get(name) ?? Infinity)];
}

/** As `Errors.Busy`, or a constant at the top of a file. */
function isKept(checker: Checker, node: TS.Node): boolean {
  const isHolder = (one: TS.Node): boolean =>
    !ts.isParameter(one) &&
    !ts.isSourceFile(one) &&
    !closest(one.parent, ts.isFunctionLike) &&
    isOwnCode(checker, one) &&
    hasValue(one);
  return declarationsAt(checker, node).some(isHolder);
}

/** As `ERRORS.expired`, where a call builds `ERRORS`. */
export function isOfCatalogue(checker: Checker, name: TS.Expression): boolean {
  const root = rootOf(name);
  const isBuiltUp = (one: TS.Node): boolean =>
    isConstant(one) && one.initializer !== undefined && isInvocation(unwrap(one.initializer));
  return root !== name && isKept(checker, root) && declarationsAt(checker, root).some(isBuiltUp);
}

/** An Error, or what one of the library's factories makes. */
export const isErrorType = memoIn((checker: Checker, type: TS.Type): boolean =>
  membersOf(checker, type).some((one) => {
    if (!isStructured(one) || isVague(one) || isResultLike(checker, one)) return false;
    // A factory and an EffectHandler have tags too.
    if (signaturesOf(checker, one).length > 0 || hasProperty(checker, one, "handle")) return false;
    const tag = checker.property(checker.genericOf(one), "_tag");
    const isTagged = tag && checker.declarationsOf(tag).some((field) => isLibraryFile(field.getSourceFile()));
    return isTagged ? !isOptionMember(checker, one) && !isJsonForm(checker, one) : isError(checker, one);
  }),
);

/** Whatever is failed with is an error, of any type. One that a variable holds was made where that is set. */
function sitesOfFailing(checker: Checker, given: TS.Expression): Site[] {
  const value = unwrap(given);
  const values = isFunctionNode(value) ? returnedExpressions(value) : [value];
  return values
    .flatMap(leavesOf)
    .map(unwrap)
    .flatMap((node): Site[] => {
      if (ts.isArrayLiteralExpression(node)) return node.elements.flatMap((one) => sitesOfFailing(checker, one));
      if (ts.isSpreadElement(node)) return [];
      const mayBeFunction = isName(node) || (ts.isCallExpression(node) && !isFunctionNode(value));
      if (mayBeFunction && isCallable(checker, node)) return [{ node, isMapper: true }];
      if (ts.isElementAccessExpression(node) && isKept(checker, rootOf(node))) return [{ node, isMapper: false }];
      if (!isName(node)) return isMemberAccess(node) || ts.isAwaitExpression(node) ? [] : [{ node, isMapper: false }];
      if (isKept(checker, node) || isOfCatalogue(checker, node)) return [{ node, isMapper: false }];
      const variable = declarationsAt(checker, node).find(isConstant);
      const first = variable?.initializer && unwrap(variable.initializer);
      const isWritten = first && !isName(first) && (!isInvocation(first) || makesError(checker, first));
      return isWritten ? sitesOfFailing(checker, first) : [];
    });
}

function makesError(checker: Checker, node: TS.Node): boolean {
  if (isConstruction(node))
    return (
      !isSuper(node.expression) && !givesPrimitive(checker, node) && isErrorType(checker, typeGivenBy(checker, node))
    );
  return isName(node) && isHandedOver(node) && isErrorType(checker, checker.typeAt(node)) && isKept(checker, node);
}

/** A list may as well hold data that the error quotes. */
const isWrittenOut = (item: TS.Expression): boolean =>
  ts.isObjectLiteralExpression(item) || ts.isStringLiteralLike(item) || templateOf(item) !== undefined;

/** In `Object.assign(new Error(message), { code })`, it is the whole call that makes the error. */
const isCompleted = ({ parent }: TS.Node): boolean =>
  ts.isCallExpression(parent) && dottedName(parent.expression) === "Object.assign";

function isReturned(node: TS.Node): boolean {
  const { parent } = wrapped(node);
  return ts.isReturnStatement(parent) || isFunctionNode(parent);
}

function sitesAmong(checker: Checker, nodes: readonly TS.Node[]): ReadonlyMap<TS.Node, Site> {
  const sites = new Map<TS.Node, Site>();
  const isLibraryCall = (node: TS.Node): boolean => ts.isCallExpression(node) && !!libraryCall(checker, node);
  for (const node of nodes) {
    const failing = failingIn(checker, node);
    // What a `mapErr` leaves behind, once it has answered an error, is none.
    const isAnswer = (site: Site): boolean =>
      ts.isCallExpression(node) &&
      libraryName(checker, node) === "mapErr" &&
      looksLikeResponse(checker, checker.typeAt(site.node));
    const own = failing ? sitesOfFailing(checker, failing) : [];
    const items = failing && !own.some(isAnswer) ? itemsBehind(checker, failing).filter(isWrittenOut) : [];
    for (const site of [...own, ...items.flatMap((one) => sitesOfFailing(checker, one))])
      if (!isAnswer(site)) sites.set(site.node, { ...site, isForCaller: isLibraryCall(node) });
    if (!sites.has(node) && ts.isExpression(node) && makesError(checker, node) && !isCompleted(node))
      sites.set(node, { node, isMapper: false, isByType: true, isForCaller: isReturned(node) });
  }
  return sites;
}

export const sitesIn = (checker: Checker, file: TS.SourceFile): Site[] => [
  ...sitesAmong(checker, valueNodesOf(file)).values(),
];

const sitesInStatement = memoIn((checker: Checker, statement: TS.Node) => {
  const nodes = [statement];
  walk(statement, (node) => nodes.push(node));
  return sitesAmong(checker, nodes);
});

/** The site that `node` is, unless it is a sentence in a table. It types only the statement around it, and not its whole file. */
export const siteAt = (checker: Checker, node: TS.Node): Site | undefined =>
  sitesInStatement(checker, closest(node, ({ parent }) => ts.isSourceFile(parent)) ?? node).get(node);

const NOTHING = new Set(["null", "undefined", "void"]);

/** The errors that are made there, and whether there may be others. One that merely passes through is made elsewhere. */
export function errorsAt(
  checker: Checker,
  { node, isMapper, isByType }: Site,
): { made: FoundError[]; isWhole: boolean } {
  const { known, unknown } = answerTo(checker, [{ node, path: isMapper ? [calling(undefined)] : [] }]);
  const isFailure = ({ shape }: FoundError): boolean =>
    isByType ? shape.fields.includes("stack") || tagsIn(shape).length > 0 : !NOTHING.has(shape.name ?? "");
  return { made: [...known, ...unknown].filter(isSeenMade).filter(isFailure), isWhole: unknown.every(isSeenMade) };
}
