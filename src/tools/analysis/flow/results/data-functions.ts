/** The library's functions that take a value and no callback. They are often passed by name, as in `.andThen(all)`. */
import type * as TS from "typescript";
import { ts } from "../../../compiler/syntax.js";
import { isLibraryFile, ownName } from "../../models/library.js";
import { isElementAccess } from "../calls/callbacks.js";
import { type Argument, ELEMENT, ERR, type Query, type Move, OK, type Path, toGiven } from "../query.js";

/** To the part `path` of what the function `name` makes of `given`; `undefined` if that is not known here. */
export function fromDataFunction(
  name: string,
  given: Argument | undefined,
  path: Path,
  call?: TS.Node,
): Move[] | undefined {
  const [part, ...rest] = path;
  const inGiven = (inner: Path, step?: TS.Node): Move[] => (given ? toGiven(given, inner, step) : []);
  switch (name) {
    case "ok":
    case "allSettled":
      return part === OK ? inGiven(rest) : [];
    case "err":
      return part === ERR ? inGiven(rest, call) : [];
    case "from":
    case "fromJSON":
    case "unify":
      return inGiven(path);
    case "must":
    case "expectOk":
      return inGiven([OK, ...path]);
    case "all":
    case "collect":
      if (part === ERR) return inGiven([ELEMENT, ...path]);
      return rest[0] && inGiven([rest[0], OK, ...rest.slice(1)]);
    case "any":
    case "zipOrAccumulate":
      if (part === ERR) return isElementAccess(rest[0]) ? inGiven([ELEMENT, ERR, ...rest.slice(1)]) : undefined;
      return name === "any" ? inGiven([ELEMENT, ...path]) : rest[0] && inGiven([rest[0], OK, ...rest.slice(1)]);
    case "partition":
      return part?.kind === "member" ? inGiven([ELEMENT, part.name === "0" ? OK : ERR, ...rest.slice(1)]) : undefined;
    default:
      return undefined;
  }
}

/** The moves from the declaration of such a function, which a callback's name has led to. */
export function fromPassedFunction({ node, path: [call, ...path] }: Query): Move[] | undefined {
  if (call?.kind !== "call" || ts.isExpression(node) || !isLibraryFile(node.getSourceFile())) return undefined;
  const [given] = call.args ?? [];
  const name = ownName(node);
  // `ok` has no error, whatever it is given.
  return given || (name === "ok" && path[0] === ERR) ? fromDataFunction(name, given, path) : undefined;
}
