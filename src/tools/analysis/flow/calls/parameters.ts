/** What a parameter is given. */
import type * as TS from "typescript";
import type { Checker } from "../../../compiler/checker.js";
import { ts } from "../../../compiler/syntax.js";
import { builtInOwner, libraryCall } from "../../models/library.js";
import { dottedName, nameOf, wrapped } from "../../program/tree.js";
import { isElementAccess, receiverOf } from "./callbacks.js";
import { absent, giveUp } from "../endings.js";
import {
  type Argument,
  type Call,
  calling,
  ELEMENT,
  ERR,
  type Move,
  move,
  OK,
  type Access,
  type Path,
  toGiven,
} from "../query.js";

export const parametersOf = (fn: TS.SignatureDeclaration): TS.ParameterDeclaration[] =>
  fn.parameters.filter((one) => nameOf(one) !== "this");

/** For each method of a Result, the channel that the callback at each place is given. */
const CALLBACKS = new Map<string, readonly (Access | undefined)[]>([
  ...["map", "asyncMap", "andThen", "asyncAndThen", "andThrough", "andTee", "inspect"].map(
    (name) => [name, [OK]] as const,
  ),
  ...["mapErr", "orElse", "orTee", "inspectErr", "unwrapOrElse"].map((name) => [name, [ERR]] as const),
  ...["catchTag", "catchIf", "tapTag"].map((name) => [name, [undefined, ERR]] as const),
  ...["match", "mapBoth", "andThenWith"].map((name) => [name, [OK, ERR]] as const),
]);

/** The first argument of a callback, where the call that it is written in says what that is. */
function firstArgumentOf(checker: Checker, fn: TS.Node): Argument | undefined {
  const { parent: call } = wrapped(fn);
  const node = ts.isCallExpression(call) ? receiverOf(call) : undefined;
  if (!node || !ts.isCallExpression(call)) return undefined;
  const place = call.arguments.indexOf(wrapped(fn) as TS.Expression);
  const name = dottedName(call.expression).replace(/.*\./, "");
  const [known, owner = ""] = [libraryCall(checker, call), builtInOwner(checker, call)];
  if (name === "then" && place === 0 && (known?.owner === "Result" || owner.startsWith("Promise")))
    return { node, path: [] };
  const channel = known?.owner === "Result" ? CALLBACKS.get(known.name)?.[place] : undefined;
  if (channel) return { node, path: [channel] };
  const isEach = /^(?:Readonly)?(?:Array|Set|Map)$/.test(owner) && place === 0 && !/^(?:reduce|push|add)/.test(name);
  return isEach ? { node, path: [ELEMENT] } : undefined;
}

/** To the part `path` of the argument that `call` has for `parameter`. */
export function toArgument(checker: Checker, parameter: TS.ParameterDeclaration, path: Path, call: Call): Move[] {
  const unknown = (): Move[] => giveUp(checker, { node: parameter, path }, "declared");
  const byDefault = move(parameter.initializer, path);
  const first = call.args ? undefined : firstArgumentOf(checker, parameter.parent);
  const { args } = first ? calling(first, undefined, undefined) : call;
  if (!args) return [...byDefault, ...unknown()];

  const toOne = (arg: Argument | undefined, inner: Path): Move[] => (arg ? toGiven(arg, inner) : unknown());
  const index = parametersOf(parameter.parent).indexOf(parameter);
  if (parameter.dotDotDotToken)
    return isElementAccess(path[0]) ? args.slice(index).flatMap((arg) => toOne(arg, path.slice(1))) : unknown();
  const spread = args.slice(0, index + 1).find((arg) => arg && ts.isSpreadElement(arg.node));
  if (spread)
    return [...toOne(spread, path), ...args.slice(args.indexOf(spread) + 1).flatMap((arg) => toOne(arg, path))];
  if (index >= args.length) return parameter.initializer ? byDefault : absent(path);
  const arg = args[index];
  const mayBeLeftOut = byDefault.length > 0 && arg?.path.length === 0 && mayBeUndefined(checker, arg.node);
  return [...toOne(arg, path), ...(mayBeLeftOut ? byDefault : [])];
}

function mayBeUndefined(checker: Checker, node: TS.Node): boolean {
  const type = checker.typeAt(node);
  const members = type.flags & ts.TypeFlags.Union ? checker.partsOf(type) : [type];
  return members.some(({ flags }) => flags & (ts.TypeFlags.Undefined | ts.TypeFlags.Any));
}
