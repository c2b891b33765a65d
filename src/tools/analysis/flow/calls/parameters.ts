/** What a parameter, or `this`, is given. */
import type * as TS from "typescript";
import type { Checker } from "../../../compiler/checker.js";
import { ts } from "../../../compiler/syntax.js";
import { literalsOf } from "../../identity/effect-names.js";
import { isNothing } from "../../identity/shapes.js";
import { builtInOwner, libraryCall } from "../../models/library.js";
import { isNext } from "../../models/middleware.js";
import { checkerAt } from "../../program/counterparts.js";
import { isOwnCode } from "../../program/packages.js";
import { exportedNamesOf, referencesTo } from "../../program/references.js";
import { isVague, membersOf, signaturesOf } from "../../program/result-types.js";
import {
  closest,
  isConstant,
  isInvocation,
  isThis,
  nameOf,
  parametersOf,
  rootOf,
  wrapped,
} from "../../program/tree.js";
import type { SymbolicParameter } from "../answer.js";
import { binderOf } from "../bindings.js";
import { absent } from "../constants/search.js";
import { type Flow, fromEach, none, placed, to, toArgument } from "../edges.js";
import {
  type Argument,
  type Binding,
  type Call,
  isCall,
  isElementAccess,
  isPhase,
  type Path,
  soughtBy,
  WRITES,
} from "../query.js";
import { unknown, unknownValue } from "../unknown.js";
import { fromWholeTable, type Key } from "../values/tables.js";
import { dependencyCalledBy } from "./callees.js";
import { argumentsAt, resultOf } from "./operands.js";

export interface Values {
  readonly given: Flow;
  readonly byDefault?: Flow | undefined;
  /** Whether the steps inside the function belong to the trace. */
  readonly keepsTrace: boolean;
}

/** Whether a function is called only by name, and only in its own file. */
function isCalledInSight(checker: Checker, fn: TS.Node): boolean {
  const holder = ts.isVariableDeclaration(fn.parent) ? fn.parent : fn;
  if (!(ts.isFunctionDeclaration(holder) || isConstant(holder)) || exportedNamesOf(checker, holder).length > 0)
    return false;
  const references = referencesTo(checker, holder);
  return (
    references.length > 0 && references.every((one) => ts.isCallExpression(one.parent) && one.parent.expression === one)
  );
}

/** Whether to look for the calls of a function, of which `binding` says nothing. */
function isWorthSearching(checker: Checker, fn: TS.Node, binding: Binding, path: Path): boolean {
  const { parent: call } = wrapped(fn);
  const isInline = ts.isCallExpression(call) && call.expression !== wrapped(fn);
  if (soughtBy(path, "throwSite") ?? soughtBy(path, "body"))
    return isInline && (libraryCall(checker, call) ?? builtInOwner(checker, call)) !== undefined;
  // An entry does not take on the errors that its callers pass: they have entries of their own.
  return binding.kind === "anyCall" || isInline || (binding.kind === "outside" && isCalledInSight(checker, fn));
}

/** The signature of a parameter that has one of a dependency's function types, as `resolve` and a middleware's `next` do. */
function foreignSignatureOf(checker: Checker, parameter: TS.ParameterDeclaration): TS.Node | undefined {
  const declarations = signaturesOf(checker, checker.typeAt(parameter)).map((one) => checker.declarationOf(one));
  return declarations.every((one) => one && !isOwnCode(checker, one)) ? declarations[0] : undefined;
}

function fromAnyCaller(checker: Checker, parameter: TS.ParameterDeclaration, path: Path, binding: Binding): Flow {
  const fn = binderOf(parameter);
  const { parent: call } = wrapped(parameter.parent);
  const isSearched = !parameter.dotDotDotToken && isWorthSearching(checker, fn, binding, path);
  const isFromDependency = (): boolean =>
    (isInvocation(call) && dependencyCalledBy(checker, call) !== undefined) ||
    (!isSearched && !soughtBy(path, "throwSite"));
  const isRun = isCall(path[0]) && isPhase(path[1]);
  const signature = isRun && isFromDependency() ? foreignSignatureOf(checker, parameter) : undefined;
  if (signature) return to(signature, path);
  if (isRun && !isSearched && isNext(parameter) && !soughtBy(path, "throwSite"))
    return none("what comes after a middleware is an entry point of its own");
  if (!isSearched) return unknown(checker, { node: parameter, path }, "declared");
  const index = parametersOf(parameter.parent).indexOf(parameter);
  return to(fn, [WRITES, { kind: "argument", index, parameter }, ...path]);
}

function mayBeUndefined(checker: Checker, given: Argument | undefined): boolean {
  if (!given || given.path.length > 0 || !ts.isExpression(given.node)) return true;
  const home = checkerAt(checker, given.node);
  return membersOf(home, home.typeAt(given.node)).some((type) => isNothing(type) || isVague(type));
}

