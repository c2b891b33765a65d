/** From a variable to the values that it may hold. */
import type * as TS from "typescript";
import type { Checker } from "../../../compiler/checker.js";
import { ts } from "../../../compiler/syntax.js";
import { memo, memoIn } from "../../../../support/memo.js";
import { builtInOwner, libraryCall } from "../../models/library.js";
import { usesOf } from "../../program/symbols.js";
import { closest, fieldReadBy, isAssignment, unwrap, wrapped } from "../../program/tree.js";
import { callWith, isElementAccess } from "../calls/callbacks.js";
import { absent, giveUp } from "../endings.js";
import { factsAbout, type Held } from "./facts.js";
import {
  CAUGHT,
  ELEMENT,
  ERR,
  type Found,
  discriminantOf,
  member,
  type Move,
  move,
  OK,
  type Access,
  type Path,
  through,
} from "../query.js";
import { partNamed } from "./members.js";
import { definitionsAtUses } from "./reaching.js";
import { membersOf } from "../../program/result-types.js";
import { isDiscriminant, shapeOf } from "../../identity/shapes.js";

export type Variable = TS.VariableDeclaration | TS.ParameterDeclaration | TS.BindingElement;

export const isVariable = (node: TS.Node): node is Variable =>
  ts.isVariableDeclaration(node) || ts.isParameter(node) || ts.isBindingElement(node);

const STORING = new Set(["push", "unshift", "add", "set"]);

/** What is stored into the object at `reference`: by `push`, `set`, `[i] =` or `.name =`, or by a function that gets it. */
export function storedInto(checker: Checker, reference: TS.Node, path: Path): Move[] {
  const { parent } = reference;
  const [part, ...rest] = path;
  if (part !== ELEMENT && part?.kind !== "member") return [];
  if (ts.isCallExpression(parent) && parent.expression !== reference) {
    // A function seldom sets a discriminant, or replaces a method, of what it is given.
    if (
      discriminantOf(path) ||
      rest[0]?.kind === "call" ||
      builtInOwner(checker, parent) ||
      libraryCall(checker, parent)
    )
      return [];
    const index = parent.arguments.indexOf(reference as TS.Expression);
    return move(parent.expression, [callWith(parent.arguments), { kind: "stored", index }, ...path]);
  }
  const isMember = ts.isPropertyAccessExpression(parent);
  if (!(isMember || ts.isElementAccessExpression(parent)) || parent.expression !== reference) return [];
  const isWanted = !isMember || part.kind !== "member" || part.name === parent.name.text;
  if (isWanted && isAssignment(parent.parent) && parent.parent.left === parent) return move(parent.parent.right, rest);
  if (!isMember || !isElementAccess(part) || !STORING.has(parent.name.text) || !ts.isCallExpression(parent.parent))
    return isWanted ? storedInto(checker, parent, rest) : [];
  return parent.parent.arguments
    .slice(parent.name.text === "set" ? 1 : 0)
    .flatMap((arg) => (ts.isSpreadElement(arg) ? move(arg.expression, [ELEMENT, ...rest]) : move(arg, rest)));
}

/** As in `error.code = "late"`, after the error was made. */
function marksSetOn(checker: Checker, reference: TS.Node): Move[] {
  const access = wrapped(reference).parent;
  const key = ts.isPropertyAccessExpression(access) ? access.name.text : "";
  const assignment = access.parent;
  if (!isDiscriminant(key) || !isAssignment(assignment) || assignment.left !== access) return [];
  return membersOf(checker, checker.typeAt(reference)).flatMap((type) =>
    move(assignment.right, [{ kind: "discriminant", key, error: { shape: shapeOf(checker, type) } }]),
  );
}

interface Life {
  readonly scope: TS.Node | undefined;
  readonly uses: ReadonlySet<TS.Node>;
  readonly assignments: readonly TS.Node[];
  /** Those in other functions, which may run at any time. */
  readonly remote: ReadonlySet<TS.Node>;
}

/** The assignment that writes to `use`, by itself or in a pattern such as `[a, b] = pair`. */
function assignmentTo(use: TS.Node): TS.Node | undefined {
  if (ts.isForOfStatement(use.parent) && use.parent.initializer === use) return use;
  let target = use;
  const isInPattern = ({ parent }: TS.Node): boolean =>
    ts.isArrayLiteralExpression(parent) ||
    ts.isObjectLiteralExpression(parent) ||
    ts.isShorthandPropertyAssignment(parent) ||
    ts.isPropertyAssignment(parent);
  while (isInPattern(target)) target = target.parent;
  return isAssignment(target.parent) && target.parent.left === target ? target.parent : undefined;
}

