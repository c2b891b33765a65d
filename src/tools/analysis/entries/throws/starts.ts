/** The queries for what a function throws, in any phase, and for the errors that it passes on as `next(error)` does. */
import type * as TS from "typescript";
import type { Checker } from "../../../compiler/checker.js";
import { ts } from "../../../compiler/syntax.js";
import { ITERATED, type Path, type Query, REJECTED, RETURNED, THROWN, WRITES } from "../../flow/query.js";
import { typeOf, typesAlong } from "../../flow/types-along.js";
import { CALLED } from "../../models/accesses.js";
import { isNamedAsContinuation } from "../../models/middleware.js";
import { isOpen, isThenableType, isVague, signaturesOf } from "../../program/result-types.js";
import { functionOf, isFunctionNode, parametersOf } from "../../program/tree.js";
import { dropsIn, isAtTop } from "./drops.js";
import type { Throwing } from "./labels.js";

/** The declarations of the signatures of a function. That of one which is written there is the function itself. */
function signaturesAt(checker: Checker, { node, path }: Query): TS.SignatureDeclaration[] {
  const fn = path.length === 0 ? functionOf(node) : undefined;
  if (fn) return [fn];
  const types = typesAlong(checker, typeOf(checker, node), path) ?? [];
  const all = types.flatMap((type) => signaturesOf(checker, type)).flatMap((one) => checker.declarationOf(one) ?? []);
  return all.filter(ts.isFunctionLike);
}

/** A function that is typed to return `void`, as a framework's handler is, may give a promise all the same. */
function phasesOf(checker: Checker, callee: Query): Path {
  const fn = callee.path.length === 0 ? functionOf(callee.node) : undefined;
  if (fn?.asteriskToken) return [THROWN, ITERATED];
  const signature = fn && checker.signatureOf(fn);
  const returned = signature && checker.returnType(signature);
  return returned && !isVague(returned) && !isThenableType(checker, returned) ? [THROWN] : [THROWN, REJECTED];
}

/** What calling `callee` throws or rejects with. */
export function startsOfCall(checker: Checker, callee: Query): Query[] {
  const { node, path } = callee;
  if (ts.isClassLike(node)) return [{ node, path: [CALLED, THROWN] }];
  const call = ts.isAccessor(node) && isFunctionNode(node) ? RETURNED : CALLED;
  return phasesOf(checker, callee).map((phase) => ({ node, path: [...path, call, phase] }));
}

const FOR_ERRORS = /^(?:e|err|error|reason)$/;

function passedBy(checker: Checker, callee: Query): NonNullable<Throwing["passed"]> {
  const byIndex = new Map<number, boolean>();
  for (const signature of ts.isClassLike(callee.node) ? [] : signaturesAt(checker, callee))
    for (const [index, parameter] of parametersOf(signature).entries()) {
      if (!ts.isIdentifier(parameter.name) || parameter.dotDotDotToken) continue;
      const type = checker.typeAt(parameter.name);
      const firsts = signaturesOf(checker, type).flatMap((one) => checker.parameters(one).slice(0, 1));
      const isUntyped = firsts.length === 0 && isNamedAsContinuation(parameter);
      const takesAny = (isUntyped && isOpen(type)) || firsts.some(({ name }) => FOR_ERRORS.test(name));
      if (isUntyped || firsts.length > 0) byIndex.set(index, takesAny || byIndex.get(index) === true);
    }
  return [...byIndex].map(([index, takesAny]) => ({
    node: callee.node,
    path: [...callee.path, CALLED, { kind: "passed", index, writes: WRITES }, { kind: "argument", index: 0 }],
    takesAny,
  }));
}

/** For functions that other code calls. An error that an entry point passes to its own parameter leaves it too. */
export const throwingOf = (checker: Checker, callees: readonly Query[], isEntryPoint: boolean): Throwing => ({
  starts: callees.flatMap((callee) => startsOfCall(checker, callee)),
  passed: isEntryPoint ? callees.flatMap((callee) => passedBy(checker, callee)) : [],
});

/** What loading a module throws, and what the promises reject with that it starts and leaves alone. */
export const throwingOfModule = (checker: Checker, file: TS.SourceFile): Throwing => ({
  starts: [
    { node: file, path: [THROWN] },
    ...dropsIn(checker, file)
      .filter(isAtTop)
      .flatMap(({ starts }) => starts),
  ],
});
