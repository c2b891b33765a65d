/** What the types say of a part of a value. */
import type * as TS from "typescript";
import type { Checker } from "../../compiler/checker.js";
import { ts } from "../../compiler/syntax.js";
import {
  channelsOf,
  elementsIn,
  isResultLike,
  isVague,
  membersOf,
  propertyType,
  returnTypesOf,
  sentChannelOf,
  settled,
} from "../program/result-types.js";
import { isNothing } from "../identity/shapes.js";
import type { Access, Path } from "./query.js";

/** The types one part further in, or `undefined` if the type does not tell. */
function inside(checker: Checker, type: TS.Type, part: Access): readonly TS.Type[] | undefined {
  if (isNothing(type)) return [];
  switch (part.kind) {
    case "call":
    case "returned": {
      const returned = returnTypesOf(checker, type);
      return returned.length > 0 ? returned : undefined;
    }
    case "member": {
      const found = propertyType(checker, type, part.name);
      return found && [found];
    }
    case "element":
      return checker.elements(type) ? elementsIn(checker, type) : undefined;
    case "ok":
    case "err": {
      if (isResultLike(checker, type)) return channelsOf(checker, type, part.kind);
      const sent = sentChannelOf(checker, type, part.kind);
      if (sent) return [sent];
      // A generator stands for the Result that `safeTry` makes of it.
      return propertyType(checker, type, "next") ? undefined : [];
    }
    case "instance":
      return checker.constructSignatures(type).map((signature) => checker.returnType(signature));
    case "discriminant":
      return [type];
    case "stored":
    case "body":
    case "thrown":
    case "caught":
      return undefined;
  }
}

/** The members of the type at `path` in a `type`, or `undefined` if any of them is vague. */
export function typesAlong(checker: Checker, type: TS.Type | undefined, path: Path): TS.Type[] | undefined {
  if (!type) return undefined;
  let types = settled(checker, type);
  for (const part of path) {
    const next = new Set<TS.Type>();
    for (const one of types) {
      const inner = isVague(one) ? undefined : inside(checker, one, part);
      if (!inner) return undefined;
      for (const each of inner) for (const value of membersOf(checker, each)) next.add(value);
    }
    types = [...next].flatMap((one) => settled(checker, one));
  }
  return types.some(isVague) ? undefined : [...types];
}

/** The type of an expression, or of what a declaration holds. */
export function typeOf(checker: Checker, node: TS.Node): TS.Type | undefined {
  if (ts.isExpression(node)) return checker.typeAt(node);
  const { name } = node as TS.NamedDeclaration;
  return name && !ts.isAccessor(node) && !ts.isStringLiteralLike(name) ? checker.typeAt(name) : undefined;
}
