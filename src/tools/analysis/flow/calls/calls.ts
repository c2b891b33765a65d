/** From a call to what it runs: the library, a function with no body, or the project's own code. */
import type * as TS from "typescript";
import type { Checker } from "../../../compiler/checker.js";
import { ts } from "../../../compiler/syntax.js";
import { libraryCall } from "../../models/library.js";
import { implementationsOf } from "../../program/implementations.js";
import { isOwnCode } from "../../program/packages.js";
import { isVague, membersOf } from "../../program/result-types.js";
import { declarationsAt } from "../../program/symbols.js";
import {
  baseOf,
  calleeOf,
  closest,
  type Invocation,
  isName,
  isSuper,
  unwrap,
  valuesAmong,
} from "../../program/tree.js";
import { type Flow, none, shown, to, toDeclarations } from "../edges.js";
import { callAt, isInResult, isPhase, isWorthShowing, type Path, REJECTED, THROWN } from "../query.js";
import { fromLibraryCall } from "../results/library-calls.js";
import { failureByName, nameOfCall } from "../throws/throwers.js";
import { typeOf } from "../types-along.js";
import { unknown } from "../unknown.js";
import { callOfSuper } from "../values/classes.js";
import { isIndirectCall } from "./built-ins.js";
import { fromSignature } from "./dependencies.js";

/**
 * The declaration of the dependency's function that `call` names, if nothing of the project's can stand in for that.
 * A method of a package's interface may be one that the project has written.
 */
export function dependencyCalledBy(checker: Checker, call: Invocation): TS.Node | undefined {
  const callee = unwrap(calleeOf(call));
  const declarations = isName(callee) ? declarationsAt(checker, callee) : [];
  const [first] = valuesAmong(declarations);
  if (!first || declarations.some((one) => isOwnCode(checker, one))) return undefined;
  // `ref.value()` and `table.key()` call whatever was put there.
  const held = ts.isFunctionLike(first) || ts.isClassLike(first) ? undefined : typeOf(checker, first);
  if (first.kind === ts.SyntaxKind.IndexSignature || (held && membersOf(checker, held).some(isVague))) return undefined;
  return implementationsOf(checker, first).stated.length > 0 ? undefined : first;
}

export function fromCallee(checker: Checker, site: Invocation, path: Path): Flow {
  const callee = calleeOf(site);
  const base = isSuper(callee) ? closest(site, ts.isClassLike) : undefined;
  if (base && ts.isCallExpression(site)) return to(baseOf(base) ?? callee, [callOfSuper(site), ...path]);
  return to(callee, [callAt(site), ...path]);
}

/** `import("./jobs.js")` gives its module. */
function fromImport(checker: Checker, site: TS.CallExpression, path: Path): Flow {
  const declarations = site.arguments[0] ? declarationsAt(checker, site.arguments[0]).filter(ts.isSourceFile) : [];
  if (path[0] === THROWN) return none("it fails by rejecting");
  return declarations.length > 0 && path[0] !== REJECTED
    ? toDeclarations(declarations, path)
    : unknown(checker, { node: site, path }, "declared");
}

/** To the part `path` of what a call gives, or to what it throws. */
export function fromCall(checker: Checker, site: Invocation, path: Path): Flow {
  const known = isPhase(path[0]) ? failureByName(checker, site, path) : undefined;
  if (known) return known;
  if (ts.isCallExpression(site)) {
    const called = libraryCall(checker, site);
    if (called) return fromLibraryCall(checker, { node: site, path }, site, called);
    if (site.expression.kind === ts.SyntaxKind.ImportKeyword) return fromImport(checker, site, path);
  }
  const dependency = dependencyCalledBy(checker, site);
  const query = dependency && { node: dependency, path: [callAt(site), ...path] };
  // A built-in is no step of a trace, but for `f.call()`, which stands for a call of `f`.
  if (query && checker.isDefaultLibrary(query.node.getSourceFile()) && !isIndirectCall(checker, site))
    return fromSignature(checker, query);
  let flow = fromCallee(checker, site, path);
  if (query) flow = isInResult(path) ? to(query.node, query.path) : fromSignature(checker, query);
  if (isPhase(path[0])) return shown(site, flow, { role: "call", name: nameOfCall(checker, site) });
  return shown(isWorthShowing(path) ? site : undefined, flow);
}
