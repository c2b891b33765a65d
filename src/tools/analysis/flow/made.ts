/** Where a flow ends: at the place that makes an error. */
import type * as TS from "typescript";
import type { Checker } from "../../compiler/checker.js";
import { ts } from "../../compiler/syntax.js";
import { type Maker, makerOf } from "../identity/namesakes.js";
import { type Shape, shapeOf, tagsIn } from "../identity/shapes.js";
import { isLibraryFile, isOurs } from "../program/packages.js";
import { effectsOf, isStructured, isVague, typeGivenBy } from "../program/result-types.js";
import { declarationsAt } from "../program/symbols.js";
import { calleeOf, dottedName, type Invocation, isInvocation, isMadeByCall, unwrap } from "../program/tree.js";
import type { FoundError } from "./answer.js";
import { withSlots } from "./constants/search.js";
import { slotsAt, slotsOfNew } from "./constants/slots.js";
import { type Flow, found, fromEach, shown } from "./edges.js";
import { type Call, isInResult, type Query, soughtBy } from "./query.js";
import { typesAlong } from "./types-along.js";
import { unknown, unknownValue } from "./unknown.js";

const makerAt = (checker: Checker, declaration: TS.Node | undefined): Maker | undefined =>
  declaration && !isLibraryFile(declaration.getSourceFile()) && !checker.isDefaultLibrary(declaration.getSourceFile())
    ? makerOf(declaration)
    : undefined;

/** The last name in the callee of `site`, unless that is the error's own. */
function otherNameAt(site: Invocation, { name, lineage }: Shape): string | undefined {
  const own = dottedName(calleeOf(site)).split(".").at(-1);
  return own && own !== name && !lineage.includes(own) ? own : undefined;
}

/** The expression `node` makes an error. */
export function madeBy(checker: Checker, node: TS.Node): Flow {
  const [callee] = isInvocation(node) ? declarationsAt(checker, unwrap(calleeOf(node))) : [];
  const types = typesAlong(checker, checker.typeAt(node), []);
  if (!types) return unknown(checker, { node, path: [] }, "lost");
  const maker = makerAt(checker, callee);
  // As `new errors.Conflict()`, where all of a package's errors have one type.
  const isAlias = callee && maker && ts.isNewExpression(node) && !ts.isClassLike(callee);
  // As `const Expired = defineError("Expired")`, where all of the factory's classes have one type.
  const isOfFactory = (shape: Shape): boolean => callee !== undefined && isMadeByCall(callee) && !tagsIn(shape).length;
  return fromEach(types, (type) => {
    const shape = shapeOf(checker, type);
    // A `new Response()` is no plain object.
    const isBuiltIn = callee && !maker && ts.isNewExpression(node) && !shape.lineage.includes("Error");
    const error = {
      kind: "known",
      shape,
      maker: isBuiltIn ? makerOf(callee) : maker,
      madeBy: isAlias && (!isOurs(callee) || isOfFactory(shape)) ? otherNameAt(node, shape) : undefined,
    } as const;
    return withSlots(error, slotsAt(checker, node, shape));
  });
}

/** A function with no body gives an error at `site`. That may be any of its type, and is known by the call. */
export function madeByDependency(checker: Checker, site: Invocation): Flow | undefined {
  const types = typesAlong(checker, typeGivenBy(checker, site), []) ?? [];
  // An error of one of the project's types only passes through, as with a pattern matcher.
  const isForeign = (type: TS.Type): boolean => {
    const symbol = isStructured(type) && !isVague(type) ? checker.symbolOfType(type) : undefined;
    return symbol !== undefined && !checker.declarationsOf(symbol).some(isOurs);
  };
  if (types.length === 0 || !types.every(isForeign)) return undefined;
  return fromEach(types, (type) => {
    const shape = shapeOf(checker, type);
    const error = { kind: "unknown", shape, reason: "declared", madeBy: otherNameAt(site, shape) ?? "" } as const;
    return withSlots(error, slotsAt(checker, site, { ...shape, discriminants: {} }));
  });
}

/** A class that was found as a value makes one, as in `new Kind("a")` or `new this("a")`. */
export function madeByClass(checker: Checker, node: TS.ClassLikeDeclaration, call: Call): Flow {
  const [signature] = checker.constructSignatures(checker.typeAt(node));
  const shape = shapeOf(checker, signature ? checker.returnType(signature) : checker.typeAt(node));
  const slots = slotsOfNew(checker, node, call, shape, signature && checker.declarationOf(signature));
  return withSlots({ kind: "known", shape, maker: makerAt(checker, node) }, slots);
}

function madeAt({ node, path }: Query, shapes: readonly Shape[]): Flow {
  // A wide type is not the library's own: it stands for what a dependency gave it.
  const errorOf = (shape: Shape): FoundError =>
    shape.isWide && shape.lineage[0] !== "Error"
      ? { kind: "unknown", shape, reason: "declared" }
      : { kind: "known", shape };
  return shown(isInResult(path) ? node : undefined, fromEach(shapes.map(errorOf), found), { role: "err" });
}

/** The library makes the error at this call, whichever its type says. */
export function madeByLibrary(checker: Checker, query: Query): Flow {
  const { node, path } = query;
  if (path.length === 0) return madeBy(checker, node);
  const types = soughtBy(path, "constant") ? undefined : typesAlong(checker, checker.typeAt(node), path);
  return types
    ? madeAt(
        query,
        types.map((type) => shapeOf(checker, type)),
      )
    : unknown(checker, query, "lost");
}

/** The same, where the Result has other errors too, and only the one with `tag` is the library's. */
export function addedByLibrary(checker: Checker, query: Query, tag: string): Flow {
  if (query.path.length > 1) return unknownValue(checker, query, "lost");
  const shapes = effectsOf(checker, checker.typeAt(query.node)).map((type) => shapeOf(checker, type));
  return madeAt(
    query,
    shapes.filter((shape) => tagsIn(shape).includes(tag)),
  );
}
