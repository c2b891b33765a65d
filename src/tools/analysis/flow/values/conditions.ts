/** How the tests on a variable come out, given that it holds a certain Result or error. */
import type * as TS from "typescript";
import type { Checker } from "../../../compiler/checker.js";
import { ts } from "../../../compiler/syntax.js";
import { literalsOf, tagsOf } from "../../identity/effect-names.js";
import { homeOf, isOfKind, literalText, shapeOf, tagsIn } from "../../identity/shapes.js";
import { libraryCall } from "../../models/library.js";
import { implementationsOf } from "../../program/implementations.js";
import { isOurs } from "../../program/packages.js";
import { lifeOf } from "../../program/references.js";
import { elementsIn, membersOf, returnTypesOf } from "../../program/result-types.js";
import { declarationsAt, symbolOf } from "../../program/symbols.js";
import {
  fieldReadBy,
  functionOf,
  isBinary,
  isDeferred,
  parametersOf,
  receiverOf,
  unwrap,
  valuesAmong,
} from "../../program/tree.js";
import type { FoundError } from "../answer.js";
import { truthOfBody } from "./predicates.js";
import type { Conditions } from "./reaching.js";

export interface Held {
  /** The places that read the variable. */
  readonly uses: ReadonlySet<TS.Node>;
  /** Whether it is never assigned again, so that a constant which was read from it stays true to it. */
  readonly isConstant: boolean;
  readonly holds: "ok" | "err" | "error" | "other";
  /** The error in it, where that is known. */
  readonly found?: FoundError;
}

const not = (truth: boolean | undefined): boolean | undefined => (truth === undefined ? undefined : !truth);

/** Whether a value that is one of `possible` is one of `wanted`. */
function isAmong(possible: readonly string[], wanted: readonly string[]): boolean | undefined {
  if (possible.length === 0 || wanted.length === 0) return undefined;
  if (possible.every((one) => wanted.includes(one))) return true;
  return possible.some((one) => wanted.includes(one)) ? undefined : false;
}

const operandOfTypeOf = (node: TS.Expression): TS.Expression | undefined =>
  node.kind === ts.SyntaxKind.TypeOfExpression ? (node as TS.TypeOfExpression).expression : undefined;

/** A built-in's class, as `SyntaxError`, is a variable and an interface. */
const isClass = (checker: Checker, symbol: TS.Symbol): boolean =>
  (symbol.flags & ts.SymbolFlags.Class) !== 0 ||
  ((symbol.flags & ts.SymbolFlags.Interface) !== 0 && symbol.name !== "Object" && homeOf(checker, symbol) === "");

/** The literals that a field of `error` may hold, if they are known. */
function valuesOf({ shape, constants = [] }: FoundError, key: string): readonly string[] | undefined {
  if (Object.hasOwn(shape.discriminants, key)) return shape.discriminants[key];
  const given = shape.fields.includes(key) ? constants.filter((one) => one.key === key || one.sets === key) : [];
  const [only, ...others] = given;
  return only?.kind === "literal" && others.length === 0 ? [only.text] : undefined;
}

/** Whether `error` is of the class with this name and this home. */
function isOfClass(error: FoundError, name: string | undefined, home: string | undefined): boolean | undefined {
  const listed = error.kind === "unknown" ? error.thrownAs : undefined;
  const { shape } = error;
  if (listed && isOfKind(listed, name, home)) return true;
  if (isOfKind(shape, name, home)) return shape.kind === "class" || error.kind === "known" ? true : undefined;
  return error.kind === "known" ? false : undefined;
}

