/** What one write puts into an object. */
import type * as TS from "typescript";
import type { Checker } from "../../../compiler/checker.js";
import { ts } from "../../../compiler/syntax.js";
import { isDiscriminant, openDiscriminantsOf, shapeOf } from "../../identity/shapes.js";
import { ELEMENT, member } from "../../models/accesses.js";
import { type Assignment, assignmentTo } from "../../program/assignments.js";
import { memberNamedBy } from "../../program/project-index.js";
import { membersOf } from "../../program/result-types.js";
import { dottedName, isName } from "../../program/tree.js";
import type { Write } from "../../program/writes.js";
import { accessAt, mayHave } from "../accesses-in-code.js";
import { type Flow, fromEach, to, toArgument } from "../edges.js";
import { type Access, argumentsIn, mayMeet, type Path, type Query } from "../query.js";
import { lostTrack, unknown } from "../unknown.js";

const isAssign = (call: TS.CallExpression): boolean => dottedName(call.expression) === "Object.assign";

/** Whether `write` may set the part `access` of its target. */
export function mayWrite(checker: Checker, { node }: Write, access: Access): boolean {
  if (access !== ELEMENT && access.kind !== "member") return false;
  if (!ts.isCallExpression(node)) return memberNamedBy(node) !== "length" && mayMeet(accessAt(checker, node), access);
  if (access.kind !== "member") return true;
  const [, key] = node.arguments;
  if (isAssign(node))
    return node.arguments
      .slice(1)
      .some((source) => ts.isSpreadElement(source) || mayHave(checker, source, access.name));
  // `Object.setPrototypeOf(this, Gone.prototype)` only repairs what `extends` says.
  if (dottedName(node.expression).endsWith("setPrototypeOf")) return !key?.getText().endsWith(".prototype");
  return !key || !ts.isStringLiteralLike(key) || key.text === access.name;
}

/** To the part `rest` of what `write` puts at `access`. */
export function valueWrittenBy(checker: Checker, { node }: Write, access: Access, rest: Path): Flow {
  if (!ts.isCallExpression(node)) {
    const assignment = assignmentTo(node);
    return assignment ? fromAssignment(checker, assignment, { node, path: rest }) : lostTrack(checker, node, rest);
  }
  if (!isAssign(node)) return lostTrack(checker, node, rest);
  const sources = argumentsIn(node.arguments.slice(1)).filter(
    (source) => access.kind !== "member" || source.isSpread === true || mayHave(checker, source.node, access.name),
  );
  return fromEach(sources, (source) => toArgument(source, [access, ...rest]));
}

/** The errors that `write` makes of its target, by setting a discriminant. */
export function errorsChangedBy(checker: Checker, write: Write): Flow {
  const shapes = membersOf(checker, checker.typeAt(write.target)).map((type) => shapeOf(checker, type));
  return fromEach(shapes, (shape) => {
    const keys = write.name === undefined ? openDiscriminantsOf(shape) : [write.name].filter(isDiscriminant);
    return fromEach(
      keys.filter((key) => mayWrite(checker, write, member(key))),
      (key) => {
        const [error, slot] = [
          { kind: "known", shape },
          { key, role: "discriminant" },
        ] as const;
        return valueWrittenBy(checker, write, member(key), [
          { kind: "constant", error, slot, later: [], isGiven: true },
        ]);
      },
    );
  });
}

/** To the value that an assignment gives to `target`, which is a variable or a member. */
export function fromAssignment(checker: Checker, { node, value }: Assignment, target: Query): Flow {
  if (value) return to(value, target.path);
  if (ts.isForOfStatement(node.parent) && isName(node)) return to(node.parent.expression, [ELEMENT, ...target.path]);
  return unknown(checker, target, "lost");
}
