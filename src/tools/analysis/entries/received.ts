/** The Results that a piece of code receives: from a call, a function that it passes on, a parameter or a constant. */
import type * as TS from "typescript";
import { memo, memoIn } from "../../../support/memo.js";
import type { Checker } from "../../compiler/checker.js";
import { ts } from "../../compiler/syntax.js";
import type { Path } from "../flow/query.js";
import { CALLED } from "../models/accesses.js";
import { calledDeclaration, givesPrimitive, libraryCall } from "../models/library.js";
import { isOurs } from "../program/packages.js";
import { isResultLike, returnTypesOf } from "../program/result-types.js";
import { declarationsAt } from "../program/symbols.js";
import { closest, isName, isVariable, nameOf, receiverOf, unwrap } from "../program/tree.js";
import { bareErrorsOf, dataIn, type Errors, errorsOf } from "./contents.js";
import type { Fallible } from "./fallible.js";

/** How deep in what a call gives a Result counts as received. */
const REACH = 3;

const atDepth = memoIn((checker: Checker, depth: number) =>
  memo((type: TS.Type): Errors[] => {
    const inner = depth < REACH ? dataIn(checker, type).filter(({ kind }) => !kind) : [];
    const deeper = inner.flatMap(({ position, type: held }) =>
      errorsIn(checker, held, depth + 1).map(({ path, effects }) => ({ path: [...position, ...path], effects })),
    );
    return [...errorsOf(checker, type), ...deeper];
  }),
);

/** The errors that a value holds without anything being called. */
export const errorsIn = (checker: Checker, type: TS.Type, depth = 0): Errors[] => atDepth(checker, depth)(type);

const sourcesAt = (node: TS.Node, before: Path, all: readonly Errors[]): Fallible[] =>
  all.map(({ path, effects }) => ({ starts: [{ node, path: [...before, ...path] }], effects }));

/** Whether `node` names a variable of a function, whose value is received where that is set. */
const isLocal = (checker: Checker, node: TS.Node): boolean =>
  declarationsAt(checker, node).some((one) => isVariable(one) && closest(one, ts.isFunctionLike));

/** A function that is passed by name is called by whoever gets it. */
export function fromPassed(checker: Checker, expression: TS.Expression): Fallible[] {
  const node = unwrap(expression);
  if (!isName(node)) return [];
  const returned = returnTypesOf(checker, checker.typeAt(node));
  return sourcesAt(
    node,
    [CALLED],
    returned.flatMap((type) => errorsOf(checker, type)),
  );
}

export function fromCall(checker: Checker, call: TS.CallExpression): Fallible[] {
  const passed = call.arguments.flatMap((argument) => fromPassed(checker, argument));
  const known = libraryCall(checker, call);
  if (known?.owner === "Result") {
    // What a method gives is the handling. What it is called on is received, if nothing else shows that.
    let receiver = receiverOf(call);
    while (receiver && (ts.isAwaitExpression(receiver) || unwrap(receiver) !== receiver))
      receiver = ts.isAwaitExpression(receiver) ? receiver.expression : unwrap(receiver);
    const isStored = receiver && isName(receiver) && !isLocal(checker, receiver);
    return receiver && isStored
      ? [...sourcesAt(receiver, [], errorsOf(checker, checker.typeAt(receiver))), ...passed]
      : passed;
  }
  const signature = givesPrimitive(checker, call) ? undefined : checker.resolvedSignature(call);
  if (!signature) return passed;
  const type = checker.returnType(signature);
  const bare = bareErrorsOf(checker, type);
  const declaration = bare.length > 0 ? calledDeclaration(checker, call) : undefined;
  const isInStyle = known !== undefined || (declaration !== undefined && isOurs(declaration));
  return [...sourcesAt(call, [], [...errorsIn(checker, type), ...(isInStyle ? bare : [])]), ...passed];
}

/** Only a parameter that is used as a Result is asked for its type. */
export function fromParameterUse(checker: Checker, access: TS.PropertyAccessExpression): Fallible[] {
  const { expression: node, name } = access;
  if (!ts.isIdentifier(node) || !/^(?:is(?:Ok|Err)|error|match|mapErr|orElse|catch.*|unwrap.*)$/.test(name.text))
    return [];
  const hasNamesake = (fn: TS.Node): boolean =>
    ts.isFunctionLike(fn) && fn.parameters.some((one) => nameOf(one) === node.text);
  if (!closest(node, hasNamesake)) return [];
  const parameter = declarationsAt(checker, node).find(ts.isParameter);
  const type = parameter && checker.typeAt(parameter.name);
  return type && isResultLike(checker, type) ? sourcesAt(parameter, [], errorsOf(checker, type)) : [];
}