/** Whether an argument is something that its function was given in turn, as `this.store` or `deps.store`. */
function isHandedOn({ node }: Argument): boolean {
  const root = ts.isExpression(node) ? rootOf(node) : node;
  const hasParameter = (fn: TS.Node): boolean =>
    ts.isFunctionLike(fn) && fn.parameters.some((one) => nameOf(one) === root.getText());
  return isThis(root) || (ts.isIdentifier(root) && closest(root, hasParameter) !== undefined);
}

/** Whether a path asks what a method throws, whose declaration is known. */
const isThrownByMethod = (path: Path): boolean =>
  path.some(
    (one, i) => one.kind === "member" && one.declarations.length > 0 && isCall(path[i + 1]) && isPhase(path[i + 2]),
  );

function toGiven(checker: Checker, fact: SymbolicParameter, given: Argument | undefined, path: Path): Flow {
  if (!given) return unknown(checker, { node: fact.parameter, path: fact.path }, "declared");
  const [call, ...rest] = path;
  const isSite = soughtBy(path, "throwSite") !== undefined;
  if (isSite && isCall(call) && isPhase(rest[0])) return resultOf(checker, given, call, rest);
  // For throws, a service that is passed from hand to hand is any of its type. So no summary grows with its callees'.
  if (call?.kind === "member" && (isSite || isThrownByMethod(path)) && isHandedOn(given))
    return unknown(checkerAt(checker, given.node), { node: given.node, path: [...given.path, ...path] }, "declared");
  // Each argument of a helper that makes the Err is a place of its own.
  return !isSite && fact.trace?.length ? placed(given.node, toArgument(given, path)) : toArgument(given, path);
}

function fromRest(checker: Checker, fact: SymbolicParameter, call: Call, index: number): Flow {
  const [access, ...rest] = fact.path;
  if (isPhase(access)) return none("a list of arguments cannot fail");
  if (!isElementAccess(access)) return unknown(checker, { node: fact.parameter, path: fact.path }, "lost");
  const args =
    access?.kind === "member" ? argumentsAt(call, index + Number(access.name)) : argumentsAt(call, index, true);
  return fromEach(args, (given) => toGiven(checker, fact, given, rest));
}

/** For a parameter that picks a member of a table. */
function fromKeyGiven(
  checker: Checker,
  parameter: TS.ParameterDeclaration,
  key: Key,
  path: Path,
  binding: Binding,
): Flow {
  const fn = parameter.parent;
  if (binding.kind === "call") {
    const [only, ...others] = argumentsAt(binding.call, parametersOf(fn).indexOf(parameter));
    const isPlain = only?.path.length === 0 && others.length === 0 && ts.isExpression(only.node);
    return isPlain ? toArgument(only, [key, ...path]) : fromWholeTable(key, path);
  }
  // As with a code that is passed as it is, the callers that pick one have entries of their own.
  const holder = ts.isVariableDeclaration(fn.parent) ? fn.parent : fn;
  const isPicked =
    binding.kind === "outside" &&
    literalsOf(checker, checker.typeAt(parameter)).length > 0 &&
    referencesTo(checker, holder).some(({ parent }) => ts.isCallExpression(parent));
  return isPicked && soughtBy(path, "constant")
    ? unknownValue(checker, { node: parameter, path }, "declared")
    : fromWholeTable(key, path);
}

/** What `binding` gives a symbolic parameter. */
export function valuesOfParameter(checker: Checker, fact: SymbolicParameter, binding: Binding): Values {
  const { parameter, path } = fact;
  const call = binding.kind === "call" ? binding.call : undefined;
  if (ts.isParameter(parameter) && path[0]?.kind === "key")
    return { given: fromKeyGiven(checker, parameter, path[0], path.slice(1), binding), keepsTrace: true };
  if (!ts.isParameter(parameter)) return { given: toGiven(checker, fact, call?.receiver, path), keepsTrace: true };
  const byDefault = parameter.initializer && to(parameter.initializer, path);
  if (!call?.args) return { given: fromAnyCaller(checker, parameter, path, binding), byDefault, keepsTrace: true };

  const index = parametersOf(parameter.parent).indexOf(parameter);
  if (parameter.dotDotDotToken) return { given: fromRest(checker, fact, call, index), keepsTrace: true };
  const args = argumentsAt(call, index);
  if (args.length === 0)
    return {
      given: byDefault ? none("it has a default") : absent(path, "it is left out"),
      byDefault,
      keepsTrace: true,
    };
  return {
    given: fromEach(args, (given) => toGiven(checker, fact, given, path)),
    byDefault: byDefault && args.some((given) => mayBeUndefined(checker, given)) ? byDefault : undefined,
    // A report reads `timed > parse > throw`, whatever `timed` calls its callback.
    keepsTrace: !(soughtBy(path, "throwSite") && isCall(path[0]) && args[0]),
  };
}