/** `within` has the guards whose bodies are being read. */
export function conditionsOn(checker: Checker, held: Held, within: readonly TS.Node[] = []): Conditions {
  const { uses, isConstant, holds, found } = held;
  const isObject = found?.kind === "known" && found.shape.kind !== "primitive";
  const isVariable = (node: TS.Expression | undefined): boolean => node !== undefined && uses.has(unwrap(node));
  const isResult = (node: TS.Expression | undefined): boolean =>
    (holds === "ok" || holds === "err") && isVariable(node);

  /** The owner and the name of the field that `node` reads, directly or through a constant. */
  function fieldRead(expression: TS.Expression): [TS.Expression, string] | undefined {
    const node = unwrap(expression);
    if (ts.isPropertyAccessExpression(node)) return [node.expression, node.name.text];
    const [declaration] = isConstant && ts.isIdentifier(node) ? declarationsAt(checker, node) : [];
    const variable = declaration && ts.isBindingElement(declaration) ? declaration.parent.parent : declaration;
    if (!variable || !ts.isVariableDeclaration(variable) || !(variable.parent.flags & ts.NodeFlags.Const))
      return undefined;
    const { initializer } = variable;
    if (!initializer || !declaration) return undefined;
    if (!ts.isBindingElement(declaration)) return ts.isIdentifier(initializer) ? undefined : fieldRead(initializer);
    return [initializer, fieldReadBy(declaration) ?? ""];
  }

  function isError(node: TS.Expression | undefined): boolean {
    if (!node || !found) return false;
    if (holds === "error") return isVariable(node);
    const [owner, name] = fieldRead(node) ?? [];
    return name === "error" && isVariable(owner);
  }

  function fieldEquals(field: TS.Expression, value: TS.Expression): boolean | undefined {
    const [owner, name = ""] = fieldRead(field) ?? [];
    let possible: readonly string[] | undefined;
    if (name === "_tag" && isResult(owner)) possible = [holds === "ok" ? '"Ok"' : '"Err"'];
    else if (found && isError(owner)) possible = valuesOf(found, name);
    else if (isObject && isError(operandOfTypeOf(field))) possible = ['"object"'];
    else if (isObject && isError(field) && /^(?:null|undefined)$/.test(value.getText())) return false;
    const text = possible && literalText(checker, checker.typeAt(value));
    // `status == "404"` holds for the number too.
    const isAlike = possible?.some((one) => one !== text && one.replaceAll('"', "") === text?.replaceAll('"', ""));
    return possible && text !== undefined && !isAlike ? isAmong(possible, [text]) : undefined;
  }
  const equals: Conditions["equals"] = (a, b) => fieldEquals(a, b) ?? fieldEquals(b, a);

  function isInstance(kind: TS.Expression): boolean | undefined {
    const symbol = symbolOf(checker, unwrap(kind));
    return found && symbol && isClass(checker, symbol)
      ? isOfClass(found, symbol.name, homeOf(checker, symbol))
      : undefined;
  }

  /** For a test of the project's own, its body says. A dependency's is trusted to take every error of a class of its own. */
  function passesGuard(call: TS.CallExpression, error: FoundError): boolean | undefined {
    const declarations = valuesAmong(declarationsAt(checker, unwrap(call.expression)));
    const fn = declarations.length === 1 ? declarations.map(functionOf)[0] : undefined;
    const [parameter] = fn && !isDeferred(fn) && !within.includes(fn) ? parametersOf(fn) : [];
    if (fn && parameter) {
      const life = lifeOf(checker, parameter);
      const isFixed = life.assignments.length === 0 && implementationsOf(checker, fn).stated.length === 0;
      const inner = { uses: life.uses, isConstant: true, holds: "error", found: error } as const;
      return isFixed ? truthOfBody(fn, conditionsOn(checker, inner, [...within, fn])) : undefined;
    }
    const isPlain = call.arguments.length === 1 && declarations.length > 0 && !declarations.some(isOurs);
    const signature = isPlain ? checker.resolvedSignature(call) : undefined;
    const guarded = signature && checker.guardedType(signature);
    const kinds = (guarded ? membersOf(checker, guarded) : [])
      .filter(({ flags }) => !(flags & ts.TypeFlags.Intersection))
      .map((type) => shapeOf(checker, type));
    return kinds.some(({ lineage: [name], homes }) => name !== "Error" && isOfClass(error, name, homes[0]))
      ? true
      : undefined;
  }

  function guardHolds(call: TS.CallExpression): boolean | undefined {
    const [receiver, [first, second]] = [receiverOf(call), call.arguments];
    if (isResult(receiver) || isResult(first)) {
      const name = libraryCall(checker, call)?.name;
      return name === "isOk" || name === "isErr" ? (name === "isOk") === (holds === "ok") : undefined;
    }
    if (!found || !isError(first)) return undefined;
    const name = libraryCall(checker, call)?.name;
    if (name === undefined) return passesGuard(call, found);
    let tags: string[] = [];
    if (name === "hasTag" && second) {
      const query = checker.typeAt(second);
      const places = checker.elements(query) ? elementsIn(checker, query) : [query];
      const each = places.map((place) => literalsOf(checker, place));
      tags = each.every(({ length }) => length === 1) ? each.flat() : [];
    } else if (name === "is" && receiver)
      tags = returnTypesOf(checker, checker.typeAt(receiver)).flatMap((made) => tagsOf(checker, made));
    return isAmong(tagsIn(found.shape), tags);
  }

  function isTrue(node: TS.Expression): boolean | undefined {
    const kinds = ts.SyntaxKind;
    if (ts.isCallExpression(node)) return guardHolds(node);
    if (node.kind === kinds.TrueKeyword || (isObject && isError(node))) return true;
    if (node.kind === kinds.FalseKeyword) return false;
    if (!ts.isBinaryExpression(node)) return undefined;
    const {
      left,
      right,
      operatorToken: { kind },
    } = node;
    if (kind === kinds.EqualsEqualsEqualsToken || kind === kinds.EqualsEqualsToken) return equals(left, right);
    if (kind === kinds.ExclamationEqualsEqualsToken || kind === kinds.ExclamationEqualsToken)
      return not(equals(left, right));
    if (kind === kinds.InKeyword)
      return isObject && isError(right) && ts.isStringLiteralLike(left) && found.shape.required.includes(left.text)
        ? true
        : undefined;
    return isBinary(node, kinds.InstanceOfKeyword) && isError(left) ? isInstance(right) : undefined;
  }
  return { holds: isTrue, equals };
}
