/** How an error, or a value, travels through the methods of a Result. */
import type * as TS from "typescript";
import type { Checker } from "../../compiler/checker.js";
import { ts } from "../../compiler/syntax.js";
import { literalsOf } from "../effect-names.js";
import { signaturesOf } from "../result-types.js";
import { calling, receiverOf, returnedBy } from "./callbacks.js";
import { giveUp } from "./declarations.js";
import { CALLED, ERR, type Goal, member, type Move, move, OK, type Path } from "./goal.js";
import type { Wanted } from "../trace/wanted.js";

/** The tags that the first argument of `catchTag` is sure to hold. */
export function certainTags(checker: Checker, query: TS.Type): string[] {
  const places = checker.elements(query) && checker.property(query, "0") ? (checker.elements(query) ?? []) : [query];
  return places.map((place) => literalsOf(checker, place)).flatMap((tags) => (tags.length === 1 ? tags : []));
}

/** Whether `catchIf` takes every error of the effect: its guard proves something, and its handler is given the effect. */
function isCaught(checker: Checker, wanted: Wanted, call: TS.CallExpression): boolean {
  const [guard, handler] = call.arguments;
  // If the handler cannot give the effect, the type of the call has already said that the receiver's gets by.
  if (!guard || !handler || !wanted.is(checker.typeAt(handler), [CALLED, ERR])) return false;
  const type = checker.typeAt(guard);
  const proves =
    checker.constructSignatures(type).length > 0 || signaturesOf(checker, type).some((one) => checker.isTypeGuard(one));
  const expected = checker.contextualType(handler);
  const [signature] = expected ? signaturesOf(checker, expected) : [];
  const [parameter] = signature ? checker.parameters(signature) : [];
  return proves && parameter !== undefined && wanted.is(checker.typeOfSymbol(parameter), []);
}

export function fromResultMethod(
  checker: Checker,
  wanted: Wanted,
  goal: Goal,
  call: TS.CallExpression,
  name: string,
): Move[] {
  const node = receiverOf(call);
  if (!node) return giveUp(goal, "lost");
  const { path } = goal;
  const [channel, ...rest] = path;
  const [first, second] = call.arguments;
  const value = { node, path: [OK] };
  const error = { node, path: [ERR] };
  const receiver = (inner: Path = path): Move[] => move(goal, node, inner);
  const isError = channel === ERR;
  /** The error that a mapper returns is made at this call. */
  const mapped = (mapper: TS.Expression | undefined): Move[] =>
    returnedBy(goal, mapper, rest, error).map((one) => ({ ...one, step: call }));
  const unless = (isHandled: boolean): Move[] => (isError && rest.length === 0 && isHandled ? [] : receiver());
  const covers = (tags: readonly string[]): boolean =>
    wanted.tags.length > 0 && wanted.tags.every((tag) => tags.includes(tag));

  switch (name) {
    case "map":
    case "asyncMap":
      return isError ? receiver() : returnedBy(goal, first, rest, value);
    case "mapErr":
      return isError ? mapped(first) : receiver();
    case "mapBoth":
      return isError ? mapped(second) : returnedBy(goal, first, rest, value);
    case "andThen":
    case "asyncAndThen":
      return [...(isError ? receiver() : []), ...returnedBy(goal, first, path, value)];
    case "andThrough":
      return [...receiver(), ...(isError ? returnedBy(goal, first, path, value) : [])];
    case "orElse":
      return [...(isError ? [] : receiver()), ...returnedBy(goal, first, path, error)];
    case "andThenWith":
    case "match":
      return [...returnedBy(goal, first, path, value), ...returnedBy(goal, second, path, error)];
    case "mapOrElse":
      return [...returnedBy(goal, second, path, value), ...returnedBy(goal, first, path, error)];
    case "mapOr":
      return [...returnedBy(goal, second, path, value), ...move(goal, first, path)];
    case "and":
    case "or":
      return [...(isError === (name === "and") ? receiver() : []), ...move(goal, first, path)];
    case "flatten":
      return [...(isError ? receiver() : []), ...receiver([OK, ...path])];
    case "flip":
      return move(goal, node, [isError ? OK : ERR, ...rest], isError ? call : undefined);
    case "catchTag":
      return [
        ...unless(first !== undefined && covers(certainTags(checker, checker.typeAt(first)))),
        ...returnedBy(goal, second, path, error),
      ];
    case "catchIf":
      return [...unless(isCaught(checker, wanted, call)), ...returnedBy(goal, second, path, error)];
    case "catchTags":
    case "catchAllTags": {
      const handlers = first ? checker.properties(checker.typeAt(first)) : [];
      const tags = handlers.filter((one) => !(one.flags & ts.SymbolFlags.Optional)).map((one) => one.name);
      const outcomes = handlers.flatMap((one) =>
        move(goal, first, [member(one.name, checker.declarationsOf(one)), calling(goal, call, [error]), ...path]),
      );
      return [...unless(name === "catchAllTags" || covers(tags)), ...outcomes];
    }
    case "unwrapOr":
      return [...receiver([OK, ...path]), ...move(goal, first, path)];
    case "unwrapOrElse":
      return [...receiver([OK, ...path]), ...returnedBy(goal, first, path, error)];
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
      return channel?.kind === "member" ? receiver([channel.name === "0" ? ERR : OK, ...rest]) : giveUp(goal, "lost");
    case "then":
      return [...returnedBy(goal, first, path, { node, path: [] }), ...returnedBy(goal, second, path, undefined)];
    case "toJSON":
    case "toOption":
    case "toOptionErr":
      return giveUp(goal, "lost");
    default:
      // The observers, `toAsync`, `toPromise` and `finally` leave the Result as it is.
      return receiver();
  }
}
