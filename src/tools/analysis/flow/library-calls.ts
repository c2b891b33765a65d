/** Where the error, or the value, of one of the library's functions comes from. */
import type * as TS from "typescript";
import type { Checker } from "../../compiler/checker.js";
import { ts } from "../../compiler/syntax.js";
import { literalsOf } from "../effect-names.js";
import type { LibraryCall } from "../library.js";
import { elementsIn, membersOf, propertyType } from "../result-types.js";
import { calling, isElementPart, returnedBy } from "./callbacks.js";
import { giveUp } from "./declarations.js";
import { ELEMENT, ERR, type Goal, isInResult, member, type Move, move, OK, type Path } from "./goal.js";
import { fromResultMethod } from "./result-methods.js";
import type { Wanted } from "../trace/wanted.js";

/** The tags that a reusable handler takes. */
function handledTags(checker: Checker, handler: TS.Expression): string[] {
  const tags = propertyType(checker, checker.typeAt(handler), "tags");
  const lists = tags
    ? membersOf(checker, tags).flatMap((one) => (one.flags & ts.TypeFlags.Intersection ? checker.partsOf(one) : one))
    : [];
  return lists.flatMap((list) => elementsIn(checker, list)).flatMap((tag) => literalsOf(checker, tag));
}

export function fromLibraryCall(
  checker: Checker,
  wanted: Wanted,
  goal: Goal,
  call: TS.CallExpression,
  { name, owner }: LibraryCall,
): Move[] {
  if (owner === "Result") return fromResultMethod(checker, wanted, goal, call, name);
  const { path } = goal;
  const [part, ...rest] = path;
  const [first, second, third] = call.arguments;
  const isError = part === ERR;
  const madeHere: Move[] = [isInResult(path) ? { end: "made", step: call } : { end: "made" }];
  /** The error that `mapper` returns, which is made at this call; with no mapper, the library's own. */
  const mapped = (mapper: TS.Expression | undefined, inner: Path = rest): Move[] =>
    mapper ? returnedBy(goal, mapper, inner, undefined).map((one) => ({ ...one, step: call })) : madeHere;
  /** As `mapped`, beside a callback that has errors of its own. */
  const captured = (mapper: TS.Expression | undefined): Move[] =>
    mapper || wanted.tags.includes("Unexpected") ? mapped(mapper) : [];
  const item = first && { node: first, path: [ELEMENT] };
  /** The part of the path that is left once the function that this call makes has been called. */
  const [afterCall, ...inChannel] = part?.kind === "call" ? rest : [];

  switch (name) {
    case "ok":
      return part === OK ? move(goal, first, rest) : [];
    case "err":
      if (isError) return move(goal, first, rest, call);
      return part === OK ? [] : madeHere;
    case "from":
    case "unify":
      return move(goal, first, path);
    case "must":
    case "expectOk":
      return move(goal, first, [OK, ...path]);
    case "fromSafePromise":
    case "fromPromise":
      return isError ? mapped(second) : move(goal, first, rest);
    case "fromThrowable":
      return isError ? mapped(second) : returnedBy(goal, first, rest);
    case "fromPredicate":
      return isError ? mapped(third) : move(goal, first, rest);
    case "fromNullable":
      if (!isError) return move(goal, first, rest);
      return second && checker.callSignatures(checker.typeAt(second)).length > 0
        ? mapped(second)
        : move(goal, second, rest, call);
    case "wrapThrowable":
    case "fromAsyncThrowable":
      if (afterCall === ERR) return mapped(second, inChannel);
      return part ? move(goal, first, [part, ...inChannel]) : [];
    case "safeTry":
      return [...returnedBy(goal, first, path), ...(isError && second ? mapped(second) : [])];
    case "safeFn":
      return [...move(goal, first, path), ...(afterCall === ERR && second ? mapped(second, inChannel) : [])];
    case "retry":
      return returnedBy(goal, first, path, undefined);
    case "withRollback":
      return [...returnedBy(goal, second, path, undefined), ...(isError ? captured(third) : [])];
    case "withTimeout":
      return [
        ...returnedBy(goal, first, path, undefined),
        ...(isError && wanted.tags.includes("Timeout") ? madeHere : []),
      ];
    case "all":
    case "collect":
      if (isError) return move(goal, first, [ELEMENT, ...path]);
      return rest[0] ? move(goal, first, [rest[0], OK, ...rest.slice(1)]) : giveUp(goal, "lost");
    case "allSettled":
      return move(goal, first, rest);
    case "traverse":
      return isError ? returnedBy(goal, second, path, item) : returnedBy(goal, second, [OK, ...rest.slice(1)], item);
    case "forEach":
      return [
        ...move(goal, first, [ELEMENT, ...path]),
        ...returnedBy(goal, second, path, first && { node: first, path: [ELEMENT, OK] }),
      ];
    case "any":
    case "zipOrAccumulate":
      if (!isError) return giveUp(goal, "lost");
      return isElementPart(rest[0]) ? move(goal, first, [ELEMENT, ERR, ...rest.slice(1)]) : madeHere;
    case "partition":
      return part?.kind === "member"
        ? move(goal, first, [ELEMENT, part.name === "0" ? OK : ERR, ...rest.slice(1)])
        : giveUp(goal, "lost");
    case "bind":
      return afterCall === ERR ? returnedBy(goal, second, rest, undefined) : giveUp(goal, "lost");
    case "transformEffects": {
      const handlers = call.arguments.slice(1);
      const isHandled =
        isError && handlers.some((handler) => handledTags(checker, handler).some((tag) => wanted.tags.includes(tag)));
      const handling = [member("handle"), calling(goal, call, [first && { node: first, path: [ERR] }]), ...path];
      return [
        ...(isHandled ? [] : move(goal, first, path)),
        ...handlers.flatMap((handler) => move(goal, handler, handling)),
      ];
    }
    case "composeHandlers":
      return call.arguments.flatMap((handler) => move(goal, handler, path));
    case "createHandler":
      return move(goal, first, [ELEMENT, ...rest]);
    case "createMatcher":
      return [...move(goal, first, [ELEMENT, ...path]), ...move(goal, second, path)];
    case "matchError":
      return move(goal, second, [ELEMENT, calling(goal, call, [first && { node: first, path: [] }]), ...path]);
    default:
      // The rest make their own errors, as `fromSchema` does, or are errors, as the products of `createError` are.
      return isError || afterCall === ERR || !isInResult(path) ? madeHere : giveUp(goal, "lost");
  }
}
