/** Where the error, or the value, of one of the library's functions comes from. */
import type * as TS from "typescript";
import type { Checker } from "../../../compiler/checker.js";
import { ts } from "../../../compiler/syntax.js";
import { literalsOf } from "../../identity/effect-names.js";
import type { LibraryCall } from "../../models/library.js";
import { elementsIn, isResultLike, membersOf, propertyType } from "../../program/result-types.js";
import { callWith, returnedBy } from "../calls/callbacks.js";
import { absent, giveUp, madeByLibrary } from "../endings.js";
import {
  type Argument,
  BODY,
  calling,
  CAUGHT,
  ELEMENT,
  ERR,
  type Query,
  isInResult,
  member,
  type Move,
  move,
  OK,
  onlyIf,
  type Path,
  type Filter,
  through,
} from "../query.js";
import { fromResultMethod } from "./result-methods.js";
import { onlyTags, withoutTags } from "../filters.js";
import { fromDataFunction } from "./data-functions.js";

/** The tags that a reusable handler takes. */
function handledTags(checker: Checker, handler: TS.Expression): string[] {
  const tags = propertyType(checker, checker.typeAt(handler), "tags");
  const lists = tags
    ? membersOf(checker, tags).flatMap((one) => (one.flags & ts.TypeFlags.Intersection ? checker.partsOf(one) : one))
    : [];
  return lists.flatMap((list) => elementsIn(checker, list)).flatMap((tag) => literalsOf(checker, tag));
}

const thrownBy = (node: TS.Node | undefined): Argument | undefined => node && { node, path: [CAUGHT] };

/** To the first of `handlers` that takes the tag which `path` starts with. */
function toHandler(checker: Checker, handlers: readonly TS.Expression[], path: Path): Move[] {
  const tag = path[0]?.kind === "member" ? path[0].tag : undefined;
  const first = handlers.find((handler) => tag !== undefined && handledTags(checker, handler).includes(tag));
  return (first ? [first] : handlers).flatMap((handler) => move(handler, path));
}

/** To what the case for the tag of `error` returns, or else the fallback. */
function toCases(
  checker: Checker,
  table: TS.Node | undefined,
  fallback: TS.Node | undefined,
  error: Argument,
  path: Path,
): Move[] {
  const cases = table ? checker.properties(checker.typeAt(table)) : [];
  const toCase = (node: TS.Node | undefined, before: Path, filter: Filter | undefined): Move[] => {
    const taken = { ...error, filter: error.filter ?? filter };
    return onlyIf(taken, move(node, [...before, calling(taken), ...path]));
  };
  return [
    ...cases.flatMap((one) => toCase(table, [member(one.name, checker.declarationsOf(one))], onlyTags([one.name]))),
    ...toCase(fallback, [], withoutTags(cases.map(({ name }) => name))),
  ];
}

/** The functions of `canfail/union`, where an error is a bare value. */
function fromUnionCall(checker: Checker, query: Query, call: TS.CallExpression, name: string): Move[] | undefined {
  const [first, second] = call.arguments;
  const { path } = query;
  if (name === "fromResult") return [OK, ERR].flatMap((channel) => move(first, [channel, ...path]));
  if (name === "toResult") return move(first, path.slice(1));
  if (!["ok", "err", "safe", "safeAsync"].includes(name) || isResultLike(checker, checker.typeAt(call)))
    return undefined;
  if (name === "ok") return move(first, path);
  if (name === "err")
    return path.length > 0
      ? move(first, path)
      : madeByLibrary(checker, query).map((one) => ({ ...one, step: call, isMinor: true }));
  const mapped = second ? returnedBy(second, path, undefined) : [];
  return path.length > 0 ? mapped : madeByLibrary(checker, query);
}

