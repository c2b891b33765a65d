/** What the types say of a part of a value. */
import type * as TS from "typescript";
import type { Checker } from "../../compiler/checker.js";
import { ts } from "../../compiler/syntax.js";
import { isNothing } from "../identity/shapes.js";
import {
  channelsOf,
  elementsIn,
  isResultLike,
  isStructured,
  isVague,
  membersOf,
  propertyType,
  returnTypesOf,
  sentChannelOf,
  settled,
} from "../program/result-types.js";
import { type Access, isPhase, type Path } from "./query.js";

/** The types one access further in, or `undefined` if the type does not tell. */
function inside(checker: Checker, type: TS.Type, access: Access): readonly TS.Type[] | undefined {
  // A function that is typed to return `void` may return anything.
  if (isNothing(type)) return isPhase(access) || access.kind === "writes" ? undefined : [];
  switch (access.kind) {
    case "call":
    case "returned": {
      const returned = returnTypesOf(checker, type);
      const made = returned.length > 0 || !isStructured(type) ? [] : checker.constructSignatures(type);
      const all = [...returned, ...made.map((signature) => checker.returnType(signature))];
      return all.length > 0 ? all : undefined;
    }
    case "member": {
      const property = propertyType(checker, type, access.name);
      return property && [property];
    }
    case "element":
      return checker.elements(type) ? elementsIn(checker, type) : undefined;
    case "ok":
    case "err": {
      if (isResultLike(checker, type)) return channelsOf(checker, type, access.kind);
      const sent = sentChannelOf(checker, type, access.kind);
      if (sent) return [sent];
      // A generator stands for the Result that `safeTry` makes of it, and `object` may be a Result.
      return propertyType(checker, type, "next") || type.flags & ts.TypeFlags.NonPrimitive ? undefined : [];
    }
    case "constant":
      return [type];
    default:
      return undefined;
  }
}

/** The members of the type at `path` in a `type`, promises as they are. It is `undefined` if a type on the way is vague. */
export function unsettledTypesAlong(
  checker: Checker,
  type: TS.Type | undefined,
  path: Path,
): readonly TS.Type[] | undefined {
  if (!type) return undefined;
  let types = membersOf(checker, type);
  for (const access of path) {
    const next = new Set<TS.Type>();
    for (const one of types.flatMap((each) => settled(checker, each))) {
      const inner = isVague(one) ? undefined : inside(checker, one, access);
      if (!inner) return undefined;
      for (const each of inner) for (const value of membersOf(checker, each)) next.add(value);
    }
    types = [...next];
  }
  return types;
}

/** The same, with what each promise holds in its place. It is `undefined` if any of those is vague, too. */
export function typesAlong(checker: Checker, type: TS.Type | undefined, path: Path): TS.Type[] | undefined {
  const types = unsettledTypesAlong(checker, type, path)?.flatMap((one) => settled(checker, one));
  return types?.some(isVague) ? undefined : types;
}

/** The type of an expression, or of what a declaration holds. */
export function typeOf(checker: Checker, node: TS.Node): TS.Type | undefined {
  if (ts.isExpression(node) || ts.isParameter(node)) return checker.typeAt(node);
  const { name } = node as TS.NamedDeclaration;
  return name && !ts.isAccessor(node) && !ts.isClassLike(node) && !ts.isStringLiteralLike(name)
    ? checker.typeAt(name)
    : undefined;
}
