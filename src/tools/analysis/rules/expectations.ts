/** What becomes of the value that a function returns, as the place of that function says. */
import type * as TS from "typescript";
import type { Checker } from "../../compiler/checker.js";
import { ts } from "../../compiler/syntax.js";
import { bodiesOf } from "../flow/ask.js";
import { builtInOwner, calledDeclaration, libraryName } from "../models/library.js";
import { expectedTypesOf } from "../program/expected-types.js";
import {
  isResultLike,
  isStructured,
  isVague,
  membersOf,
  returnTypesOf,
  settled,
  signaturesOf,
} from "../program/result-types.js";
import { declarationsAt } from "../program/symbols.js";
import { type Construction, dottedName, parametersOf, receiverOf, unwrap, wrapped } from "../program/tree.js";

export const callAround = (node: TS.Node): TS.CallExpression | undefined => {
  const { parent } = wrapped(node);
  return ts.isCallExpression(parent) && parent.expression !== wrapped(node) ? parent : undefined;
};

/** Whether the caller of the function `node` can make nothing of what it returns. */
export function isReturnIgnored(checker: Checker, node: TS.Node): boolean {
  const call = callAround(node);
  // The browser's timers take any `Function`.
  if (call && /^set(?:Timeout|Interval|Immediate)$/.test(dottedName(call.expression))) return true;
  const expected = expectedTypesOf(checker, node);
  const returned = expected.flatMap((type) => returnTypesOf(checker, type)).flatMap((type) => settled(checker, type));
  // A listener of the DOM returns `any`. Elsewhere that is no sign, and canfail says `unknown` where it drops on purpose.
  const isListener = (): boolean =>
    expected
      .flatMap((type) => signaturesOf(checker, type))
      .map((signature) => checker.declarationOf(signature)?.getSourceFile())
      .every((file) => file && /\/lib\.(?:dom|webworker)\./.test(file.fileName));
  const isLost = ({ flags }: TS.Type): boolean =>
    (flags & ts.TypeFlags.VoidLike) !== 0 ||
    ((flags & ts.TypeFlags.Unknown) !== 0 && !(call && libraryName(checker, call))) ||
    ((flags & ts.TypeFlags.Any) !== 0 && isListener());
  return returned.length > 0 && returned.every(isLost);
}

/** Whether `node` is the test of a built-in such as `filter`, which takes any value for true or false. */
export function isPredicate(checker: Checker, node: TS.Node): boolean {
  const call = callAround(node);
  const isTest = call !== undefined && /^(?:filter|some|every|find(?:Last)?(?:Index)?)$/.test(lastName(call));
  return isTest && builtInOwner(checker, call) !== undefined;
}

/** The type that is written, or for a type parameter that of its constraint. */
function boundsOf(checker: Checker, written: TS.TypeNode): readonly TS.Type[] {
  const [declaration] = ts.isTypeReferenceNode(written) ? declarationsAt(checker, written.typeName) : [];
  const { constraint } = (declaration ?? {}) as Partial<TS.TypeParameterDeclaration>;
  return membersOf(checker, checker.typeAt(constraint ?? written));
}

/** Whether `call` takes an argument, or with `isReturned` what that returns, only because it can be iterated. */
export function isTakenAsIterable(
  checker: Checker,
  call: Construction,
  argument: TS.Node,
  isReturned: boolean,
): boolean {
  const signature = libraryName(checker, call) === undefined ? calledDeclaration(checker, call) : undefined;
  const index = call.arguments?.indexOf(argument as TS.Expression) ?? -1;
  const own = signature && ts.isFunctionLike(signature) ? parametersOf(signature)[index] : undefined;
  const written = isReturned ? (own?.type as Partial<TS.FunctionTypeNode> | undefined)?.type : own?.type;
  const types = written && !own?.dotDotDotToken ? boundsOf(checker, written) : [];
  const isIterable = (type: TS.Type): boolean =>
    isStructured(type) && checker.properties(type).some(({ name }) => name.startsWith("__@iterator@"));
  return types.some(isIterable) && !types.some((type) => isVague(type) || isResultLike(checker, type));
}

const lastName = (call: TS.CallExpression): string => dottedName(call.expression).replace(/.*\./, "");

/** Whether `node` is the body of a database's transaction, which commits unless that throws. */
export function isTransactionBody(checker: Checker, node: TS.Node): boolean {
  const call = callAround(node);
  if (!call) return false;
  let opening = call;
  // Kysely has `transaction().execute(body)`, perhaps with settings between the two.
  while (/^(?:execute|set[A-Z]\w*)$/.test(lastName(opening))) {
    const receiver = receiverOf(opening);
    if (!receiver || !ts.isCallExpression(unwrap(receiver))) return false;
    opening = unwrap(receiver) as TS.CallExpression;
  }
  // The project's own helper may look at the Result.
  return (
    /^(?:\$?transaction|withTransaction)$/.test(lastName(opening)) && bodiesOf(checker, call.expression).length === 0
  );
}