export function fromLibraryCall(
  checker: Checker,
  query: Query,
  call: TS.CallExpression,
  { name, owner }: LibraryCall,
): Move[] {
  if (owner === "Result") return fromResultMethod(checker, query, call, name);
  const bare = fromUnionCall(checker, query, call, name);
  if (bare) return bare;
  const { path } = query;
  const [part, ...rest] = path;
  const [first, second, third] = call.arguments;
  const ofData = fromDataFunction(name, first && { node: first, path: [] }, path, call);
  if (ofData) return ofData;
  // A function that the library makes answers for the one that it wraps.
  if (path[1] === BODY) return [];
  const isError = part === ERR;
  const madeHere = (tag?: string): Move[] => madeByLibrary(checker, query, tag);
  /** The error that `mapper` returns, which is made at this call; with no mapper, the library's own. */
  const mapped = (mapper: TS.Expression | undefined, inner: Path = rest, given = thrownBy(first)): Move[] =>
    mapper ? returnedBy(mapper, inner, given).map((one) => ({ ...one, step: call })) : madeHere();
  /** As `mapped`, beside a callback that has errors of its own. */
  const captured = (mapper: TS.Expression | undefined): Move[] =>
    mapper ? mapped(mapper, rest, thrownBy(second)) : madeHere("Unexpected");
  /** What the first argument returns, when it is called with the others. */
  const forwarded = (): Move[] => move(first, [callWith(call.arguments.slice(1)), ...rest]);
  const item = first && { node: first, path: [ELEMENT] };
  /** The part of the path that is left once the function that this call makes has been called. */
  const [afterCall, ...inChannel] = part?.kind === "call" ? rest : [];

  switch (name) {
    case "fromSafePromise":
    case "fromPromise":
      return isError ? mapped(second) : move(first, rest);
    case "fromThrowable":
      return isError ? mapped(second) : returnedBy(first, rest);
    case "fromPredicate":
      return isError ? mapped(third, rest, first && { node: first, path: [] }) : move(first, rest);
    case "fromNullable":
      if (!isError) return move(first, rest);
      return second && checker.callSignatures(checker.typeAt(second)).length > 0
        ? mapped(second)
        : move(second, rest, call);
    case "wrapThrowable":
    case "fromAsyncThrowable":
      if (afterCall === ERR) return mapped(second, inChannel);
      return part ? move(first, [part, ...inChannel]) : [];
    case "safeTry":
      return [...returnedBy(first, path), ...(isError && second ? mapped(second) : [])];
    case "safeFn":
      return [...move(first, path), ...(afterCall === ERR && second ? mapped(second, inChannel) : [])];
    case "safeSync":
    case "safeAsync":
      return isError ? madeHere() : forwarded();
    case "pcall":
      return rest.length > 0 && !(part?.kind === "member" && part.name === "0") ? forwarded() : madeHere();
    case "retry":
      return returnedBy(first, path, undefined);
    case "withRollback":
      return [...returnedBy(second, path, undefined), ...(isError ? captured(third) : [])];
    case "withTimeout":
      return [...returnedBy(first, path, undefined), ...(isError ? madeHere("Timeout") : [])];
    case "traverse":
      return isError ? returnedBy(second, path, item) : returnedBy(second, [OK, ...rest.slice(1)], item);
    case "forEach":
      return [
        ...move(first, [ELEMENT, ...path]),
        ...returnedBy(second, path, first && { node: first, path: [ELEMENT, OK] }),
      ];
    case "bind":
      return afterCall === ERR ? returnedBy(second, rest, undefined) : giveUp(checker, query, "lost");
    case "transformEffects": {
      const handlers = call.arguments.slice(1);
      const tags = [...new Set(handlers.flatMap((handler) => handledTags(checker, handler)))];
      const outcomes = tags.flatMap((tag) => {
        const taken = { node: first ?? call, path: [ERR], filter: onlyTags([tag]) };
        return onlyIf(taken, toHandler(checker, handlers, [{ ...member("handle"), tag }, calling(taken), ...path]));
      });
      return [...through(isError && rest.length === 0 ? withoutTags(tags) : undefined, move(first, path)), ...outcomes];
    }
    case "composeHandlers":
      return toHandler(checker, call.arguments, path);
    case "createHandler":
      return move(first, [part?.kind === "member" && part.tag !== undefined ? member(part.tag) : ELEMENT, ...rest]);
    case "createMatcher":
      if (part?.kind !== "call" || !part.args?.[0]) return [...move(first, [ELEMENT, ...path]), ...move(second, path)];
      return toCases(checker, first, second, part.args[0], rest);
    case "matchError":
      return first ? toCases(checker, second, third, { node: first, path: [] }, path) : [];
    default:
      // An error's fields are those that its factory or its class was given.
      if (part?.kind === "member" && !isInResult(path)) return first ? move(first, path) : absent(path);
      if (part?.kind === "call" && afterCall?.kind === "member" && !isInResult(path) && part.args)
        return part.args[0] ? move(part.args[0].node, [...part.args[0].path, ...rest]) : absent(path);
      // The rest make their own errors, as `fromSchema` does, or are errors, as the products of `createError` are.
      return isError || afterCall === ERR || !isInResult(path) ? madeHere() : giveUp(checker, query, "lost");
  }
}
