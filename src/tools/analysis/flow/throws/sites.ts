/** The one walk for throws: the places in some code from which one can leave it. */
import type * as TS from "typescript";
import type { Checker } from "../../../compiler/checker.js";
import { ts } from "../../../compiler/syntax.js";
import { CALLED, ELEMENT } from "../../models/accesses.js";
import { assignmentTo } from "../../program/assignments.js";
import { prefetchCalleesIn } from "../../program/symbols.js";
import {
  baseOf,
  closest,
  dottedName,
  type FunctionNode,
  hasModifier,
  isBinary,
  isFunctionNode,
  isInvocation,
  isStatic,
  returnedExpressions,
  statesPrimitive,
  unwrap,
} from "../../program/tree.js";
import { fromCall } from "../calls/calls.js";
import { isCallable } from "../calls/operands.js";
import { filtered, type Flow, found, fromEach, join, none, shown, to } from "../edges.js";
import { COUNTED } from "../filters.js";
import { ITERATED, type Path, type Phase, REJECTED, soughtBy, THROWN } from "../query.js";
import { uncounted } from "../unknown.js";
import { thrownByImplicitCalls } from "./implicit-calls.js";

/** Whether a `catch` takes what is thrown in `block`. */
const isGuarded = (block: TS.Node): boolean =>
  ts.isTryStatement(block.parent) && block.parent.tryBlock === block && block.parent.catchClause !== undefined;

/** The `catch` clauses of its own function that get what `node` throws, nearest first. */
export function catchesAround(node: TS.Node): TS.CatchClause[] {
  const clauses: TS.CatchClause[] = [];
  for (let inner = node; !ts.isSourceFile(inner) && !ts.isFunctionLike(inner.parent); inner = inner.parent) {
    const { catchClause } = inner.parent as Partial<TS.TryStatement>;
    if (catchClause && isGuarded(inner)) clauses.push(catchClause);
  }
  return clauses;
}

function fromThrow(node: TS.ThrowStatement, rest: Path): Flow {
  const operand = unwrap(node.expression);
  if (ts.isCallExpression(operand) && dottedName(operand.expression) === "assertNever") return none("it marks a bug");
  if (rest[0]?.kind === "throwSite")
    return shown(node, found({ kind: "throwSite", how: "throw" }), { role: "call", name: "throw" });
  return shown(node, filtered(COUNTED, to(node.expression, rest)));
}

/** To what the promise `operand` rejects with, at a place that waits for it or hands it to the caller. */
function rejectionOf(operand: TS.Expression, rest: Path): Flow {
  const node = unwrap(operand);
  const name = dottedName(ts.isCallExpression(node) ? node.expression : node);
  return shown(soughtBy(rest, "throwSite") && node, to(node, [REJECTED, ...rest]), {
    role: "await",
    name,
    isMinor: true,
  });
}

/** What `node` iterates. */
function iterableAt(node: TS.Node): TS.Node | undefined {
  if (ts.isParameter(node)) return ts.isArrayBindingPattern(node.name) ? node : undefined;
  if (ts.isForOfStatement(node) || ts.isSpreadElement(node))
    return assignmentTo(node.expression) ? undefined : node.expression;
  if (ts.isYieldExpression(node)) return node.asteriskToken && node.expression;
  if (isBinary(node, ts.SyntaxKind.EqualsToken) && ts.isArrayLiteralExpression(node.left)) return node.right;
  return ts.isVariableDeclaration(node) && ts.isArrayBindingPattern(node.name) ? node.initializer : undefined;
}

function fromIteration(node: TS.Node, iterable: TS.Node, rest: Path): Flow {
  const fn = closest(node, isFunctionNode);
  // In an async generator, `yield*` waits for a ResultAsync.
  const waitsForIt = ts.isYieldExpression(node) && fn !== undefined && hasModifier(fn, ts.ModifierFlags.Async);
  const waitsForEach = ts.isForOfStatement(node) && node.awaitModifier !== undefined;
  return join(
    to(iterable, [ITERATED, ...rest]),
    waitsForIt && to(iterable, [REJECTED, ...rest]),
    waitsForEach && to(iterable, [ELEMENT, REJECTED, ...rest]),
  );
}

