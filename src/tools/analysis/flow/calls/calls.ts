/** From a call to what it runs: the library, a function with no body, or the project's own code. */
import type * as TS from "typescript";
import type { Checker } from "../../../compiler/checker.js";
import { ts } from "../../../compiler/syntax.js";
import { literalText } from "../../identity/shapes.js";
import { isIndirectCall } from "../../models/built-ins.js";
import { libraryCall } from "../../models/library.js";
import { isOwnCode } from "../../program/packages.js";
import { membersOf, typeGivenBy } from "../../program/result-types.js";
import { declarationsAt } from "../../program/symbols.js";
import { calleeOf, type Invocation, rootOf, unwrap } from "../../program/tree.js";
import { withConstant } from "../constants/search.js";
import { type Flow, fromEach, none, shown, to, toDeclarations } from "../edges.js";
import { madeByDependency } from "../made.js";
import { callAt, isInResult, isPhase, isWorthShowing, type Path, REJECTED, soughtBy, THROWN } from "../query.js";
import { fromLibraryCall } from "../results/library-calls.js";
import { failureOfCall, nameOfCall } from "../throws/throwers.js";
import { failureOfUntypedMethod } from "../throws/unknown-calls.js";
import { unknown } from "../unknown.js";
import { dependencyCalledBy, fromCallee } from "./callees.js";
import { fromSignature } from "./dependencies.js";

/** `import("./jobs.js")` gives its module. */
function fromImport(checker: Checker, site: TS.CallExpression, path: Path): Flow {
  const declarations = site.arguments[0] ? declarationsAt(checker, site.arguments[0]).filter(ts.isSourceFile) : [];
  if (path[0] === THROWN) return none("it fails by rejecting");
  if (path[0] === REJECTED && declarations.length > 0 && !soughtBy(path, "throwSite"))
    return none("what a module throws as it loads is an entry point of its own");
  return declarations.length > 0 && path[0] !== REJECTED
    ? toDeclarations(declarations, path)
    : unknown(checker, { node: site, path }, "declared");
}

/** As `createError.Conflict()`, where a package declares its factories in a mapped type, so that none has a declaration. */
function fromUnnamedFactory(checker: Checker, site: Invocation): Flow | undefined {
  const roots = declarationsAt(checker, rootOf(calleeOf(site)));
  const isForeign = roots.length > 0 && !roots.some((one) => isOwnCode(checker, one));
  return isForeign && declarationsAt(checker, unwrap(calleeOf(site))).length === 0
    ? madeByDependency(checker, site)
    : undefined;
}

/** For a constant that a package picks, as a pattern matcher does: the type at the call lists all that it can be. */
function fromListed(checker: Checker, site: Invocation, path: Path): Flow | undefined {
  const sought = path.length === 1 ? soughtBy(path, "constant") : undefined;
  const texts = sought ? membersOf(checker, typeGivenBy(checker, site)).map((type) => literalText(checker, type)) : [];
  return sought && texts.length > 0 && texts.every((text) => text !== undefined)
    ? fromEach(texts, (text) => withConstant(sought, { kind: "literal", text }))
    : undefined;
}

function fromCalled(checker: Checker, site: Invocation, path: Path): Flow {
  if (ts.isCallExpression(site)) {
    const called = libraryCall(checker, site);
    if (called) return fromLibraryCall(checker, { node: site, path }, site, called);
    if (site.expression.kind === ts.SyntaxKind.ImportKeyword) return fromImport(checker, site, path);
  }
  const made = path.length === 0 ? fromUnnamedFactory(checker, site) : undefined;
  if (made) return made;
  const dependency = dependencyCalledBy(checker, site);
  const query = dependency && { node: dependency, path: [callAt(site), ...path] };
  const listed = query && !checker.isDefaultLibrary(query.node.getSourceFile()) && fromListed(checker, site, path);
  if (listed) return listed;
  // A built-in is no step of a trace, but for `f.call()`, which stands for a call of `f`.
  if (query && checker.isDefaultLibrary(query.node.getSourceFile()) && !isIndirectCall(checker, site))
    return fromSignature(checker, query);
  let flow = failureOfUntypedMethod(checker, site, path) ?? fromCallee(site, path);
  if (query) flow = isInResult(path) ? to(query.node, query.path) : fromSignature(checker, query);
  if (isPhase(path[0])) return shown(site, flow, { role: "call", name: nameOfCall(checker, site) });
  return shown(isWorthShowing(path) ? site : undefined, flow);
}

/** To the part `path` of what a call gives, or to what it throws. */
export const fromCall = (checker: Checker, site: Invocation, path: Path): Flow =>
  isPhase(path[0])
    ? failureOfCall(checker, site, path, () => fromCalled(checker, site, path))
    : fromCalled(checker, site, path);
