/** How an error travels through a table of cases: a reusable handler, a matcher, or `catchTags`. */
import type * as TS from "typescript";
import type { Checker } from "../../../compiler/checker.js";
import { ts } from "../../../compiler/syntax.js";
import { literalsOf } from "../../identity/effect-names.js";
import { ELEMENT, ERR, member } from "../../models/accesses.js";
import { elementsIn, isVague, membersOf, propertyType } from "../../program/result-types.js";
import type { Filter } from "../answer.js";
import { resultOf } from "../calls/operands.js";
import { filtered, type Flow, fromEach, join, onlyIf, to } from "../edges.js";
import { onlyTags, withoutTags } from "../filters.js";
import { type Access, type Argument, calling, type Path } from "../query.js";

/** The tags that a reusable handler takes. */
function handledTags(checker: Checker, handler: TS.Expression): string[] {
  const tags = propertyType(checker, checker.typeAt(handler), "tags");
  const lists = tags
    ? membersOf(checker, tags).flatMap((one) => (one.flags & ts.TypeFlags.Intersection ? checker.partsOf(one) : one))
    : [];
  return lists.flatMap((list) => elementsIn(checker, list)).flatMap((tag) => literalsOf(checker, tag));
}

/** To what the case for the tag of `error` returns. A table whose type does not list its cases may have any. */
export function toCases(checker: Checker, table: TS.Node, error: Argument, path: Path): Flow {
  const type = checker.typeAt(table);
  const toCase = (access: Access, filter?: Filter): Flow => {
    const taken = { ...error, filter: filter ?? error.filter };
    return onlyIf(error.filter ? error : taken, onlyIf(taken, to(table, [access, calling(taken), ...path])));
  };
  const isListed = !isVague(type) && checker.indexTypes(type).length === 0;
  if (!isListed) return toCase(ELEMENT);
  return fromEach(checker.properties(type), (one) =>
    toCase(member(one.name, checker.declarationsOf(one)), onlyTags([one.name])),
  );
}

/** The same with a `fallback`, for the errors that `table` has no case for. */
export function fromMatch(
  checker: Checker,
  table: TS.Node,
  fallback: TS.Node | undefined,
  error: Argument,
  path: Path,
): Flow {
  const cases = checker.properties(checker.typeAt(table)).filter((one) => !(one.flags & ts.SymbolFlags.Optional));
  const left = { ...error, filter: error.filter ?? withoutTags(cases.map(({ name }) => name)) };
  const otherwise = fallback && onlyIf(left, resultOf(checker, { node: fallback, path: [] }, calling(left), path));
  return join(toCases(checker, table, error, path), otherwise);
}

/** To the first of `handlers` that takes the tag which `path` starts with. */
export function toHandler(checker: Checker, handlers: readonly TS.Expression[], path: Path): Flow {
  const tag = path[0]?.kind === "member" ? path[0].tag : undefined;
  const first = handlers.find((handler) => tag !== undefined && handledTags(checker, handler).includes(tag));
  return fromEach(first ? [first] : handlers, (handler) => to(handler, path));
}

export function fromTransformEffects(checker: Checker, site: TS.CallExpression, path: Path): Flow | undefined {
  const [node, ...handlers] = site.arguments;
  if (!node) return undefined;
  const tags = [...new Set(handlers.flatMap((handler) => handledTags(checker, handler)))];
  const handled = fromEach(tags, (tag) => {
    const taken = { node, path: [ERR], filter: onlyTags([tag]) };
    return onlyIf(taken, toHandler(checker, handlers, [{ ...member("handle"), tag }, calling(taken), ...path]));
  });
  return join(filtered(path[0] === ERR && path.length === 1 ? withoutTags(tags) : undefined, to(node, path)), handled);
}
