/** The project's functions that are handed to other code, which will run them with none of the project's own above them. */
import type * as TS from "typescript";
import { memoIn } from "../../../../support/memo.js";
import type { Checker } from "../../../compiler/checker.js";
import { ts } from "../../../compiler/syntax.js";
import { outcomesOf } from "../../flow/ask.js";
import { dependencyCalledBy } from "../../flow/calls/callees.js";
import { to } from "../../flow/edges.js";
import { BODY, type Query } from "../../flow/query.js";
import { CALLED, ELEMENT } from "../../models/accesses.js";
import { givesValueOfCallback, isScheduler } from "../../models/built-ins.js";
import { builtInOwner, calledDeclaration, libraryCall } from "../../models/library.js";
import { givesPromise, handsBack, isKeyed, onlyRegisters } from "../../models/registering.js";
import { lifeOf } from "../../program/references.js";
import { elementsIn, isThenableType, returnedBy, signaturesOf, typeGivenBy } from "../../program/result-types.js";
import { declarationsAt } from "../../program/symbols.js";
import {
  alternatives,
  closest,
  type Construction,
  contains,
  dottedName,
  endOfChain,
  functionOf,
  type FunctionNode,
  isAssignment,
  isCallee,
  isConstruction,
  isDeferred,
  isFunctionNode,
  isMemberAccess,
  isName,
  isVariable,
  isWrapper,
  parametersOf,
  unwrap,
  type Variable,
  walk,
  wrapped,
} from "../../program/tree.js";
import { runsForCaller } from "../handing-over.js";

/** The functions in a value, whoever has written them: itself, or those in the lists and objects that it is written as. */
export function functionsIn(checker: Checker, given: TS.Node): Query[] {
  const node = ts.isExpression(given) ? unwrap(given) : given;
  const inAll = (parts: readonly TS.Node[]): Query[] => parts.flatMap((one) => functionsIn(checker, one));
  if (isFunctionNode(node)) return ts.isAccessor(node) ? [] : [{ node, path: [] }];
  if (ts.isPropertyAssignment(node)) return inAll([node.initializer]);
  if (ts.isShorthandPropertyAssignment(node)) return inAll([node.name]);
  if (ts.isSpreadElement(node)) return inAll([node.expression]);
  if (ts.isObjectLiteralExpression(node)) return inAll(node.properties);
  if (ts.isArrayLiteralExpression(node)) return inAll(node.elements);
  if (!isName(node) && !isMemberAccess(node) && !ts.isCallExpression(node)) return inAll(alternatives(node));
  const type = ts.isCallExpression(node) ? typeGivenBy(checker, node) : checker.typeAt(node);
  const isFunction = (one: TS.Type): boolean => signaturesOf(checker, one).length > 0;
  const path = isFunction(type) ? [] : elementsIn(checker, type).some(isFunction) ? [ELEMENT] : undefined;
  return path ? [{ node, path }] : [];
}

/** Whether it is seen to be the project's, and not a dependency's or one that came from outside. */
export function isOwnFunction(checker: Checker, { node, path }: Query): boolean {
  const declarations = isName(node) && path.length === 0 ? declarationsAt(checker, node) : [node];
  if (declarations.some((one) => functionOf(one))) return true;
  return outcomesOf(checker, to(node, [...path, CALLED, BODY])).some(({ kind }) => kind === "target");
}

/** The project's functions that a call names. */
export const functionsCalledBy = (checker: Checker, call: Construction): FunctionNode[] =>
  declarationsAt(checker, unwrap(call.expression)).flatMap((one) =>
    (ts.isClassLike(one) ? one.members.filter(ts.isConstructorDeclaration) : [one]).flatMap(
      (fn) => functionOf(fn) ?? [],
    ),
  );

/** The places that read a parameter, or any part of its pattern. */
export function usesOfParameter(checker: Checker, parameter: TS.ParameterDeclaration): TS.Node[] {
  const variables: Variable[] = [parameter];
  walk(parameter.name, (node) => isVariable(node) && variables.push(node));
  return variables.flatMap((one) => [...lifeOf(checker, one).uses]);
}

