/** The library's functions that take a value and no callback. They are often passed by name, as in `.andThen(all)`. */
import type * as TS from "typescript";
import type { Checker } from "../../../compiler/checker.js";
import { ELEMENT, ERR, OK } from "../../models/accesses.js";
import { ownName } from "../../models/library.js";
import { documentedBy } from "../../models/throwers.js";
import { hasCallback } from "../calls/operands.js";
import { absent } from "../constants/search.js";
import { type Flow, none, shown, toArgument } from "../edges.js";
import {
  type Argument,
  type Call,
  isElementAccess,
  isPhase,
  type Path,
  type Query,
  REJECTED,
  THROWN,
} from "../query.js";
import { unknown } from "../unknown.js";

/** For a function that gives a Result: `path` leads into one of its channels. */
function inChannel(name: string, inGiven: (path: Path) => Flow, path: Path, site?: TS.Node): Flow | undefined {
  const [channel, ...rest] = path;
  const [place, ...inPlace] = rest;
  switch (name) {
    case "ok":
    case "allSettled":
      return channel === OK ? inGiven(rest) : none("it gives an Ok");
    case "err":
      return channel === ERR ? shown(site, inGiven(rest), { role: "err" }) : none("it gives an Err");
    case "all":
    case "collect":
      return channel === ERR ? inGiven([ELEMENT, ...path]) : place && inGiven([place, OK, ...inPlace]);
    case "any":
    case "zipOrAccumulate":
      if (channel === ERR) return isElementAccess(place) ? inGiven([ELEMENT, ERR, ...inPlace]) : undefined;
      return name === "any" ? inGiven([ELEMENT, ...path]) : place && inGiven([place, OK, ...inPlace]);
    default:
      return undefined;
  }
}

/** To the part `path` of what the function `name` makes of `given`; `undefined` if that is not known here. */
export function fromDataFunction(
  name: string,
  given: Argument | undefined,
  path: Path,
  site?: TS.Node,
): Flow | undefined {
  const [access, place, ...inPlace] = path;
  const inGiven = (inner: Path): Flow => (given ? toArgument(given, inner) : absent(inner, "it is given nothing"));
  switch (name) {
    case "from":
    case "fromJSON":
    case "unify":
      return inGiven(path);
    case "must":
    case "expectOk":
      return inGiven([OK, ...path]);
    case "some":
      return access?.kind === "member" && access.name === "value" ? inGiven(path.slice(1)) : undefined;
    case "partition":
      return access?.kind === "member" && isElementAccess(place)
        ? inGiven([ELEMENT, access.name === "0" ? OK : ERR, ...inPlace])
        : undefined;
    default:
      return access === OK || access === ERR ? inChannel(name, inGiven, path, site) : undefined;
  }
}

/** The flow from the declaration of one of the library's functions, which a callback's name has led to. */
export function fromPassedFunction(checker: Checker, query: Query, call: Call): Flow {
  const [name, path] = [ownName(query.node), query.path.slice(1)];
  const [given] = call.args ?? [];
  // `ok` has no error, whatever it is given.
  const isKnown = given !== undefined || (name === "ok" && path[0] === ERR);
  const isThrower = documentedBy(checker, query.node);
  if (path[0] === THROWN && !isThrower && !hasCallback(checker, call)) return none("it throws only when it is misused");
  if (path[0] === REJECTED && (name === "ok" || name === "err")) return none("a Result is no promise");
  return (
    (isKnown && !isPhase(path[0]) ? fromDataFunction(name, given, path) : undefined) ??
    unknown(checker, query, "declared")
  );
}
