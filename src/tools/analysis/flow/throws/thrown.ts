/** Errors that travel as throws, from the project's own `throw` to the mapper or the `catch` that takes them. */
import type * as TS from "typescript";
import { type Checker, isOwnFile } from "../../../compiler/checker.js";
import { ts } from "../../../compiler/syntax.js";
import { calledDeclaration, libraryName } from "../../models/library.js";
import { signaturesOf } from "../../program/result-types.js";
import { VAGUE } from "../../identity/shapes.js";
import { capturedArguments } from "../../models/capturing.js";
import { dottedName, isFunctionNode, nameOf, unwrap } from "../../program/tree.js";
import { callWith, receiverOf } from "../calls/callbacks.js";
import { marked } from "../endings.js";
import { CALLED, ERR, discriminantOf, type Move, move, type Path, THROWN } from "../query.js";

function fromCall(checker: Checker, call: TS.CallExpression, rest: Path): Move[] {
  if (/^(?:Promise\.)?reject$/.test(dottedName(call.expression))) return move(call.arguments[0], rest, call);
  if (libraryName(checker, call) === "orDie") return move(receiverOf(call), [ERR, ...rest]);
  const declaration = calledDeclaration(checker, call);
  const isOwn = declaration !== undefined && isOwnFile(checker, declaration.getSourceFile());
  return isOwn ? move(call.expression, [callWith(call.arguments), THROWN, ...rest]) : [];
}

/** To the part `rest` of what `root` throws, in itself, in the callbacks that are written in it, or in what it calls. */
export function thrownIn(checker: Checker, root: TS.Node, rest: Path): Move[] {
  const moves: Move[] = [];
  function visit(node: TS.Node): void {
    if (
      ts.isTypeNode(node) ||
      ts.isClassLike(node) ||
      (ts.isFunctionLike(node) && nameOf(node.parent) !== undefined && node !== root)
    )
      return;
    let sheltered: readonly TS.Node[] = ts.isTryStatement(node) && node.catchClause ? [node.tryBlock] : [];
    if (ts.isThrowStatement(node)) moves.push(...move(node.expression, rest, node.expression));
    else if (ts.isCallExpression(node)) {
      moves.push(...fromCall(checker, node, rest));
      sheltered = capturedArguments(libraryName(checker, node) ?? "", node);
    }
    node.forEachChild((child) => {
      if (!sheltered.includes(child)) visit(child);
    });
  }
  visit(root);
  return moves;
}

/** To what is caught from `work`: a block, a promise, or a function that is run. A dependency may add anything. */
export function caughtFrom(checker: Checker, work: TS.Node, rest: Path): Move[] {
  const node = ts.isExpression(work) ? unwrap(work) : work;
  const isRunByName =
    ts.isExpression(node) && !isFunctionNode(node) && signaturesOf(checker, checker.typeAt(node)).length > 0;
  const own = isRunByName ? move(node, [CALLED, THROWN, ...rest]) : thrownIn(checker, node, rest);
  return [...own, ...(discriminantOf(rest) ? marked(rest, "?") : [{ found: { shape: VAGUE, isKnown: false } }])];
}
