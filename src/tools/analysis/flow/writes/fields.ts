/** What is written to a member, by its own object or from outside. */
import type * as TS from "typescript";
import { memoIn } from "../../../../support/memo.js";
import type { Checker } from "../../../compiler/checker.js";
import { ts } from "../../../compiler/syntax.js";
import { isDiscriminant } from "../../identity/shapes.js";
import { member, type Member } from "../../models/accesses.js";
import { isBuilt } from "../../program/counterparts.js";
import { standsFor, supertypesOf } from "../../program/implementations.js";
import { assignmentsNamed } from "../../program/project-index.js";
import { selfReferencesIn } from "../../program/references.js";
import { isStructured } from "../../program/result-types.js";
import { declarationsAt, declarationsOfKey } from "../../program/symbols.js";
import { isThis, keyOfMember, ownerOf } from "../../program/tree.js";
import { computedWritesTo, selfWritesOf, targetTypesOf, type Write, writeTo } from "../../program/writes.js";
import { binderOf } from "../bindings.js";
import { type Flow, fromEach, inAnyCall, join, none } from "../edges.js";
import { type Access, type Path, soughtBy, WRITES } from "../query.js";
import { toHolder, trackingOf } from "./tracked.js";
import { Uses } from "./uses.js";
import { mayWrite, valueWrittenBy } from "./written.js";

const writesNamed = memoIn((checker: Checker, name: string): readonly Write[] =>
  assignmentsNamed(checker, name).flatMap((access) => writeTo(access.expression) ?? []),
);

/** The writes that name a member, through its own type or through one that it implements. */
export const assignmentsToMember = memoIn((checker: Checker, declaration: TS.Node): readonly Write[] => {
  const name = keyOfMember(declaration) ?? "";
  const isMeant = (other: TS.Node): boolean =>
    ownerOf(other) === ownerOf(declaration) || standsFor(checker, declaration, other);
  return [...writesNamed(checker, name), ...computedWritesTo(checker, name)].filter((write) => {
    const declared = ts.isPropertyAccessExpression(write.node) ? declarationsAt(checker, write.node) : [];
    const meant =
      declared.length > 0
        ? declared
        : targetTypesOf(checker, write.target).flatMap((type) => declarationsOfKey(checker, type, name));
    return meant.some(isMeant) && mayWrite(checker, write, member(name));
  });
});

const atAnyTime = (
  checker: Checker,
  writes: readonly Write[],
  shared: TS.Node | undefined,
  access: Access,
  rest: Path,
): Flow => fromEach(writes, (write) => inAnyCall(write.node, shared, valueWrittenBy(checker, write, access, rest)));

/** What is written into the object that a member holds, as in `this.steps.push(step)`. */
function writtenInside(checker: Checker, declaration: TS.Node, path: Path): Flow {
  const tracked = trackingOf(checker, declaration, path);
  return tracked && !isBuilt(checker, declaration)
    ? toHolder(declaration, tracked)
    : none("nothing can write to that part");
}

/** For a member of an object that is not known. */
export function writtenToMember(checker: Checker, declaration: TS.Node, path: Path): Flow {
  // In `Object.assign(this, fields)`, fields that are not known have a method of the class itself, or none.
  const access = member(keyOfMember(declaration) ?? "", ts.isMethodDeclaration(declaration) ? [declaration] : []);
  const owner = ownerOf(declaration);
  // A module's export is a variable, whose own uses tell.
  if (ts.isSourceFile(owner) || ts.isModuleBlock(owner) || ts.isVariableDeclaration(declaration))
    return none("it is no member");
  const unnamed = selfWritesOf(owner).filter((write) => write.name === undefined && mayWrite(checker, write, access));
  const writes = [...assignmentsToMember(checker, declaration), ...unnamed];
  return join(atAnyTime(checker, writes, undefined, access, path), writtenInside(checker, declaration, path));
}

/** For a member of an instance whose `new` is known. What its constructors write is that call's alone. */
export function writtenAfterNew(
  checker: Checker,
  node: TS.ClassLikeDeclaration,
  declared: readonly TS.Node[],
  access: Member,
  rest: Path,
): Flow {
  const bases = supertypesOf(checker, node).flatMap((type) => {
    const kind = isStructured(type) ? checker.symbolOfType(type) : undefined;
    return kind ? checker.declarationsOf(kind).filter(ts.isClassLike) : [];
  });
  const inMethods = [node, ...bases]
    .flatMap(selfWritesOf)
    .filter((write) => !ts.isClassLike(binderOf(write.target)) && mayWrite(checker, write, access));
  // One error's code is changed through whatever holds that error, and is no other's.
  const fromOutside =
    soughtBy(rest, "constant") && isDiscriminant(access.name)
      ? []
      : declared.flatMap((one) => assignmentsToMember(checker, one));
  const writes = [...inMethods, ...fromOutside.filter(({ target }) => !isThis(target))];
  return join(
    atAnyTime(checker, writes, undefined, access, rest),
    fromEach(declared, (one) => writtenInside(checker, one, rest)),
  );
}

/** What the methods of an object literal write to it. */
export function writtenBySelf(checker: Checker, node: TS.ObjectLiteralExpression, path: Path): Flow {
  const tracked = { ...WRITES, path };
  const isAssigned =
    selfWritesOf(node).length > 0 || (selfReferencesIn(node).length > 0 && trackingOf(checker, node, path));
  return isAssigned ? new Uses(checker).bySelf(node, tracked) : none("its methods leave it alone");
}
