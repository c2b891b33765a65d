/** From the declaration of a member to its values, in an object that is not known. */
import type * as TS from "typescript";
import type { Checker } from "../../../compiler/checker.js";
import { ts } from "../../../compiler/syntax.js";
import { isNothing } from "../../identity/shapes.js";
import type { Member } from "../../models/accesses.js";
import { checkerAt, isBuilt } from "../../program/counterparts.js";
import { implementationsOf } from "../../program/implementations.js";
import { isOwnCode, mayBeImported } from "../../program/packages.js";
import { membersNamed } from "../../program/project-index.js";
import { declarationsOfKey } from "../../program/symbols.js";
import {
  closest,
  hasModifier,
  hasValue,
  identifiersNamed,
  isFunctionNode,
  isInGenericCode,
  isThis,
  keyOfMember,
  type MemberAccess,
  nameOf,
  rootOf,
  valuesAmong,
} from "../../program/tree.js";
import { selfWritesOf } from "../../program/writes.js";
import { errorFilter, type Reason } from "../answer.js";
import { fromSignature } from "../calls/dependencies.js";
import { filtered, type Flow, fromEach, inAnyCall, join, none, to } from "../edges.js";
import { type Path, type Query, soughtBy } from "../query.js";
import { typeOf, typesAlong } from "../types-along.js";
import { lostTrack, unknown, unknownValue } from "../unknown.js";
import { assignmentsToMember, writtenToMember } from "../writes/fields.js";

/** What `this.store.read` is, if no other object can stand in for its class's. Then the object need not be found. */
export function soleMethodAt(
  checker: Checker,
  access: MemberAccess,
  declarations: readonly TS.Node[],
): TS.Node | undefined {
  const [method, ...others] = valuesAmong(declarations);
  if (!method || others.length > 0 || !ts.isMethodDeclaration(method) || !ts.isClassLike(method.parent))
    return undefined;
  if (
    !isOwnCode(checker, method) ||
    !(isFunctionNode(method) || isBuilt(checker, method)) ||
    hasModifier(method, ts.ModifierFlags.Abstract)
  )
    return undefined;
  const name = keyOfMember(method) ?? "";
  const isAlone = membersNamed(checker, name).every((one) => one.parent === method.parent);
  if (!isAlone && !isThis(rootOf(access))) return undefined;
  return implementationsOf(checker, method).stated.length === 0 ? method : undefined;
}

/** What the declaration itself gives. Its object was made at any time, so the functions around it are in any call. */
function fromInitial(checker: Checker, declaration: TS.Node, path: Path): Flow {
  if (!ts.isPropertyDeclaration(declaration)) {
    const isInFunction = closest(declaration.parent, ts.isFunctionLike) !== undefined;
    return isInFunction ? inAnyCall(declaration.parent, undefined, to(declaration, path)) : to(declaration, path);
  }
  const { initializer } = declaration;
  if (isBuilt(checker, declaration)) return to(declaration, path);
  return join(
    initializer ? inAnyCall(declaration, undefined, to(initializer, path)) : none("it is set later"),
    isSetFromOutside(checker, declaration) && unknown(checker, { node: declaration, path }, "declared"),
  );
}

/** As `@Inject() store!: Store`, or a field that nothing in the project sets. */
function isSetFromOutside(checker: Checker, field: TS.PropertyDeclaration): boolean {
  if (field.modifiers?.some(ts.isDecorator)) return true;
  const name = keyOfMember(field) ?? "";
  const isSetBySelf = selfWritesOf(field.parent).some((write) => write.name === undefined || write.name === name);
  return !field.initializer && !isSetBySelf && assignmentsToMember(checker, field).length === 0;
}

/** All that a member with a value may hold: what it starts as, and whatever is written to it. */
export function fromMember(checker: Checker, declaration: TS.Node, path: Path): Flow {
  const home = checkerAt(checker, declaration);
  return join(fromInitial(home, declaration, path), writtenToMember(home, declaration, path));
}

/** For the implementations that a referenced project has, when this one has more. */
const AS_UNSEEN = errorFilter((error) => [error.kind === "unknown" ? { ...error, reason: "unseen" } : error]);

/**
 * The same for a member of any object of its type, whose `instance` type may tell more. With `isFromProgram`, the object
 * is one that the program made, or its user.
 */
export function fromAnyImplementation(
  checker: Checker,
  query: Query,
  isFromProgram: boolean,
  instance?: TS.Type,
): Flow {
  const { node: declaration, path } = query;
  const { stated, fitting } = implementationsOf(checker, declaration, instance);
  // A chance fit would be a false alarm, where a throw is reported as a fault.
  const others = [...stated, ...(soughtBy(path, "throwSite") ? [] : fitting())];
  const fromOthers = fromEach(others, (one) => fromMember(checker, one, path));
  if (hasValue(declaration)) return join(fromMember(checker, declaration, path), fromOthers);

  const isImplemented = others.length + assignmentsToMember(checker, declaration).length > 0;
  const written = writtenToMember(checker, declaration, path);
  if (isBuilt(checker, declaration))
    return join(filtered(isImplemented ? AS_UNSEEN : undefined, to(declaration, path)), fromOthers, written);
  if (!isImplemented) return join(fromSignature(checker, query), written);
  // What another package's implementation writes is not the project's error.
  const isPassed = path[1]?.kind === "passed";
  const isWhole = isFromProgram && (isPassed || !(mayBeImported(checker) && isExportedType(declaration)));
  if (isWhole) return join(fromOthers, written);
  return join(
    fromOthers,
    written,
    isPassed ? lostTrack(checker, declaration, path.slice(2)) : unknownValue(checker, query, "unseen"),
  );
}

function isExportedType(member: TS.Node): boolean {
  const statement = closest(member, (node) => ts.isSourceFile(node.parent)) ?? member;
  const name = nameOf(statement);
  const isListed =
    name !== undefined &&
    identifiersNamed(member.getSourceFile(), name).some(({ parent }) => ts.isExportSpecifier(parent));
  return isListed || name === undefined || hasModifier(statement, ts.ModifierFlags.Export);
}

/** The object before the member at `index` of the query's path is unknown, for that `reason`. */
export function fromMemberOfUnknown(checker: Checker, query: Query, index: number, reason: Reason): Flow {
  const { node, path } = query;
  const { name, declarations } = path[index] as Member;
  const rest = path.slice(index + 1);
  const isFromProgram = reason === "declared" && isOwnCode(checker, node);
  const fromDeclarations = (all: readonly TS.Node[], instance?: TS.Type): Flow =>
    fromEach(valuesAmong(all), (one) => {
      const home = checkerAt(checker, one);
      if (isOwnCode(home, one))
        return fromAnyImplementation(
          home,
          { node: one, path: rest },
          isFromProgram,
          home === checker ? instance : undefined,
        );
      return join(
        to(one, rest),
        fromEach(implementationsOf(home, one).stated, (own) => fromMember(home, own, rest)),
      );
    });
  // The type here may say more than that of the place which reads the member: a Store<User>, where that has a Store<T>.
  const types =
    typesAlong(checker, typeOf(checker, node), path.slice(0, index))?.filter((type) => !isNothing(type)) ?? [];
  const sharper = types.map((type) => ({ type, own: declarationsOfKey(checker, type, name) }));
  if (sharper.length === 0 || sharper.some(({ own }) => own.length === 0)) return fromDeclarations(declarations);
  return fromEach(sharper, ({ type, own }) => fromDeclarations(own, isInGenericCode(node) ? undefined : type));
}
