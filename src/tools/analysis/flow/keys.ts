/** Texts that are equal for equal queries and outcomes. */
import { memo, memoOn } from "../../../support/memo.js";
import { digestOf } from "../../disk/inputs.js";
import type { Shape } from "../identity/shapes.js";
import type { Made, Outcome } from "./answer.js";
import type { Access, Argument, Binding, Call, Path, Query, SoughtConstant } from "./query.js";

const numbers = new WeakMap<object, number>();
let count = 0;

/** A number that is this object's alone. */
export function idOf(thing: object | undefined): number {
  if (!thing) return 0;
  let id = numbers.get(thing);
  if (id === undefined) numbers.set(thing, (id = ++count));
  return id;
}

/** It never forgets, so it is not for a text with the number of a node in it: each edit would leave new ones. */
const idOfText = memo((_: string) => ++count);
const idOfShape = memoOn((shape: Shape) => idOfText(JSON.stringify(shape)));

export const keyOfMade = memoOn(({ shape, maker, madeBy, constants, rest }: Made): string => {
  const given = idOfText(JSON.stringify([madeBy, constants, rest]));
  return `${idOfShape(shape)} ${maker ? idOfText(maker.id) : ""} ${given}`;
});

function keyOfBinding(binding: Binding): string {
  if (binding.kind === "call") return `${idOf(binding.fn)}${keyOfCall(binding.call)}`;
  return binding.kind === "anyCall" ? `any ${idOf(binding.of)} ${idOf(binding.shared)}` : binding.kind;
}

const keyOfArgument = (given: Argument | undefined): string =>
  given
    ? `${keyOfQuery(given)} ${idOf(given.filter)}${given.isAwaited ? "!" : ""}{${given.bindings?.map(keyOfBinding).join() ?? ""}}`
    : "?";

const keyOfCall = memoOn(
  ({ args, receiver, site, isOpen }: Call): string =>
    `(${idOf(site)} ${isOpen ? "open" : keyOfArgument(receiver)} ${args?.map(keyOfArgument).join(";") ?? "any"})`,
);

const keyOfSought = memoOn(({ error, slot, later, before, isGiven }: SoughtConstant): string => {
  const slots = later.map(({ value, ...rest }) => [rest, keyOfArgument(value)]);
  return `constant ${digestOf(JSON.stringify([keyOfOutcome(error), slot, slots, before, isGiven]))}`;
});

function keyOfAccess(access: Access): string {
  switch (access.kind) {
    case "call":
      return keyOfCall(access);
    case "member":
      return `${JSON.stringify(access.name)}${access.tag === undefined ? "" : JSON.stringify(access.tag)}${idOf(access.declarations[0])}`;
    case "typeArgument":
      return `<${access.index}>`;
    case "anyObject":
      return `any ${access.index} ${access.reason}`;
    case "writes":
      return `writes ${String(access.changesError)}[${keyOfPath(access.held)}]`;
    case "passed":
      return `passed ${access.index} ${keyOfAccess(access.writes)}`;
    case "argument":
      return `argument ${access.index} ${idOf(access.parameter)}`;
    case "constant":
      return keyOfSought(access);
    case "key":
      return `key ${idOf(access.table)}`;
    case "throwSite":
      return `site ${idOf(access)}`;
    default:
      return access.kind;
  }
}

export const keyOfPath = (path: Path): string => path.map(keyOfAccess).join();

export const keyOfQuery = ({ node, path }: Query): string => `${idOf(node)} ${keyOfPath(path)}`;

export function keyOfOutcome(outcome: Outcome): string {
  const cast = outcome.defiesTypes ? "cast " : "";
  switch (outcome.kind) {
    case "known":
      return `${cast}${keyOfMade(outcome)}`;
    case "unknown":
      return `${cast}${keyOfMade(outcome)} ${outcome.reason} ${outcome.thrownBy ?? ""} ${outcome.thrownAs ? idOfShape(outcome.thrownAs) : ""}`;
    case "target":
      return `target ${idOf(outcome.body)}`;
    case "throwSite":
      return outcome.how;
  }
}
