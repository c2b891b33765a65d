/** From a variable to the values that it may hold. */
import type * as TS from "typescript";
import { memoIn, once } from "../../../../support/memo.js";
import type { Checker } from "../../../compiler/checker.js";
import { ts } from "../../../compiler/syntax.js";
import { ELEMENT, ERR, OK } from "../../models/accesses.js";
import { type Assignment, assignmentTo } from "../../program/assignments.js";
import { lifeOf, referencesTo } from "../../program/references.js";
import { closest, isConstant, type Variable } from "../../program/tree.js";
import { accessOfElement } from "../accesses-in-code.js";
import { errorFilter, type FoundError } from "../answer.js";
import { filtered, type Flow, fromEach, inAnyCall, join, none, symbolic, to } from "../edges.js";
import { keyOfOutcome } from "../keys.js";
import { CAUGHT, isElementAccess, type Path } from "../query.js";
import { unknown } from "../unknown.js";
import { writtenThrough } from "../writes/holders.js";
import { fromAssignment } from "../writes/written.js";
import { conditionsOn, type Held } from "./conditions.js";
import { definitionsAtUses } from "./reaching.js";

function fromBinding(checker: Checker, element: TS.BindingElement, path: Path): Flow {
  const access = accessOfElement(checker, element);
  // The places of a list shift in its rest.
  const inRest =
    ts.isArrayBindingPattern(element.parent) && isElementAccess(path[0]) ? [ELEMENT, ...path.slice(1)] : path;
  return join(
    to(element.parent.parent, access ? [access, ...path] : inRest),
    element.initializer && to(element.initializer, path),
  );
}

/** To the value that a variable starts with. */
function fromInitial(checker: Checker, variable: Variable, path: Path): Flow {
  if (ts.isParameter(variable)) return symbolic(variable, path);
  if (ts.isBindingElement(variable)) return fromBinding(checker, variable, path);
  const statement = variable.parent.parent;
  if (ts.isTryStatement(statement)) return to(statement.tryBlock, [CAUGHT, ...path]);
  if (ts.isForOfStatement(statement)) return to(statement.expression, [ELEMENT, ...path]);
  if (variable.initializer) return to(variable.initializer, path);
  const isSetLater = !ts.isForInStatement(statement) && lifeOf(checker, variable).assignments.length > 0;
  return isSetLater
    ? none("it is undefined until it is assigned")
    : unknown(checker, { node: variable, path }, "declared");
}

const whatIsHeld = (path: Path): Held["holds"] => {
  if (path.length === 0) return "error";
  if (path[0] === OK) return "ok";
  return path[0] === ERR ? "err" : "other";
};

/** Whether a definition of a local variable reaches a use, given what the variable holds. */
const reachOf = memoIn((checker: Checker, variable: Variable) => {
  const { scope, uses, assignments, remote } = lifeOf(checker, variable);
  const definitions = new Set([variable, ...assignments.map(({ node }) => node)]);
  const runs = new Map<string, () => ReadonlyMap<TS.Node, ReadonlySet<TS.Node>>>();
  return (holds: Held["holds"], use: TS.Node, definition: TS.Node, found?: FoundError): boolean => {
    if (!scope || remote.has(definition)) return true;
    const key = `${holds} ${found ? keyOfOutcome(found) : ""}`;
    const held = { uses, isConstant: assignments.length === 0, holds, ...(found && { found }) };
    const run = runs.get(key) ?? once(() => definitionsAtUses(scope, uses, definitions, conditionsOn(checker, held)));
    runs.set(key, run);
    return run().get(use)?.has(definition) ?? true;
  };
});

/** What is assigned to `namespace.name` from outside the namespace. A module's variable is its own to set. */
function assignmentsFromOutside(checker: Checker, variable: Variable): Assignment[] {
  const isShared = closest(variable, ts.isModuleBlock) ?? !checker.symbolAt(variable.getSourceFile());
  return isShared ? referencesTo(checker, variable).flatMap((reference) => assignmentTo(reference) ?? []) : [];
}

/** The values of a variable. With a `use`, only those that can be in it there. */
export function fromVariable(checker: Checker, variable: Variable, path: Path, use?: TS.Node): Flow {
  const written = writtenThrough(checker, variable, path, use);
  // Finding a constant's uses costs a question for each, and they only tell which errors a test has taken out.
  if (isConstant(variable) && (!use || whatIsHeld(path) === "other"))
    return join(fromInitial(checker, variable, path), written);

  const { scope, uses, assignments } = lifeOf(checker, variable);
  const [holds, reaches] = [whatIsHeld(path), reachOf(checker, variable)];
  const isError = path.length === (holds === "err" ? 1 : 0);
  function ifReaching(definition: TS.Node, flow: () => Flow): Flow {
    if (use && !reaches(holds, use, definition))
      return none("another assignment, or a test, lies on every way to the use");
    if (!use || !scope || !isError || uses.size < 2) return flow();
    return filtered(
      errorFilter((error) => (reaches(holds, use, definition, error) ? [error] : [])),
      flow(),
    );
  }
  const assigned = fromEach([...assignments, ...(scope ? [] : assignmentsFromOutside(checker, variable))], (one) =>
    ifReaching(one.node, () => inAnyCall(one.node, variable, fromAssignment(checker, one, { node: variable, path }))),
  );
  return join(
    ifReaching(variable, () => fromInitial(checker, variable, path)),
    assigned,
    written,
  );
}
