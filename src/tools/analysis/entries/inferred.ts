/** The effects that a file does not spell out. */
import type * as TS from "typescript";
import type { Checker } from "../../compiler/checker.js";
import { ts } from "../../compiler/syntax.js";
import { effectNames } from "../identity/effect-names.js";
import { CALLED } from "../models/accesses.js";
import { GENERATOR_RUNNERS } from "../models/capturing.js";
import { libraryName } from "../models/library.js";
import { returnedBy, returnTypesOf, typeGivenBy } from "../program/result-types.js";
import { type FunctionNode, isConstruction, isFunctionNode, valueNodesOf, wrapped } from "../program/tree.js";
import { areAnswered, falliblesIn } from "./answered.js";

export interface Inferred {
  /** Where the return type would stand. */
  readonly position: number;
  readonly effects: readonly string[];
}

const CLOSING = /^(?:\s|,|\/\/.*|\/\*[^]*?\*\/)*\)/;

function endOfParameters({ parameters }: FunctionNode, { text }: TS.SourceFile): number {
  // `text => ...` has no brackets.
  return parameters.end + (CLOSING.exec(text.slice(parameters.end))?.[0].length ?? 0);
}

/** The generator of `safeFn` or `safeTry` fails with what it yields too, which only the call's type has. */
function resultsOf(checker: Checker, fn: FunctionNode): TS.Type[] {
  const call = wrapped(fn).parent;
  const runner = fn.asteriskToken && ts.isCallExpression(call) ? libraryName(checker, call) : undefined;
  if (runner === "safeTry") return [typeGivenBy(checker, call)];
  return runner === "safeFn" ? returnTypesOf(checker, typeGivenBy(checker, call)) : returnedBy(checker, fn);
}

function isAnnotated(fn: FunctionNode): boolean {
  const { parent } = wrapped(fn);
  const isDeclared = ts.isVariableDeclaration(parent) || ts.isPropertyDeclaration(parent);
  return fn.type !== undefined || (isDeclared && parent.type !== undefined);
}

/** A callback that is written in a call is not. The generator of `safeFn` is, by what holds the call. */
function isNamed(checker: Checker, fn: FunctionNode): boolean {
  const { parent } = wrapped(fn);
  if (ts.isCallExpression(parent)) return GENERATOR_RUNNERS.has(libraryName(checker, parent) ?? "") && isHeld(parent);
  return !ts.isExpression(fn) || isHeld(fn);
}

function isHeld(value: TS.Node): boolean {
  const { parent } = wrapped(value);
  if (ts.isPropertyAssignment(parent)) return !isConstruction(wrapped(parent.parent).parent);
  return ts.isVariableDeclaration(parent) || ts.isPropertyDeclaration(parent) || ts.isExportAssignment(parent);
}

export function inferredEffectsIn(checker: Checker, file: TS.SourceFile): Inferred[] {
  return valueNodesOf(file)
    .filter(isFunctionNode)
    .filter(
      (fn) =>
        isNamed(checker, fn) &&
        !isAnnotated(fn) &&
        !ts.isConstructorDeclaration(fn) &&
        !ts.isSetAccessorDeclaration(fn),
    )
    .flatMap((fn) => {
      const all = falliblesIn(checker, resultsOf(checker, fn), (path) => [{ node: fn, path: [CALLED, ...path] }]);
      const effects = all.flatMap((one) => one.effects);
      if (effects.length === 0 || areAnswered(checker, all)) return [];
      return { position: endOfParameters(fn, file), effects: effectNames(checker, effects) };
    });
}
