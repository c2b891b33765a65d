/** Where one query leads. */
import type { Checker } from "../../compiler/checker.js";
import { isBuilt, mappedSourcesOf, sourcesOf } from "../program/counterparts.js";
import { fromDeclaration } from "./values/declarations.js";
import { foundBody, giveUp, discriminantByType, toDeclarations } from "./endings.js";
import { fromExpression } from "./values/expressions.js";
import { BODY, CAUGHT, isInResult, type Query, type Move, type Path } from "./query.js";
import { fromPassedFunction } from "./results/data-functions.js";
import { caughtFrom } from "./throws/thrown.js";

const MAX_PATH = 14;

/** A path this long, or with one field three times, only comes of a recursion that wraps its own result. */
function isRunaway(path: Path): boolean {
  if (path.length > MAX_PATH) return true;
  const [first] = path;
  return (
    first?.kind === "member" && path.filter((part) => part.kind === "member" && part.name === first.name).length > 2
  );
}

export function transfer(checker: Checker, query: Query): Move[] {
  if (isRunaway(query.path)) return giveUp(checker, query, "lost");
  if (isBuilt(checker, query.node)) {
    // Whoever asks for functions reads another project's in that project, once.
    if (query.path[1] === BODY) return foundBody(query.node);
    if (query.path.includes(BODY)) return giveUp(checker, query, "declared");
    const sources = sourcesOf(checker, query.node);
    return sources.length > 0 ? toDeclarations(sources, query.path) : giveUp(checker, query, "declared");
  }
  const mapped = isInResult(query.path) ? mappedSourcesOf(checker, query.node) : [];
  if (mapped.length > 0) return toDeclarations(mapped, query.path);
  if (query.path[0] === CAUGHT) return caughtFrom(checker, query.node, query.path.slice(1));
  const passed = fromPassedFunction(query);
  return (
    passed ?? discriminantByType(checker, query) ?? fromDeclaration(checker, query) ?? fromExpression(checker, query)
  );
}
