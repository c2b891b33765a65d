/** Where a flow ends: at the place that makes an error, or that sets one of its discriminants. */
import type * as TS from "typescript";
import type { Checker } from "../../compiler/checker.js";
import { ts } from "../../compiler/syntax.js";
import { openDiscriminantsOf, type Shape, shapeOf, tagsIn } from "../identity/shapes.js";
import { member } from "../models/accesses.js";
import { isLibraryFile } from "../program/packages.js";
import { effectsOf } from "../program/result-types.js";
import { declarationsAt } from "../program/symbols.js";
import { unwrap } from "../program/tree.js";
import type { FoundError } from "./answer.js";
import { type Flow, found, fromEach, shown, to } from "./edges.js";
import { type Call, isInResult, type Query, soughtBy } from "./query.js";
import { typesAlong } from "./types-along.js";
import { unknown, unknownValue } from "./unknown.js";

const makerAt = (declaration: TS.Node | undefined): string | undefined =>
  declaration && !isLibraryFile(declaration.getSourceFile())
    ? `${declaration.getSourceFile().fileName} ${declaration.pos}`
    : undefined;

/** The value at `query` is a new error of that shape. Each of its discriminants is followed to its literals. */
function madeAs({ node, path }: Query, shape: Shape, maker: string | undefined): Flow {
  const keys = openDiscriminantsOf(shape);
  if (keys.length === 0) return found({ kind: "known", shape, maker });
  return fromEach(keys, (key) => to(node, [...path, member(key), { kind: "constant", key, error: { shape, maker } }]));
}

/** The expression `node` makes an error. */
export function madeBy(checker: Checker, node: TS.Node): Flow {
  const [callee] =
    ts.isCallExpression(node) || ts.isNewExpression(node) ? declarationsAt(checker, unwrap(node.expression)) : [];
  const types = typesAlong(checker, checker.typeAt(node), []);
  if (!types) return unknown(checker, { node, path: [] }, "lost");
  return fromEach(types, (type) => madeAs({ node, path: [] }, shapeOf(checker, type), makerAt(callee)));
}

/** A class that was found as a value makes one, as in `new Kind("a")` or `new this("a")`. */
export function madeByClass(checker: Checker, node: TS.ClassLikeDeclaration, call: Call): Flow {
  const [signature] = checker.constructSignatures(checker.typeAt(node));
  const type = signature ? checker.returnType(signature) : checker.typeAt(node);
  return madeAs({ node, path: [call] }, shapeOf(checker, type), makerAt(node));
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
