/**
 * What is written to an object through a variable or a member that holds it. The backward search passes every holder
 * between the place that reads an object and the place that makes it, and each alias starts at one of those.
 */
import type * as TS from "typescript";
import type { Checker } from "../../../compiler/checker.js";
import { ts } from "../../../compiler/syntax.js";
import { CALLED, ELEMENT } from "../../models/accesses.js";
import { libraryCall } from "../../models/library.js";
import { isBuilt } from "../../program/counterparts.js";
import { standsFor } from "../../program/implementations.js";
import { exportedNamesOf, lifeOf, referencesTo, referencesToMember } from "../../program/references.js";
import {
  alternatives,
  closest,
  isAssignment,
  isFunctionNode,
  isInvocation,
  isMemberAccess,
  isParameterProperty,
  isPublic,
  isVariable,
  isWrapper,
  keyOfMember,
  parametersOf,
  type Variable,
} from "../../program/tree.js";
import { writeTo } from "../../program/writes.js";
import type { Application } from "../calls/applications.js";
import { type Flow, fromEach, inAnyCall, join, none } from "../edges.js";
import type { Passed, Path, Writes } from "../query.js";
import { lostTrack } from "../unknown.js";
import { byModel, isUpdatedAt } from "./through-dependencies.js";
import { heldAt, stepInto, toHolder, type Tracked, trackingOf } from "./tracked.js";
import { Uses } from "./uses.js";
import { errorsChangedBy } from "./written.js";

/** How deep in other objects one is still tracked. */
const MAX_HELD = 6;

const isMember = (node: TS.Node): boolean =>
  isParameterProperty(node) ||
  ts.isClassLike(node.parent) ||
  ts.isObjectLiteralExpression(node.parent) ||
  ts.isInterfaceDeclaration(node.parent) ||
  node.parent.kind === ts.SyntaxKind.TypeLiteral;

const fromReferences = (
  checker: Checker,
  references: readonly TS.Node[],
  shared: TS.Node | undefined,
  tracked: Tracked,
  endsIn?: TS.Node,
): Flow => fromEach(references, (one) => inAnyCall(one, shared, new Uses(checker, endsIn).of(one, tracked)));

function fromMemberHolder(checker: Checker, declaration: TS.Node, tracked: Tracked): Flow {
  const name = keyOfMember(declaration);
  // The language calls `[Symbol.iterator]` and its kin, and a computed key has no uses to find.
  if (name === undefined || name.startsWith("@@")) return lostTrack(checker, declaration, tracked.path);
  const references = referencesToMember(checker, declaration, name, (other) => standsFor(checker, declaration, other));
  const isOpen = tracked.path[0]?.kind === "argument" && isPublic(declaration);
  return join(
    fromReferences(checker, references, undefined, tracked),
    isOpen && lostTrack(checker, declaration, tracked.path),
  );
}

/** The flow from a query that starts with `writes`. Its node is a declaration, or a function that is written in place. */
export function writesFrom(checker: Checker, node: TS.Node, writes: Writes, path: Path): Flow {
  const tracked = { ...writes, path };
  // A setter is called by an assignment, which the search takes for the end of the old value.
  if (writes.held.length > MAX_HELD || isBuilt(checker, node) || ts.isSetAccessorDeclaration(node))
    return lostTrack(checker, node, path);
  if (ts.isExpression(node)) return new Uses(checker).of(node, tracked);
  if (ts.isGetAccessorDeclaration(node)) return fromMemberHolder(checker, node, stepInto(tracked, CALLED) ?? tracked);
  if (isFunctionNode(node) && ts.isObjectLiteralExpression(node.parent))
    return new Uses(checker).ofProperty(node, tracked);
  if (isMember(node) && !ts.isParameter(node)) return fromMemberHolder(checker, node, tracked);
  if (isVariable(node) && !ts.isIdentifier(node.name)) return new Uses(checker).ofPattern(node.name, tracked);
  // What the project's users call a function with is not known. What they write is not the project's error.
  const isOpen =
    path[0]?.kind === "argument" &&
    (exportedNamesOf(checker, node).length > 0 ||
      (ts.isClassLike(node) && (node.modifiers?.some(ts.isDecorator) ?? false)));
  return join(
    fromReferences(checker, referencesTo(checker, node), node.parent, tracked),
    isParameterProperty(node) && fromMemberHolder(checker, node, tracked),
    isOpen && lostTrack(checker, node, path),
  );
}

/** What a function writes to the object that it is passed. */
export function writesInCallee(
  checker: Checker,
  fn: TS.SignatureDeclaration,
  { index, writes }: Passed,
  path: Path,
): Flow {
  const parameters = parametersOf(fn);
  const parameter = parameters[index] ?? parameters.filter((one) => one.dotDotDotToken).at(-1);
  if (!parameter)
    return /\barguments\b/.test(fn.getText()) ? lostTrack(checker, fn, path) : none("it has no parameter for it");
  const tracked = { ...writes, path };
  return toHolder(parameter, parameter.dotDotDotToken ? heldAt(tracked, ELEMENT) : tracked);
}

/** Whether `use` may put its value where it outlasts the call of its function by another way than `return`. */
function mayBeKept(checker: Checker, use: TS.Node): boolean {
  const isMerelyAround = (node: TS.Node): boolean =>
    isWrapper(node) ||
    ts.isArrayLiteralExpression(node) ||
    ts.isObjectLiteralExpression(node) ||
    ts.isObjectLiteralExpression(node.parent) ||
    alternatives(node).length > 0;
  let node = use;
  while (isMerelyAround(node.parent)) node = node.parent;
  const { parent } = node;
  return isAssignment(parent) || (isInvocation(parent) && !libraryCall(checker, parent));
}

/** The writes that the index of writes cannot tell of, as far as they show where the variable is named. */
function writtenInSight(checker: Checker, variable: Variable, path: Path): Flow {
  const uses = [...lifeOf(checker, variable).uses];
  // `(error as Coded).code = "late"`, where its type has no such field.
  if (path.length === 0)
    return fromEach(
      uses.flatMap((one) => writeTo(one) ?? []),
      (write) => inAnyCall(write.node, variable, errorsChangedBy(checker, write)),
    );
  // A package's `merge(hooks, overrides)`.
  const updates = path[0]?.kind === "member" ? uses.filter((one) => isUpdatedAt(checker, one)) : [];
  return fromEach(updates, ({ parent }) => lostTrack(checker, parent, path));
}

/** What is written to the part `path` of a variable's object. `use` is the place that reads it, if it is a local. */
export function writtenThrough(checker: Checker, holder: TS.Node, path: Path, use?: TS.Node): Flow {
  const tracked = trackingOf(checker, holder, path);
  if (!tracked) return isVariable(holder) ? writtenInSight(checker, holder, path) : none("nothing can write to it");
  const scope = closest(holder, ts.isFunctionLike);
  if (!use || closest(use, ts.isFunctionLike) !== scope || isParameterProperty(holder))
    return toHolder(holder, tracked);
  // Whoever gets the object from `use` was passed on the way here. A caller that gets it from a `return` writes too late.
  const others = referencesTo(checker, holder).filter((one) => one !== use || isMemberAccess(one.parent));
  return fromReferences(checker, others, holder, tracked, mayBeKept(checker, use) ? undefined : scope);
}

/** The flow from a query that has reached a dependency's function with a `passed` access. */
export const writesByDependency = (checker: Checker, application: Application, { index, writes }: Passed): Flow =>
  byModel(checker, new Uses(checker).of, application, index, { ...writes, path: application.path.slice(1) });