/** Whether one of the project's helpers registers its argument at `index`, or with `mayStore` puts it away for later. */
function registersArgument(checker: Checker, call: Construction, index: number, open: Set<TS.Node>): boolean {
  const mayStore = isKeyed(checker, call);
  function isRegistered(fn: FunctionNode, use: TS.Node): boolean {
    for (let node = use; node !== fn; node = node.parent) {
      const { parent } = node;
      const at = isConstruction(parent) ? (parent.arguments?.indexOf(node as TS.Expression) ?? -1) : -1;
      if (isConstruction(parent) && at >= 0 && takesOver(checker, parent, at, open)) return true;
      const isStored =
        (isAssignment(parent) && isMemberAccess(parent.left)) ||
        (isConstruction(parent) && at >= 0 && /\.(?:set|push|add)$|^(?:push|add)$/.test(dottedName(parent.expression)));
      if (mayStore && isStored && !isCallee(use)) return true;
    }
    return false;
  }
  return functionsCalledBy(checker, call).some((fn) => {
    const parameters = parametersOf(fn);
    const parameter = parameters[index] ?? parameters.find(({ dotDotDotToken }) => dotDotDotToken);
    if (!parameter || open.has(parameter)) return false;
    open.add(parameter);
    return usesOfParameter(checker, parameter).some((use) => contains(fn, use) && isRegistered(fn, use));
  });
}

/** Whether some caller waits for the promise that a call gives. */
function isWaitedFor(call: Construction): boolean {
  const { parent } = wrapped(endOfChain(call));
  const isDropped = ts.isExpressionStatement(parent) || parent.kind === ts.SyntaxKind.VoidExpression;
  return !isDropped && closest(call, ts.isFunctionLike) !== undefined;
}

/** Whether `call` takes over the functions in its argument at `index`. If not, what they throw counts for its caller. */
function takesOver(checker: Checker, call: Construction, index: number, open = new Set<TS.Node>()): boolean {
  if (libraryCall(checker, call)) return false;
  if (functionsCalledBy(checker, call).length > 0) return registersArgument(checker, call, index, open);
  if (onlyRegisters(checker, call)) return true;
  const signature = calledDeclaration(checker, call);
  if (runsForCaller(checker, call) || handsBack(checker, signature) || givesValueOfCallback(checker, signature))
    return false;
  // As in `await db.with("recent", (query) => ...).execute()`.
  const isStep = endOfChain(call) !== call && givesPromise(checker, endOfChain(call));
  if ((isKeyed(checker, call) && !isStep) || (signature && isScheduler(signature))) return true;
  const isUntyped = !signature;
  if (!isUntyped && !dependencyCalledBy(checker, call)) return false;
  // A function in a list or a map is followed to where it is taken out.
  if (/^(?:Array|(?:Weak)?(?:Map|Set))$/.test(builtInOwner(checker, call) ?? "")) return false;
  if (signature && checker.isDefaultLibrary(signature.getSourceFile())) return true;
  if (givesPromise(checker, call)) return !isWaitedFor(call);
  if (isUntyped && isWaitedFor(call)) return false;
  if (!closest(call, ts.isFunctionLike)) return true;
  const isLater = ({ node }: Query): boolean =>
    (isFunctionNode(node) && isDeferred(node)) ||
    returnedBy(checker, node).some((type) => isThenableType(checker, type));
  const argument = call.arguments?.[index];
  return argument !== undefined && functionsIn(checker, argument).some(isLater);
}

/** The functions that `node` hands over: it is a call, an attribute in JSX, or sets a dependency's `onmessage`. */
function givenAwayBy(checker: Checker, node: TS.Node): Query[] {
  if (ts.isJsxExpression(node) && ts.isJsxAttribute(node.parent))
    return node.expression ? functionsIn(checker, node.expression) : [];
  if (isAssignment(node) && ts.isPropertyAccessExpression(node.left)) {
    const handed = functionsIn(checker, node.right);
    const isForeign = (one: TS.Node): boolean => one.getSourceFile().isDeclarationFile;
    return handed.length > 0 && declarationsAt(checker, node.left).some(isForeign) ? handed : [];
  }
  if (!isConstruction(node)) return [];
  return [...(node.arguments ?? [])].flatMap((argument, index) => {
    const handed = functionsIn(checker, argument);
    return handed.length > 0 && takesOver(checker, node, index) ? handed : [];
  });
}

/** Those of them that are the project's. */
export const handedBy = memoIn((checker: Checker, node: TS.Node): readonly Query[] =>
  givenAwayBy(checker, node).filter((one) => isOwnFunction(checker, one)),
);

/** Whether a function is handed over where it stands. */
export function isHanded(checker: Checker, node: TS.Node): boolean {
  const isPartOfValue = ({ parent }: TS.Node): boolean =>
    isWrapper(parent) ||
    alternatives(parent).length > 0 ||
    [
      ts.isObjectLiteralExpression,
      ts.isArrayLiteralExpression,
      ts.isPropertyAssignment,
      ts.isShorthandPropertyAssignment,
    ].some((test) => test(parent));
  let value = node;
  while (isPartOfValue(value)) value = value.parent;
  return handedBy(checker, value.parent).some((one) => one.node === node);
}
