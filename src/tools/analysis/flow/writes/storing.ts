/** A tracked object is stored in a container, so whoever has that may write to it. */
import type * as TS from "typescript";
import type { Checker } from "../../../compiler/checker.js";
import { ts } from "../../../compiler/syntax.js";
import { modelOf } from "../../models/built-ins.js";
import { isOwnCode } from "../../program/packages.js";
import { lifeOf } from "../../program/references.js";
import { declarationsAt } from "../../program/symbols.js";
import { isAssignment, isMemberAccess, isName, leavesOf, receiverOf, unwrap, valuesAmong } from "../../program/tree.js";
import { accessAt } from "../accesses-in-code.js";
import { applicationAt } from "../calls/applications.js";
import { type Flow, fromEach, join } from "../edges.js";
import { lostTrack } from "../unknown.js";
import { heldAt, toHolder, type Tracked } from "./tracked.js";

/** For a container that a built-in has taken out of another, as in `lists.get(key).push(list)`. */
function storedInResult(checker: Checker, site: TS.CallExpression, tracked: Tracked): Flow | undefined {
  const application = applicationAt(checker, site);
  const [only, ...others] = application ? modelOf(checker, application.signature).gives : [];
  const receiver = receiverOf(site);
  const isPartOfReceiver = only?.from.operand === "receiver" && only.to.length === 0 && others.length === 0;
  return receiver && isPartOfReceiver ? storedIn(checker, receiver, heldAt(tracked, ...only.from.at)) : undefined;
}

const isFresh = (value: TS.Node): boolean =>
  ts.isObjectLiteralExpression(value) ||
  ts.isArrayLiteralExpression(value) ||
  ts.isNewExpression(value) ||
  /^(?:undefined|null|Object\.create\(null\))$/.test(value.getText());

/** How deep in containers an alias is still followed. */
const MAX_ALIASED = 6;

export function storedIn(checker: Checker, container: TS.Expression, tracked: Tracked): Flow {
  const node = unwrap(container);
  const lost = lostTrack(checker, node, tracked.path);
  if (isAssignment(node)) return storedIn(checker, node.left, tracked);
  if (ts.isCallExpression(node)) return storedInResult(checker, node, tracked) ?? lost;
  const declarations = isName(node)
    ? valuesAmong(declarationsAt(checker, node)).filter((one) => isOwnCode(checker, one))
    : [];
  const [declaration] = declarations;
  if (isMemberAccess(node) && !(declaration && ts.isVariableDeclaration(declaration))) {
    if (declaration) return fromEach(declarations, (one) => toHolder(one, tracked));
    return storedIn(checker, node.expression, heldAt(tracked, accessAt(checker, node)));
  }
  if (!declaration || !ts.isVariableDeclaration(declaration) || ts.isForOfStatement(declaration.parent.parent))
    return lost;
  // A variable that did not make its object is one alias of several.
  const values = [
    declaration.initializer,
    ...lifeOf(checker, declaration).assignments.map(({ value }) => value ?? node),
  ];
  const aliased = values
    .flatMap((value) => (value ? leavesOf(value) : []))
    .map(unwrap)
    .filter((value) => !isFresh(value));
  const isEarlier = (value: TS.Node): boolean =>
    value.getSourceFile() === node.getSourceFile() && value.end <= node.pos && tracked.held.length < MAX_ALIASED;
  return join(
    toHolder(declaration, tracked),
    fromEach(aliased, (value) => (isEarlier(value) ? storedIn(checker, value, tracked) : lost)),
  );
}
