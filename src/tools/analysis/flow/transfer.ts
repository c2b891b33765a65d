/** Where one query leads. Each kind of node and of access has its transfer function in the folders beside this file. */
import type * as TS from "typescript";
import type { Checker } from "../../compiler/checker.js";
import { isBuilt, mappedSourcesOf, sourcesOf } from "../program/counterparts.js";
import { depthOf } from "./bindings.js";
import { fromSignature } from "./calls/dependencies.js";
import { asData } from "./constants/data.js";
import { constantByParts, constantByType, withoutReachedSlot } from "./constants/search.js";
import { type Flow, found, toDeclarations } from "./edges.js";
import {
  type Access,
  BODY,
  CAUGHT,
  isCall,
  isInResult,
  isPhase,
  type Path,
  type Query,
  soughtBy,
  THROWN,
} from "./query.js";
import { caughtFrom, thrownIn } from "./throws/sites.js";
import { unknown } from "./unknown.js";
import { fromDeclaration } from "./values/declarations.js";
import { fromExpression } from "./values/expressions.js";
import { fromMemberOfUnknown } from "./values/members.js";
import { fromKey } from "./values/tables.js";
import { writesFrom } from "./writes/holders.js";

const MAX_PATH = 14;
const MAX_CALLS = 4;
const MAX_DEPTH = 5;
const MAX_ELEMENTS = 4;
/** A search for writes has to find the functions that its object is passed to, which may start another such search. */
const MAX_PASSINGS = 1;

const countIn = (path: Path, test: (access: Access) => boolean): number => path.filter(test).length;

const ownerOfField = (access: Access | undefined, next: Access | undefined): TS.Node | undefined =>
  access?.kind === "member" && !isCall(next) ? access.declarations[0]?.parent : undefined;

/**
 * A path this long or this deep only comes of a recursion that wraps its own result. One with three fields of one type
 * comes of a walk, as `node = node.left`, whose every order of fields would be a query of its own. One that calls what was
 * thrown comes of a value of type `any` that was taken for a function.
 */
function isRunaway(path: Path): boolean {
  const [first] = path;
  if (path.length > MAX_PATH || countIn(path, isCall) > MAX_CALLS || depthOf(path) > MAX_DEPTH) return true;
  if (
    countIn(path, ({ kind }) => kind === "typeArgument") > 1 ||
    countIn(path, ({ kind }) => kind === "element") > MAX_ELEMENTS
  )
    return true;
  if (countIn(path, ({ kind }) => kind === "passed") > MAX_PASSINGS) return true;
  if (path.some((one, i) => isPhase(one) && isCall(path[i + 1]))) return true;
  const owner = ownerOfField(first, path[1]);
  if (owner !== undefined && path.filter((one, i) => ownerOfField(one, path[i + 1]) === owner).length > 2) return true;
  return first?.kind === "member" && countIn(path, (one) => one.kind === "member" && one.name === first.name) > 2;
}

/** From a declaration that was made for a referenced project, or that has a declaration map, to its source. */
function fromCounterpart(checker: Checker, query: Query): Flow | undefined {
  const { node, path } = query;
  if (!isBuilt(checker, node)) {
    const mapped = isInResult(path) ? mappedSourcesOf(checker, node) : [];
    return mapped.length > 0 ? toDeclarations(mapped, path) : undefined;
  }
  // Whoever asks for functions reads another project's in that project.
  if (path[1] === BODY) return found({ kind: "target", body: node });
  const sources = soughtBy(path, "body") ? [] : sourcesOf(checker, node);
  return sources.length > 0 ? toDeclarations(sources, path) : fromSignature(checker, query);
}

export function transfer(checker: Checker, asked: Query): Flow {
  const query = withoutReachedSlot(asked);
  const { node, path } = query;
  const [first, ...rest] = path;
  if (first?.kind === "key") return fromKey(checker, node, first, rest);
  const constant = constantByParts(query) ?? asData(checker, query);
  if (constant) return constantByType(checker, query) ?? constant;
  if (first?.kind === "writes") return writesFrom(checker, node, first, rest);
  if (first?.kind === "anyObject") return fromMemberOfUnknown(checker, { node, path: rest }, first.index, first.reason);
  if (isRunaway(path)) return unknown(checker, query, "lost");
  if (first === THROWN) return thrownIn(checker, node, rest);
  // A method of what was caught is known by its declaration. Finding each error first would double the search.
  if (first === CAUGHT)
    return rest.some((one) => isCall(one) || isPhase(one))
      ? unknown(checker, query, "unseen")
      : caughtFrom(checker, node, rest);
  // Only `reject(error)` leads here: a `throw` is a site as it stands.
  if (first?.kind === "throwSite") return found({ kind: "throwSite", how: "rejection" });
  return (
    fromCounterpart(checker, query) ??
    constantByType(checker, query) ??
    fromDeclaration(checker, query) ??
    fromExpression(checker, query)
  );
}
