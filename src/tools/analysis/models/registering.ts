/** Telling a dependency's function that only takes note of its callbacks from one that may run them for its caller. */
import type * as TS from "typescript";
import { memoIn } from "../../../support/memo.js";
import type { Checker } from "../../compiler/checker.js";
import { ts } from "../../compiler/syntax.js";
import { hasProperty, isStructured, isVague, membersOf, typeGivenBy } from "../program/result-types.js";
import { HOLE, textsOf } from "../program/texts.js";
import { closest, type Construction, endOfChain, receiverOf, unwrap, wrapped } from "../program/tree.js";
import { givesValueOfCallback, modelOf } from "./built-ins.js";
import { calledDeclaration } from "./library.js";

/** As `app.get("/users", ...)` is. */
export function isKeyed(checker: Checker, call: Construction): boolean {
  const [first] = call.arguments ?? [];
  return first !== undefined && !ts.isCallExpression(unwrap(first)) && !textsOf(checker, first, true).includes(HOLE);
}

/** Whether a call gives back a function that it is given, or one that gives what that does, as `memoize` may. */
export function handsBack(checker: Checker, signature: TS.Node | undefined): boolean {
  const { gives = [], callbacks = [] } = signature && ts.isFunctionLike(signature) ? modelOf(checker, signature) : {};
  return gives.some(({ from, to }) =>
    from.at.length === 0
      ? to.length === 0 && callbacks.some(({ port }) => port.operand === from.operand)
      : from.at[0]?.kind === "call" && to.length === 1 && to[0]?.kind === "call",
  );
}

/** Something that has only a `then`, as a server that is starting does, is not one. */
export const givesPromise = (checker: Checker, call: Construction): boolean =>
  membersOf(checker, typeGivenBy(checker, call)).some((type) => hasProperty(checker, type, "catch"));

function givesObject(checker: Checker, call: Construction): boolean {
  const types = membersOf(checker, typeGivenBy(checker, call));
  return types.length > 0 && types.every((type) => isStructured(type) && !isVague(type));
}

/** As `app.use(authenticate);`, and not `each(rows, check);`, which gives its argument back. */
function isOnlyForReceiver(checker: Checker, call: Construction, signature: TS.SignatureDeclaration): boolean {
  const givesArgument = modelOf(checker, signature).gives.some(
    ({ from }) => from.at[0]?.kind !== "call" && from.operand !== "receiver",
  );
  return receiverOf(call) !== undefined && !givesArgument;
}

/**
 * Whether what the callbacks of a dependency's `call` throw is none of its caller's. Each is then an entry point.
 * No value of theirs comes back, and the call stands at the top of a file, or gives an object in one of these ways:
 *
 *     const app = new App().get("/users", list); // It is keyed.
 *     app.use(authenticate);                     // It is dropped.
 *     router({ list: procedure.query(list) });   // It gets a key.
 */
export const onlyRegisters = memoIn((checker: Checker, call: Construction): boolean => {
  const [signature, end] = [calledDeclaration(checker, call), endOfChain(call)];
  if (!signature || !ts.isFunctionLike(signature) || checker.isDefaultLibrary(signature.getSourceFile())) return false;
  const givesBack = (one: Construction): boolean =>
    givesValueOfCallback(checker, calledDeclaration(checker, one)) || givesPromise(checker, one);
  if (givesBack(call) || givesBack(end) || handsBack(checker, signature)) return false;
  if (!closest(call, (node) => ts.isFunctionLike(node) || ts.isClassLike(node))) return true;
  // A matcher runs its cases, and ends in a call such as `.exhaustive()`.
  if (!givesObject(checker, call) || !givesObject(checker, end) || !end.arguments?.length) return false;
  const { parent } = wrapped(end);
  if (isKeyed(checker, call)) return true;
  return (
    (ts.isExpressionStatement(parent) || ts.isPropertyAssignment(parent)) && isOnlyForReceiver(checker, call, signature)
  );
});
