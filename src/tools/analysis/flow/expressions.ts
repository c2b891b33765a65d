/** From an expression to the parts that its value comes from. */
import type * as TS from "typescript";
import type { Checker } from "../../compiler/checker.js";
import { ts } from "../../compiler/syntax.js";
import { libraryCall } from "../library.js";
import { declarationsAt } from "../symbols.js";
import { alternatives, isBinary, isWrapper, nameOf } from "../tree.js";
import { fromBuiltIn } from "./built-ins.js";
import { fromVariable, giveUp, partNamed, toDeclarations } from "./declarations.js";
import { ELEMENT, type Goal, isWorthShowing, type Move, move, OK } from "./goal.js";
import { fromLibraryCall } from "./library-calls.js";
import type { Wanted } from "../trace/wanted.js";

function fromName(checker: Checker, goal: Goal): Move[] {
  const declarations = declarationsAt(checker, goal.node);
  const [only] = declarations;
  if (!only) return giveUp(goal, "lost");
  // Which assignments count depends on where the name is used. A constant is a goal of its own, where a path can end.
  const mayChange =
    ts.isParameter(only) || (ts.isVariableDeclaration(only) && !(only.parent.flags & ts.NodeFlags.Const));
  if (mayChange && only.getSourceFile() === goal.node.getSourceFile())
    return fromVariable(checker, goal, only, goal.node);
  return toDeclarations(goal, declarations, goal.path);
}

function fromAccess(
  checker: Checker,
  goal: Goal,
  node: TS.PropertyAccessExpression | TS.ElementAccessExpression,
): Move[] {
  const key = ts.isPropertyAccessExpression(node) ? node.name : node.argumentExpression;
  const name = ts.isPropertyAccessExpression(node)
    ? node.name.text
    : ts.isNumericLiteral(key)
      ? key.text
      : checker.literalOf(checker.typeAt(key));
  if (name === undefined) return move(goal, node.expression, [ELEMENT, ...goal.path]);
  const declarations = declarationsAt(checker, key);
  // What a module exports needs no owner.
  if (
    declarations.some(
      (one) => ts.isVariableDeclaration(one) || ts.isFunctionDeclaration(one) || ts.isExportAssignment(one),
    )
  ) {
    return toDeclarations(goal, declarations, goal.path);
  }
  return move(goal, node.expression, [partNamed(name, declarations), ...goal.path]);
}

function fromObject(goal: Goal, node: TS.ObjectLiteralExpression): Move[] {
  const [part, ...path] = goal.path;
  if (part !== ELEMENT && part?.kind !== "member") return giveUp(goal, "lost");
  const moves: Move[] = [];
  // A later property replaces an earlier one.
  for (const property of [...node.properties].reverse()) {
    if (ts.isSpreadAssignment(property)) moves.push(...move(goal, property.expression, goal.path));
    else if (part.kind !== "member") moves.push(...move(goal, property, path));
    else if (nameOf(property) === part.name) return [...moves, ...move(goal, property, path)];
  }
  return moves;
}

function fromArray(goal: Goal, node: TS.ArrayLiteralExpression): Move[] {
  const [part, ...path] = goal.path;
  if (part !== ELEMENT && part?.kind !== "member") return giveUp(goal, "lost");
  if (part.kind === "member" && !node.elements.some(ts.isSpreadElement))
    return move(goal, node.elements[Number(part.name)], path);
  return node.elements.flatMap((one) =>
    ts.isSpreadElement(one) ? move(goal, one.expression, [ELEMENT, ...path]) : move(goal, one, path),
  );
}

/** A member of a new instance is that of its own class, whatever interface it is used through. */
function fromNew(checker: Checker, goal: Goal, node: TS.NewExpression): Move[] {
  const [part, ...path] = goal.path;
  if (part === ELEMENT && !node.arguments?.length) return [];
  const property = part?.kind === "member" ? checker.property(checker.typeAt(node), part.name) : undefined;
  return property ? toDeclarations(goal, checker.declarationsOf(property), path) : giveUp(goal, "lost");
}

function fromCall(checker: Checker, wanted: Wanted, goal: Goal, call: TS.CallExpression): Move[] {
  const known = libraryCall(checker, call);
  if (known) return fromLibraryCall(checker, wanted, goal, call, known);
  const builtIn = fromBuiltIn(checker, goal, call);
  if (builtIn) return builtIn;
  const spread = call.arguments.findIndex(ts.isSpreadElement);
  const args = call.arguments.map((node, i) => {
    // Nobody knows which parameter an argument after a spread goes to.
    if (spread >= 0 && i > spread) return undefined;
    return ts.isSpreadElement(node) ? { node: node.expression, path: [ELEMENT] } : { node, path: [] };
  });
  const path = [{ kind: "call", site: call, args, frame: goal.frame } as const, ...goal.path];
  return move(goal, call.expression, path, isWorthShowing(goal.path) ? call : undefined);
}

export function fromExpression(checker: Checker, wanted: Wanted, goal: Goal): Move[] {
  const { node, path } = goal;
  if (isWrapper(node) || ts.isAwaitExpression(node)) return move(goal, node.expression, path);
  if (isBinary(node, ts.SyntaxKind.CommaToken) || isBinary(node, ts.SyntaxKind.EqualsToken))
    return move(goal, node.right, path);
  // A Result is never falsy, so `&&` never gives the one on its left.
  const branches = alternatives(node).slice(isBinary(node, ts.SyntaxKind.AmpersandAmpersandToken) ? 1 : 0);
  if (branches.length > 0) return branches.flatMap((branch) => move(goal, branch, path));
  if (ts.isYieldExpression(node) && node.asteriskToken) return move(goal, node.expression, [OK, ...path]);
  if (ts.isIdentifier(node)) return fromName(checker, goal);
  if (ts.isPropertyAccessExpression(node) || ts.isElementAccessExpression(node)) return fromAccess(checker, goal, node);
  if (ts.isCallExpression(node)) return fromCall(checker, wanted, goal, node);
  if (path.length === 0) return wanted.is(checker.typeAt(node), path) ? [{ end: "made" }] : [];
  if (ts.isObjectLiteralExpression(node)) return fromObject(goal, node);
  if (ts.isArrayLiteralExpression(node)) return fromArray(goal, node);
  return ts.isNewExpression(node) ? fromNew(checker, goal, node) : giveUp(goal, "lost");
}
