/** What a call names. */
import type * as TS from "typescript";
import type { Checker } from "../../../compiler/checker.js";
import { ts } from "../../../compiler/syntax.js";
import { calledDeclaration } from "../../models/library.js";
import { implementationsOf } from "../../program/implementations.js";
import { isOwnCode } from "../../program/packages.js";
import { isStructured, isVague, membersOf } from "../../program/result-types.js";
import { declarationsAt, declarationsOfKey } from "../../program/symbols.js";
import {
  baseOf,
  calleeOf,
  closest,
  type Invocation,
  isName,
  isSuper,
  unwrap,
  valuesAmong,
} from "../../program/tree.js";
import { type Flow, to } from "../edges.js";
import { callAt, type Path } from "../query.js";
import { typeOf } from "../types-along.js";

/** Those of `text[isLeft ? "padStart" : "padEnd"]`, whose key is one of a few. */
function methodsPickedBy(checker: Checker, callee: TS.Expression): readonly TS.Node[] {
  if (!ts.isElementAccessExpression(callee)) return [];
  const [keys, owners] = [callee.argumentExpression, callee.expression].map((node) =>
    membersOf(checker, checker.typeAt(node)),
  );
  if (!keys?.every((key) => checker.literalOf(key) !== undefined)) return [];
  const signature = owners?.every((type) => !isVague(type) && !isStructured(type))
    ? calledDeclaration(checker, callee.parent)
    : undefined;
  if (signature) return [signature];
  const each = keys.map((key) =>
    declarationsOfKey(checker, checker.typeAt(callee.expression), checker.literalOf(key) ?? ""),
  );
  return each.every(({ length }) => length > 0) ? each.flat() : [];
}

/**
 * The declaration of the dependency's function that `call` names, if nothing of the project's can stand in for that.
 * A method of a package's interface may be one that the project has written.
 */
export function dependencyCalledBy(checker: Checker, call: Invocation): TS.Node | undefined {
  const callee = unwrap(calleeOf(call));
  const declarations = isName(callee) ? declarationsAt(checker, callee) : methodsPickedBy(checker, callee);
  const [first] = valuesAmong(declarations);
  if (!first || declarations.some((one) => isOwnCode(checker, one))) return undefined;
  // `ref.value()` and `table.key()` call whatever was put there.
  const held = ts.isFunctionLike(first) || ts.isClassLike(first) ? undefined : typeOf(checker, first);
  if (first.kind === ts.SyntaxKind.IndexSignature || (held && membersOf(checker, held).some(isVague))) return undefined;
  return implementationsOf(checker, first).stated.length > 0 ? undefined : first;
}

export function fromCallee(site: Invocation, path: Path): Flow {
  const callee = calleeOf(site);
  const subclass = isSuper(callee) ? closest(site, ts.isClassLike) : undefined;
  return to((subclass && baseOf(subclass)) ?? callee, [callAt(site), ...path]);
}
