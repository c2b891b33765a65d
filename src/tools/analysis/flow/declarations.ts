/** From a declaration to the values that it may hold. */
import type * as TS from "typescript";
import type { Checker } from "../../compiler/checker.js";
import { ts } from "../../compiler/syntax.js";
import { isLibraryFile } from "../library.js";
import { isStructured, membersOf } from "../result-types.js";
import { checkerAt, isBuilt, sourcesOf } from "../sources.js";
import { declarationsAt, usesOf } from "../symbols.js";
import {
  closest,
  contains,
  type FunctionNode,
  identifiersNamed,
  isBinary,
  isFunctionNode,
  nameOf,
  returnedExpressions,
  walk,
} from "../tree.js";
import {
  CALLED,
  ELEMENT,
  ERR,
  type Frame,
  type Goal,
  isInResult,
  member,
  type Move,
  move,
  OK,
  type Part,
  type Path,
} from "./goal.js";

/** How many call sites tell one frame from another. */
const CONTEXT = 3;

const STORING = new Set(["push", "unshift", "add", "set"]);

/** `owner.name`, where a Result's own fields are its channels. */
export function partNamed(name: string, declarations: readonly TS.Node[]): Part {
  const isOfResult = declarations.some(
    (one) => isLibraryFile(one.getSourceFile()) && /^(?:Ok|Err)$/.test(nameOf(one.parent) ?? ""),
  );
  return isOfResult && name === "error" ? ERR : isOfResult && name === "value" ? OK : member(name, declarations);
}

/** The value of `goal` is unknown. If a member of it is wanted, that member's declaration may still lead on. */
export function giveUp(goal: Goal, end: "declared" | "lost"): Move[] {
  const first = goal.path.findIndex((part) => part.kind === "member" && part.declarations.length > 0);
  const part = goal.path[first];
  if (part?.kind === "member" && !goal.path.slice(0, first).includes(ERR))
    return toDeclarations(goal, part.declarations, goal.path.slice(first + 1));
  return [isInResult(goal.path) ? { end, step: goal.node } : { end: "made" }];
}

/** The declarations that hold a value. Of a function's overloads, that is the one with the body, or else the first. */
export function valuesAmong(declarations: readonly TS.Node[]): readonly TS.Node[] {
  const values = declarations.filter((one) => !ts.isTypeAliasDeclaration(one) && !ts.isInterfaceDeclaration(one));
  const bodies = values.filter(isFunctionNode);
  return bodies.length > 0 ? bodies : values.filter((one, i) => i === 0 || one.parent !== values[0]?.parent);
}

export const toDeclarations = (from: Goal, declarations: readonly TS.Node[], path: Path): Move[] =>
  valuesAmong(declarations).flatMap((one) => move(from, one, path));

/** The frame of `fn`, or of a function around it. */
function frameAround(frame: Frame | undefined, node: TS.Node): Frame | undefined {
  let current = frame;
  while (current && !contains(current.fn, node)) current = current.outer;
  return current;
}

/** A number cannot carry an effect into a call. */
const mayCarry = (checker: Checker, argument: TS.Node): boolean =>
  membersOf(checker, checker.typeAt(argument)).some(
    (type) => isStructured(type) || checker.literalOf(type) !== undefined,
  );

function enter(checker: Checker, goal: Goal, fn: FunctionNode): Move[] {
  const [call, ...path] = goal.path;
  if (call?.kind !== "call") return giveUp(goal, "lost");
  const around = frameAround(goal.frame, fn);
  const outer = around?.fn === fn ? around.outer : around;
  // Calls that carry nothing in share one frame.
  const carries = call.args.some(
    (arg) => arg && (arg.path.length > 0 || mayCarry(checkerAt(checker, arg.node), arg.node)),
  );
  const sites = carries && call.site ? [call.site, ...(call.frame?.sites ?? [])].slice(0, CONTEXT) : [];
  const inner: Goal = {
    ...goal,
    frame: { fn, call, outer, sites: [...sites, ...(outer?.sites ?? []).slice(0, CONTEXT)] },
  };

  const sources = returnedExpressions(fn);
  if (fn.asteriskToken && path[0] === ERR) {
    walk(fn.body, (node) => {
      if (ts.isYieldExpression(node) && node.asteriskToken && node.expression) sources.push(node.expression);
      return !ts.isFunctionLike(node);
    });
  }
  return sources.flatMap((source) => move(inner, source, path));
}

