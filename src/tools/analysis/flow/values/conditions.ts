/** How the tests on a variable come out, given that it holds a certain Result or error. */
import type * as TS from "typescript";
import type { Checker } from "../../../compiler/checker.js";
import { ts } from "../../../compiler/syntax.js";
import { literalsOf, tagsOf } from "../../identity/effect-names.js";
import { homeOf, isOfKind, literalText, tagsIn } from "../../identity/shapes.js";
import { libraryCall } from "../../models/library.js";
import { elementsIn, returnTypesOf } from "../../program/result-types.js";
import { declarationsAt, symbolOf } from "../../program/symbols.js";
import { fieldReadBy, isBinary, receiverOf, unwrap } from "../../program/tree.js";
import type { FoundError } from "../answer.js";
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

export function conditionsOn(checker: Checker, { uses, isConstant, holds, found }: Held): Conditions {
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
    else if (found && Object.hasOwn(found.shape.discriminants, name) && isError(owner))
      possible = found.shape.discriminants[name];
    const text = possible && literalText(checker, checker.typeAt(value));
    return possible && text !== undefined ? isAmong(possible, [text]) : undefined;
  }
  const equals: Conditions["equals"] = (a, b) => fieldEquals(a, b) ?? fieldEquals(b, a);

  function isInstance(kind: TS.Expression): boolean | undefined {
    const symbol = symbolOf(checker, unwrap(kind));
    if (!found || !symbol || !(symbol.flags & ts.SymbolFlags.Class)) return undefined;
    if (isOfKind(found.shape, symbol.name, homeOf(checker, symbol)))
      return found.shape.kind === "class" ? true : undefined;
    return found.kind === "known" ? false : undefined;
  }

  function guardHolds(call: TS.CallExpression): boolean | undefined {
    const [receiver, [first, second]] = [receiverOf(call), call.arguments];
    if (isResult(receiver) || isResult(first)) {
      const name = libraryCall(checker, call)?.name;
      return name === "isOk" || name === "isErr" ? (name === "isOk") === (holds === "ok") : undefined;
    }
    if (!found || !isError(first)) return undefined;
    const name = libraryCall(checker, call)?.name;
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
    if (node.kind === kinds.TrueKeyword) return true;
    if (!ts.isBinaryExpression(node)) return undefined;
    const {
      left,
      right,
      operatorToken: { kind },
    } = node;
    if (kind === kinds.EqualsEqualsEqualsToken || kind === kinds.EqualsEqualsToken) return equals(left, right);
    if (kind === kinds.ExclamationEqualsEqualsToken || kind === kinds.ExclamationEqualsToken)
      return not(equals(left, right));
    return isBinary(node, kinds.InstanceOfKeyword) && isError(left) ? isInstance(right) : undefined;
  }
  return { holds: isTrue, equals };
}
