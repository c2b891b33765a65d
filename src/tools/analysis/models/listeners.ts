/** The dependencies that keep the project's callbacks, and call them at another time, as an event emitter does. */
import type * as TS from "typescript";
import { memoIn } from "../../../support/memo.js";
import type { Checker } from "../../compiler/checker.js";
import { ts } from "../../compiler/syntax.js";
import { accessesNamed } from "../program/project-index.js";
import { signaturesOf } from "../program/result-types.js";
import { declarationsAt } from "../program/symbols.js";
import { nameOf } from "../program/tree.js";
import { modelOf } from "./built-ins.js";

const takesCallbacks = memoIn((checker: Checker, owner: TS.Node): boolean => {
  const isCallback = (one: TS.ParameterDeclaration): boolean => signaturesOf(checker, checker.typeAt(one)).length > 0;
  return owner.forEachChild((one) => ts.isFunctionLike(one) && one.parameters.some(isCallback)) === true;
});

/**
 * Whether a dependency's function may hand its arguments to code of the project: something beside it takes a callback.
 * So `emit` may, as it stands beside `on`, and a logger's `warn` may not.
 */
export const mayRelay = (checker: Checker, signature: TS.Node): boolean =>
  !checker.isDefaultLibrary(signature.getSourceFile()) && takesCallbacks(checker, signature.parent);

/** Whether the project gives some object of a dependency's class a callback to keep. */
const holdsListeners = memoIn((checker: Checker, owner: TS.Node): boolean => {
  if (!(ts.isClassLike(owner) || ts.isInterfaceDeclaration(owner)) || checker.isDefaultLibrary(owner.getSourceFile()))
    return false;
  const isUsed = (method: TS.Node): boolean =>
    accessesNamed(checker, nameOf(method) ?? "").some((access) =>
      declarationsAt(checker, access).some((one) => one === method),
    );
  const keepsCallback = (method: TS.SignatureDeclaration): boolean => {
    const { callbacks, gives } = modelOf(checker, method);
    return callbacks.some(({ port }) => !gives.some(({ from }) => from.operand === port.operand));
  };
  return [...owner.members].some(
    (one) => ts.isFunctionLike(one) && one.parameters.length > 0 && isUsed(one) && keepsCallback(one),
  );
});

const RELAYING = /^(?:emit|dispatch|publish|trigger|fire|notify|broadcast|next|call|invoke)/;

/** Whether a dependency's method may run such callbacks, as `emit` does. Those of a builder of queries do not. */
export const runsListeners = (checker: Checker, signature: TS.Node): boolean =>
  RELAYING.test(nameOf(signature) ?? "") && holdsListeners(checker, signature.parent);
