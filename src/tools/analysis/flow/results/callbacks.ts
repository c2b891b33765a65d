/** The callbacks that one of the library's functions runs, and what it gives each. */
import type * as TS from "typescript";
import { memoIn } from "../../../../support/memo.js";
import type { Checker } from "../../../compiler/checker.js";
import { literalsOf } from "../../identity/effect-names.js";
import { CALLED, ELEMENT, ERR, member, OK } from "../../models/accesses.js";
import { capturedArguments, FORWARDING } from "../../models/capturing.js";
import { libraryCall } from "../../models/library.js";
import { membersOf } from "../../program/result-types.js";
import { receiverOf } from "../../program/tree.js";
import { callbacksIn, inside, UNKNOWN_ARGUMENTS } from "../calls/operands.js";
import { onlyTags } from "../filters.js";
import { type Access, type Argument, argumentsIn, type Call, calling, CAUGHT, partOf } from "../query.js";

export interface LibraryCallback {
  readonly callback: Argument;
  readonly call: Call;
  /** Whether what it throws becomes an Err, or is dropped. */
  readonly isCaptured: boolean;
}

/** For each method of a Result, the channel that the callback at each place is given. */
const CHANNELS = new Map<string, readonly (Access | undefined)[]>([
  ...["map", "asyncMap", "andThen", "asyncAndThen", "andThrough", "andTee", "inspect", "isOkAnd"].map(
    (name) => [name, [OK]] as const,
  ),
  ...["mapErr", "orElse", "orTee", "inspectErr", "unwrapOrElse", "isErrAnd", "catchTags", "catchAllTags"].map(
    (name) => [name, [ERR]] as const,
  ),
  ...["catchTag", "tapTag"].map((name) => [name, [undefined, ERR]] as const),
  ...["match", "mapBoth", "andThenWith"].map((name) => [name, [OK, ERR]] as const),
  ["catchIf", [ERR, ERR]],
  ["mapOr", [undefined, OK]],
  ["mapOrElse", [ERR, OK]],
]);

/** These keep a function as a value, and never call it. */
const NEVER_CALLING = new Set(["ok", "err", "some", "unwrapOr", "contains", "containsErr"]);

/** The tags that the first argument of `catchTag` may hold, or none if it may hold any. */
export function possibleTags(checker: Checker, query: TS.Type): string[] {
  const places = membersOf(checker, query).flatMap((one) => checker.elements(one) ?? one);
  const each = places.map((place) => literalsOf(checker, place));
  return each.every(({ length }) => length > 0) ? each.flat() : [];
}

function callOfMethod(
  checker: Checker,
  site: TS.CallExpression,
  name: string,
  place: number,
  key: string | undefined,
): Call {
  const [node, channel, [first]] = [receiverOf(site), CHANNELS.get(name)?.[place], site.arguments];
  if (node && name === "then") return calling(partOf(node, ...(place === 0 ? [] : [CAUGHT])));
  if (!node || !channel) return CALLED;
  const tags = first && /^(?:catch|tap)Tag$/.test(name) ? possibleTags(checker, checker.typeAt(first)) : [];
  return calling({ node, path: [channel], filter: onlyTags(key === undefined ? tags : [key]) });
}

function callOfFunction(site: TS.CallExpression, name: string, place: number, key: string | undefined): Call {
  const [first] = site.arguments;
  const captured = capturedArguments(name, site);
  if (FORWARDING.has(name)) return calling(...argumentsIn(site.arguments.slice(1)));
  if (!first || place === 0) return CALLED;
  if (place === captured.length) return calling(partOf(captured.at(-1), CAUGHT));
  if (name === "matchError")
    return calling({ node: first, path: [], filter: onlyTags(key === undefined ? [] : [key]) });
  const given = { traverse: [ELEMENT], forEach: [ELEMENT, OK], fromPredicate: [], transformEffects: [ERR] }[name];
  return given ? calling(partOf(first, ...given), ...UNKNOWN_ARGUMENTS) : CALLED;
}

export const callbacksOfLibrary = memoIn((checker: Checker, site: TS.CallExpression): readonly LibraryCallback[] => {
  const { name = "", owner } = libraryCall(checker, site) ?? {};
  const captured = capturedArguments(name, site);
  const args = NEVER_CALLING.has(name)
    ? []
    : argumentsIn(site.arguments.slice(0, FORWARDING.has(name) ? 1 : undefined));
  return args.flatMap((given, place) => {
    const isHandler = name === "transformEffects" && place > 0;
    const all = isHandler
      ? [{ callback: inside(given, [member("handle")]), key: undefined }]
      : callbacksIn(checker, given);
    return all.map(({ callback, key }) => ({
      callback,
      call: owner === "Result" ? callOfMethod(checker, site, name, place, key) : callOfFunction(site, name, place, key),
      isCaptured: captured.includes(given.node),
    }));
  });
});