function fromParameter(goal: Goal, parameter: TS.ParameterDeclaration): Move[] {
  const frame = frameAround(goal.frame, parameter);
  if (frame?.fn !== parameter.parent || !frame.call.site) return giveUp(goal, "declared");
  const index = parameter.parent.parameters.filter((one) => nameOf(one) !== "this").indexOf(parameter);
  const { args } = frame.call;
  const isRest = parameter.dotDotDotToken !== undefined;
  if (isRest && goal.path[0] !== ELEMENT) return giveUp(goal, "declared");
  if (!isRest && index >= args.length && parameter.initializer) return move(goal, parameter.initializer, goal.path);
  const path = isRest ? goal.path.slice(1) : goal.path;
  return (isRest ? args.slice(index) : [args[index]]).flatMap((arg) =>
    arg
      ? [{ to: { node: arg.node, path: [...arg.path, ...path], frame: frame.call.frame } }]
      : giveUp(goal, "declared"),
  );
}

const isAssignment = (node: TS.Node): node is TS.BinaryExpression => {
  const { EqualsToken, QuestionQuestionEqualsToken, BarBarEqualsToken, AmpersandAmpersandEqualsToken } = ts.SyntaxKind;
  return [EqualsToken, QuestionQuestionEqualsToken, BarBarEqualsToken, AmpersandAmpersandEqualsToken].some((token) =>
    isBinary(node, token),
  );
};

/** What is stored through `reference`: by `=`, or into it by `push`, `set`, `[i] =` or `.name =`. */
function storedThrough(goal: Goal, reference: TS.Node): Move[] {
  const { parent } = reference;
  if (isAssignment(parent) && parent.left === reference) return move(goal, parent.right, goal.path);
  const [part, ...path] = goal.path;
  const isMember = ts.isPropertyAccessExpression(parent) && parent.expression === reference;
  const fits = isMember
    ? part?.kind === "member" && part.name === parent.name.text
    : ts.isElementAccessExpression(parent) && part === ELEMENT;
  if (fits && isAssignment(parent.parent) && parent.parent.left === parent)
    return move(goal, parent.parent.right, path);
  if (part !== ELEMENT || !isMember || !STORING.has(parent.name.text) || !ts.isCallExpression(parent.parent)) return [];
  return parent.parent.arguments
    .slice(parent.name.text === "set" ? 1 : 0)
    .flatMap((arg) => (ts.isSpreadElement(arg) ? move(goal, arg.expression, goal.path) : move(goal, arg, path)));
}

const isLoop = ({ kind }: TS.Node): boolean =>
  kind >= ts.SyntaxKind.DoStatement && kind <= ts.SyntaxKind.ForOfStatement;