export const lifeOf = memoIn((checker: Checker, variable: Variable): Life => {
  const scope = closest(variable, ts.isFunctionLike);
  const uses = new Set(ts.isIdentifier(variable.name) ? usesOf(checker, variable.name) : []);
  const assignments = [...uses].flatMap((use) => assignmentTo(use) ?? []);
  const remote = new Set(assignments.filter((one) => closest(one, ts.isFunctionLike) !== scope));
  return { scope, uses, assignments, remote };
});

function fromBinding(checker: Checker, element: TS.BindingElement, path: Path): Move[] {
  const pattern = element.parent;
  const name = fieldReadBy(element);
  let parts: Access[] = [];
  if (!element.dotDotDotToken && ts.isArrayBindingPattern(pattern))
    parts = [member(String(pattern.elements.indexOf(element)))];
  else if (!element.dotDotDotToken) {
    if (name === undefined) return giveUp(checker, { node: element, path }, "lost");
    const property = checker.property(checker.typeAt(pattern), name);
    parts = [partNamed(name, property ? checker.declarationsOf(property) : [])];
  }
  return [...move(pattern.parent, [...parts, ...path]), ...move(element.initializer, path)];
}

/** To the value that a declaration or an assignment gives. */
function fromDefinition(checker: Checker, variable: Variable, definition: TS.Node, path: Path): Move[] {
  if (ts.isForOfStatement(definition.parent)) return move(definition.parent.expression, [ELEMENT, ...path]);
  if (isAssignment(definition)) {
    if (ts.isIdentifier(unwrap(definition.left))) return move(definition.right, path);
    return giveUp(checker, { node: variable, path }, "lost");
  }
  if (ts.isParameter(variable)) return [{ parameter: variable, path }];
  if (ts.isBindingElement(variable)) return fromBinding(checker, variable, path);
  const statement = variable.parent.parent;
  if (ts.isTryStatement(statement)) return move(statement.tryBlock, [CAUGHT, ...path]);
  if (ts.isForOfStatement(statement)) return move(statement.expression, [ELEMENT, ...path]);
  if (variable.initializer) return move(variable.initializer, path);
  return lifeOf(checker, variable).assignments.length > 0 ? [] : giveUp(checker, { node: variable, path }, "declared");
}

const heldAt = (path: Path): Held["holds"] => {
  if (path.length === 0) return "error";
  if (path[0] === OK) return "ok";
  return path[0] === ERR ? "err" : "other";
};

/** The definitions at each use of a local variable, for each thing that it may hold. */
const runsOf = memoIn((checker: Checker, variable: Variable) => {
  const { scope, uses, assignments, remote } = lifeOf(checker, variable);
  const definitions = new Set([variable, ...assignments]);
  const runs = new Map<string, ReadonlyMap<TS.Node, ReadonlySet<TS.Node>>>();
  return (holds: Held["holds"], use: TS.Node, definition: TS.Node, found?: Found): boolean => {
    if (!scope || remote.has(definition)) return true;
    const key = JSON.stringify([holds, found?.isKnown, found?.shape.lineage, found?.shape.discriminants]);
    const held = { uses, isConstant: assignments.length === 0, holds, ...(found && { found }) };
    const run = memo(() => definitionsAtUses(scope, uses, definitions, factsAbout(checker, held)), runs)(key);
    return run.get(use)?.has(definition) ?? true;
  };
});

/** The values of a variable. With a `use`, only those that can be in it there. */
export function fromVariable(checker: Checker, variable: Variable, path: Path, use?: TS.Node): Move[] {
  const isFixed = !use && ts.isVariableDeclaration(variable) && (variable.parent.flags & ts.NodeFlags.Const) !== 0;
  // Nothing can be stored into a function or a Result, and finding a constant's uses costs a question for each.
  if (isFixed && (path[0]?.kind === "call" || path[0] === OK || path[0] === ERR))
    return fromDefinition(checker, variable, variable, path);

  const { scope, uses, assignments } = lifeOf(checker, variable);
  const [holds, reaches] = [heldAt(path), runsOf(checker, variable)];
  const isErrorKnown = path.length === (holds === "err" ? 1 : 0);
  const defined = [variable, ...assignments].flatMap((definition) => {
    if (use && !reaches(holds, use, definition)) return [];
    const moves = fromDefinition(checker, variable, definition, path);
    if (!use || !scope || !isErrorKnown || uses.size < 2) return moves;
    const sift = (found: Found): Found[] => (reaches(holds, use, definition, found) ? [found] : []);
    return through({ sift, isCarried: true }, moves);
  });
  const changed = path.length === 0 ? [...uses].flatMap((one) => marksSetOn(checker, one)) : [];
  const all = [...defined, ...changed, ...[...uses].flatMap((one) => storedInto(checker, one, path))];
  return all.length > 0 ? all : absent(path);
}
