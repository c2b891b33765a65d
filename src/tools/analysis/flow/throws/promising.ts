/** Which functions promise, by their type or their place, not to throw. A search for sites stops at those. */
import type * as TS from "typescript";
import { memoIn } from "../../../../support/memo.js";
import { noteRead } from "../../../../support/reads.js";
import type { Checker } from "../../../compiler/checker.js";
import { ts } from "../../../compiler/syntax.js";
import { isJsonForm } from "../../identity/effect-names.js";
import { GENERATOR_RUNNERS } from "../../models/capturing.js";
import { libraryCall } from "../../models/library.js";
import { expectedTypesOf } from "../../program/expected-types.js";
import { Lookup } from "../../program/lookups.js";
import { isLibraryFile } from "../../program/packages.js";
import {
  hasProperty,
  isResultLike,
  isThenableType,
  returnedBy,
  returnTypesOf,
  settled,
  typeGivenBy,
} from "../../program/result-types.js";
import { declarationsOfKey } from "../../program/symbols.js";
import {
  closest,
  type FunctionNode,
  isConstruction,
  isFunctionNode,
  statesPrimitive,
  wrapped,
} from "../../program/tree.js";
import type { Filter } from "../answer.js";
import { hasCallback } from "../calls/operands.js";
import { filtered, type Flow, none } from "../edges.js";
import { type Call, isCall } from "../query.js";
import { typeOf } from "../types-along.js";
import { MAY_REJECT } from "./phases.js";

const LAST_METHODS = new Set(["match", "mapOrElse", "unwrapOrElse"]);

/** Whether `callback` is where the program leaves Results behind, in a function that returns none. */
function leavesResults(checker: Checker, call: TS.CallExpression, name: string, callback: TS.Node): boolean {
  const onlyThrows = (): boolean => returnedBy(checker, callback).every((type) => settled(checker, type).length === 0);
  const isLast = LAST_METHODS.has(name)
    ? !isResultLike(checker, typeGivenBy(checker, call))
    : name === "mapErr" && onlyThrows();
  const around = isLast ? closest(call, isFunctionNode) : undefined;
  return isLast && !(around && promisesResult(checker, around));
}

/** The argument that a callback is, or the map of handlers that it is in. */
function argumentOf(callback: TS.Node): TS.Node {
  const { parent } = wrapped(callback);
  const isValue = ts.isPropertyAssignment(parent) || ts.isShorthandPropertyAssignment(parent);
  const map = isValue ? parent.parent : parent;
  return wrapped(ts.isObjectLiteralExpression(map) ? map : callback);
}

/** Whether `callback` is given to a method of a Result or to `createHandler`, or is the generator of `safeTry` or `safeFn`. */
export function isStepOfResult(checker: Checker, callback: TS.Node): boolean {
  const argument = argumentOf(callback);
  const call = argument.parent;
  if (!ts.isCallExpression(call) || call.expression === argument) return false;
  const { name = "", owner } = libraryCall(checker, call) ?? {};
  const takesMap = /^(?:catch(?:All)?Tags|createHandler)$/.test(name);
  if (argument !== wrapped(callback) && !takesMap)
    return name === "match" && owner === "Result" && !leavesResults(checker, call, name, callback);
  const isStep = takesMap || GENERATOR_RUNNERS.has(name) || (name !== "then" && owner === "Result");
  return isStep && !leavesResults(checker, call, name, callback);
}

/** Whether the declared, inferred or contextual return type of `fn` is a Result, a ResultAsync or a promised Result. */
export function returnsResult(checker: Checker, fn: FunctionNode): boolean {
  if (statesPrimitive(fn)) return false;
  const signature = checker.signatureOf(fn);
  const own = signature && checker.returnType(signature);
  if (own && isResultLike(checker, own)) return true;
  // Only a function that never returns, or returns `any`, can be a Result's in spite of its own type.
  if (
    own &&
    !(own.flags & (ts.TypeFlags.Never | ts.TypeFlags.Void | ts.TypeFlags.Any)) &&
    !isThenableType(checker, own)
  )
    return false;
  const expected = ts.isClassLike(fn.parent) ? [] : expectedTypesOf(checker, fn);
  return expected.some((type) => returnTypesOf(checker, type).some((returned) => isResultLike(checker, returned)));
}

/** The JSON form promises as much as the Result that it was made from. */
const returnsJson = (checker: Checker, fn: FunctionNode): boolean =>
  !statesPrimitive(fn) &&
  returnedBy(checker, fn)
    .flatMap((type) => settled(checker, type))
    .some((type) => isJsonForm(checker, type));

/** Whether `fn` returns an error beside its values, in a file that imports canfail/union, or one of the library's errors anywhere. */
function returnsUnion(checker: Checker, fn: FunctionNode): boolean {
  const file = fn.getSourceFile();
  if (
    statesPrimitive(fn) ||
    ts.isConstructorDeclaration(fn) ||
    (ts.isExpression(fn) && isConstruction(wrapped(fn).parent))
  )
    return false;
  const returned = returnedBy(checker, fn).flatMap((type) => settled(checker, type));
  const errors = returned.length > 1 ? returned.filter((type) => hasProperty(checker, type, "stack")) : [];
  const isOfLibrary = (type: TS.Type): boolean =>
    declarationsOfKey(checker, type, "_tag").some((one) => isLibraryFile(one.getSourceFile()));
  if (errors.length > 0) noteRead(Lookup.inFile(file.fileName));
  const isInStyle = errors.some(isOfLibrary) || (errors.length > 0 && /["']canfail\/union["']/.test(file.text));
  return isInStyle && errors.length < returned.length;
}

export const promisesResult: (checker: Checker, fn: FunctionNode) => boolean = memoIn(
  (checker: Checker, fn: FunctionNode) =>
    isStepOfResult(checker, fn) || returnsResult(checker, fn) || returnsJson(checker, fn) || returnsUnion(checker, fn),
);

/** The same for a referenced project's declaration, whose project then need not be opened. */
export function answersForItself(checker: Checker, built: TS.Node): boolean {
  const type = typeOf(checker, built);
  return type !== undefined && returnTypesOf(checker, type).some((returned) => isResultLike(checker, returned));
}

/** A plain promise that it awaits is reported in the function, whoever passes it. */
const ONLY_CALLBACKS: Filter = {
  apply: () => [],
  isCarried: false,
  admits: ({ path, filters }) => isCall(path[0]) && !filters.includes(MAY_REJECT),
};

/** Such a function gets the report for its own throws, so its callers answer only for the callbacks that they give it. */
export function throwsOfCallbacks(checker: Checker, fn: FunctionNode, call: Call, summary: Flow): Flow {
  // A closure may call a callback of the function around it.
  const mayCallBack = hasCallback(checker, call) || closest(fn.parent, ts.isFunctionLike) !== undefined;
  return mayCallBack ? filtered(ONLY_CALLBACKS, summary) : none("it gets the report itself");
}
