/** How an error, or a value, travels through the methods of a Result. */
import type * as TS from "typescript";
import type { Checker } from "../../../compiler/checker.js";
import { ts } from "../../../compiler/syntax.js";
import { literalsOf } from "../../identity/effect-names.js";
import { membersOf, signaturesOf } from "../../program/result-types.js";
import { receiverOf, returnedBy } from "../calls/callbacks.js";
import { giveUp } from "../endings.js";
import {
  calling,
  ERR,
  type Query,
  member,
  type Move,
  move,
  OK,
  onlyIf,
  type Path,
  type Filter,
  through,
} from "../query.js";
import { only, onlyTags, without, withoutTags } from "../filters.js";
import { shapeOf, type Shape } from "../../identity/shapes.js";
import { typesAlong } from "../types-along.js";

/** The tags that the first argument of `catchTag` is sure to hold. */
export function certainTags(checker: Checker, query: TS.Type): string[] {
  const places = checker.elements(query) && checker.property(query, "0") ? (checker.elements(query) ?? []) : [query];
  return places.map((place) => literalsOf(checker, place)).flatMap((tags) => (tags.length === 1 ? tags : []));
}

/** The tags that it may hold, or none if it may hold any. */
function possibleTags(checker: Checker, query: TS.Type): string[] {
  const places = membersOf(checker, query).flatMap((one) => checker.elements(one) ?? one);
  const each = places.map((place) => literalsOf(checker, place));
  return each.every(({ length }) => length > 0) ? each.flat() : [];
}

/** The errors that `catchIf` takes, if its guard proves something. */
function caughtBy(checker: Checker, [guard, handler]: readonly TS.Expression[]): Shape[] | undefined {
  if (!guard || !handler) return undefined;
  const type = checker.typeAt(guard);
  const [kind] = checker.constructSignatures(type);
  const [made] = kind ? [checker.returnType(kind)] : [];
  if (!made && !signaturesOf(checker, type).some((one) => checker.isTypeGuard(one))) return undefined;
  const expected = checker.contextualType(handler);
  const [signature] = expected ? signaturesOf(checker, expected) : [];
  const [parameter] = signature ? checker.parameters(signature) : [];
  const caught = typesAlong(checker, made ?? (parameter && checker.typeOfSymbol(parameter)), []);
  return caught?.map((one) => shapeOf(checker, one));
}

export function fromResultMethod(checker: Checker, query: Query, call: TS.CallExpression, name: string): Move[] {
  const node = receiverOf(call);
  if (!node) return giveUp(checker, query, "lost");
  const { path } = query;
  const [channel, ...rest] = path;
  const [first, second] = call.arguments;
  const value = { node, path: [OK] };
  const error = { node, path: [ERR] };
  const receiver = (inner: Path = path): Move[] => move(node, inner);
  const isError = channel === ERR;
  /** What `handler` returns for the errors that `filter` lets through, if there are any. */
  const handled = (handler: TS.Expression | undefined, inner: Path = path, filter?: Filter): Move[] =>
    onlyIf({ ...error, filter }, returnedBy(handler, inner, { ...error, filter }));
  /** The error that a mapper returns is made at this call. */
  const mapped = (mapper: TS.Expression | undefined): Move[] =>
    handled(mapper, rest).map((one) => ({ ...one, step: call }));
  const unless = (filter: Filter | undefined): Move[] =>
    through(isError && rest.length === 0 ? filter : undefined, receiver());

  switch (name) {
    case "map":
    case "asyncMap":
      return isError ? receiver() : returnedBy(first, rest, value);
    case "mapErr":
      return isError ? mapped(first) : receiver();
    case "mapBoth":
      return isError ? mapped(second) : returnedBy(first, rest, value);
    case "andThen":
    case "asyncAndThen":
      return [...(isError ? receiver() : []), ...returnedBy(first, path, value)];
    case "andThrough":
      return [...receiver(), ...(isError ? returnedBy(first, path, value) : [])];
    case "orElse":
      return [...(isError ? [] : receiver()), ...handled(first)];
    case "andThenWith":
    case "match":
      return [...returnedBy(first, path, value), ...handled(second)];
    case "mapOrElse":
      return [...returnedBy(second, path, value), ...handled(first)];
    case "mapOr":
      return [...returnedBy(second, path, value), ...move(first, path)];
    case "and":
      return [...(isError ? receiver() : []), ...move(first, path)];
    case "or":
      return [...(isError ? [] : receiver()), ...onlyIf(error, move(first, path))];
    case "flatten":
      return [...(isError ? receiver() : []), ...receiver([OK, ...path])];
    case "flip":
      return move(node, [isError ? OK : ERR, ...rest], isError ? call : undefined);
    case "catchTag": {
      const query = checker.typeAt(first ?? call);
      return [
        ...unless(withoutTags(certainTags(checker, query))),
        ...handled(second, path, onlyTags(possibleTags(checker, query))),
      ];
    }
    case "catchIf": {
      const caught = caughtBy(checker, call.arguments);
      return [...unless(caught && without(caught)), ...handled(second, path, caught && only(caught))];
    }
    case "catchTags":
    case "catchAllTags": {
      const handlers = first ? checker.properties(checker.typeAt(first)) : [];
      const tags = handlers.filter((one) => !(one.flags & ts.SymbolFlags.Optional)).map((one) => one.name);
      const outcomes = handlers.flatMap((one) => {
        const taken = { ...error, filter: onlyTags([one.name]) };
        return onlyIf(taken, move(first, [member(one.name, checker.declarationsOf(one)), calling(taken), ...path]));
      });
      return [...(name === "catchAllTags" && isError ? [] : unless(withoutTags(tags))), ...outcomes];
    }
    case "unwrapOr":
      return [...receiver([OK, ...path]), ...move(first, path)];
    case "unwrapOrElse":
      return [...receiver([OK, ...path]), ...handled(first)];
    case "expect":
    case "orDie":
    case "run":
    case "toNullable":
    case "toUndefined":
      return receiver([OK, ...path]);
    case "expectErr":
      return receiver([ERR, ...path]);
    case "merge":
      return [OK, ERR].flatMap((side) => receiver([side, ...path]));
    case "intoTuple":
      return channel?.kind === "member"
        ? receiver([channel.name === "0" ? ERR : OK, ...rest])
        : giveUp(checker, query, "lost");
    case "then":
      return [...returnedBy(first, path, { node, path: [] }), ...returnedBy(second, path, undefined)];
    case "toOption":
    case "toOptionErr":
      return giveUp(checker, query, "lost");
    default:
      // The observers, `toAsync`, `toPromise`, `toJSON` and `finally` leave the Result as it is.
      return receiver();
  }
}