/** The values of a variable that can reach `use`: an assignment that always runs before it hides the earlier ones. */
export function fromVariable(
  checker: Checker,
  goal: Goal,
  variable: TS.VariableDeclaration | TS.ParameterDeclaration,
  use?: TS.Node,
): Move[] {
  const { name } = variable;
  const mayChange =
    ts.isParameter(variable) ||
    !(variable.parent.flags & ts.NodeFlags.Const) ||
    goal.path[0] === ELEMENT ||
    goal.path[0]?.kind === "member";
  let references = mayChange && ts.isIdentifier(name) ? [...usesOf(checker, name)] : [];
  let isOverwritten = false;
  const scope = closest(variable, ts.isFunctionLike);
  if (use && closest(use, ts.isFunctionLike) === scope) {
    const last = references.findLast(
      ({ parent, pos }) =>
        isBinary(parent, ts.SyntaxKind.EqualsToken) &&
        parent.pos === pos &&
        parent.end <= use.pos &&
        ts.isExpressionStatement(parent.parent) &&
        contains(parent.parent.parent, use) &&
        closest(parent, ts.isFunctionLike) === scope &&
        !isLoop(parent.parent.parent) &&
        parent.parent.parent.kind !== ts.SyntaxKind.IfStatement,
    );
    isOverwritten = last !== undefined;
    const loop = closest(use, (node) => isLoop(node) && !contains(node, last ?? variable));
    const comesBack = (reference: TS.Node): boolean =>
      closest(reference, ts.isFunctionLike) !== scope ||
      (loop !== undefined &&
        closest(reference, (node) => isLoop(node) && contains(node, use) && !contains(node, last ?? variable)) !==
          undefined);
    references = references.filter(
      (one) => comesBack(one) || (one.pos >= (last?.pos ?? 0) && one.parent.end <= use.pos),
    );
  }
  const stored = references.flatMap((reference) => storedThrough(goal, reference));
  if (isOverwritten) return stored;
  if (ts.isParameter(variable)) return [...fromParameter({ ...goal, node: variable }, variable), ...stored];
  const statement = variable.parent.parent;
  if (ts.isForOfStatement(statement)) return move(goal, statement.expression, [ELEMENT, ...goal.path]);
  const found = [...move(goal, variable.initializer, goal.path), ...stored];
  return found.length > 0 ? found : giveUp({ ...goal, node: variable }, "declared");
}

/** A field holds its initializer, and whatever its class stores in it. */
function fromField(checker: Checker, goal: Goal, field: TS.PropertyDeclaration): Move[] {
  const accesses = identifiersNamed(field.getSourceFile(), nameOf(field) ?? "").filter(
    (name) =>
      ts.isPropertyAccessExpression(name.parent) &&
      name.parent.name === name &&
      declarationsAt(checker, name).includes(field),
  );
  const found = [
    ...move(goal, field.initializer, goal.path),
    ...accesses.flatMap((name) => storedThrough(goal, name.parent)),
  ];
  return found.length > 0 ? found : giveUp(goal, "declared");
}

function fromBinding(checker: Checker, goal: Goal, element: TS.BindingElement): Move[] {
  const pattern = element.parent;
  const name = nameOf({ name: element.propertyName ?? element.name } as never);
  let part: Part[] = [];
  if (!element.dotDotDotToken && ts.isArrayBindingPattern(pattern))
    part = [member(String(pattern.elements.indexOf(element)))];
  else if (!element.dotDotDotToken) {
    if (name === undefined) return giveUp(goal, "lost");
    const property = checker.property(checker.typeAt(pattern), name);
    part = [partNamed(name, property ? checker.declarationsOf(property) : [])];
  }
  return [...move(goal, pattern.parent, [...part, ...goal.path]), ...move(goal, element.initializer, goal.path)];
}

/** The moves from a goal whose node is a declaration or a function; `undefined` for any other expression. */
export function fromDeclaration(checker: Checker, goal: Goal): Move[] | undefined {
  const { node, path } = goal;
  if (isBuilt(checker, node)) {
    const sources = sourcesOf(checker, node);
    return sources.length > 0 ? toDeclarations(goal, sources, path) : giveUp(goal, "declared");
  }
  if (isFunctionNode(node)) {
    return enter(checker, ts.isAccessor(node) ? { ...goal, path: [CALLED, ...path] } : goal, node);
  }
  if (ts.isVariableDeclaration(node) || ts.isParameter(node)) return fromVariable(checker, goal, node);
  if (ts.isBindingElement(node)) return fromBinding(checker, goal, node);
  if (ts.isPropertyDeclaration(node)) return fromField(checker, goal, node);
  if (ts.isPropertyAssignment(node)) return move(goal, node.initializer, path);
  if (ts.isShorthandPropertyAssignment(node)) return move(goal, node.name, path);
  if (ts.isExportAssignment(node)) return move(goal, node.expression, path);
  return ts.isExpression(node) ? undefined : giveUp(goal, "declared");
}