/** What `node` itself may throw, its parts aside. */
export function thrownAt(checker: Checker, node: TS.Node, rest: Path): Flow | undefined {
  if (isInvocation(node)) return fromCall(checker, node, [THROWN, ...rest]);
  if (ts.isThrowStatement(node)) return fromThrow(node, rest);
  if (ts.isAwaitExpression(node)) return rejectionOf(node.expression, rest);
  const iterable = iterableAt(node);
  const implicit = thrownByImplicitCalls(checker, node, rest);
  return iterable ? join(fromIteration(node, iterable, rest), implicit) : implicit;
}

/** The parts of a class that run where it is defined. */
const runsWithClass = (part: TS.Node): boolean =>
  ts.isClassStaticBlockDeclaration(part) || (ts.isPropertyDeclaration(part) && isStatic(part));

/** What runs as a class or a method is defined: `extends mixin(Base)`, and the key of `[keyFor(name)]() {}`. */
function evaluatedWith(node: TS.Node): TS.Node[] {
  const { name } = node as Partial<TS.MethodDeclaration>;
  const key = ts.isFunctionLike(node) && name && ts.isComputedPropertyName(name) ? name : undefined;
  return [ts.isClassLike(node) ? baseOf(node) : key].flatMap((part) => part ?? []);
}

/** To the part `rest` of what running `root` throws. A function that is only defined in it throws nothing. */
export function thrownIn(checker: Checker, root: TS.Node, rest: Path): Flow {
  const flows: Flow[] = [];
  function visit(node: TS.Node): void {
    if (ts.isClassLike(node)) for (const part of node.members.filter(runsWithClass)) part.forEachChild(visit);
    for (const part of evaluatedWith(node)) visit(part);
    if (ts.isFunctionLike(node) || ts.isClassLike(node) || ts.isTypeNode(node) || (node !== root && isGuarded(node)))
      return;
    node.forEachChild(visit);
    const flow = thrownAt(checker, node, rest);
    if (flow) flows.push(flow);
  }
  prefetchCalleesIn(checker, root);
  visit(root);
  return fromEach(flows, (flow) => flow);
}

/** The phase in which a function's body runs, and so throws. */
export function phaseOf(fn: FunctionNode): Phase {
  if (fn.asteriskToken) return ITERATED;
  return hasModifier(fn, ts.ModifierFlags.Async) ? REJECTED : THROWN;
}

/** What a call of `fn` fails with in one phase. A promise that it returns rejects later, whatever `try` is around it. */
export function failuresOf(checker: Checker, fn: FunctionNode, phase: Phase, rest: Path): Flow {
  const own = phaseOf(fn);
  // A generator takes its arguments at once.
  const parts = [
    ...(phase === (own === ITERATED ? THROWN : own) ? fn.parameters : []),
    ...(phase === own ? [fn.body] : []),
  ];
  const returned = phase === THROWN || own === ITERATED || statesPrimitive(fn) ? [] : returnedExpressions(fn);
  return join(
    fromEach(parts, (part) => thrownIn(checker, part, rest)),
    fromEach(returned, (node) => (phase === REJECTED ? rejectionOf(node, rest) : to(node, [phase, ...rest]))),
  );
}

/** To what a `catch` or a mapper gets from `work`: a block, a promise, or a function that is run. */
export function caughtFrom(checker: Checker, work: TS.Node, rest: Path): Flow {
  if (ts.isBlock(work)) return join(to(work, [THROWN, ...rest]), uncounted(rest));
  const own = isCallable(checker, work)
    ? fromEach([THROWN, REJECTED], (phase) => to(work, [CALLED, phase, ...rest]))
    : to(work, [REJECTED, ...rest]);
  return join(own, uncounted(rest));
}
