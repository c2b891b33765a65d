/** An inferred union of Errs, given to a helper that is generic in its error: the compiler infers only one of them. */
import type * as TS from "typescript";
import { listOf } from "../../../support/text.js";
import type { Checker } from "../../compiler/checker.js";
import { ts } from "../../compiler/syntax.js";
import { effectNames } from "../identity/effect-names.js";
import { CALLED, ERR } from "../models/accesses.js";
import { calledDeclaration } from "../models/library.js";
import { channelsOf, effectsOf, isResultLike, returnTypesOf } from "../program/result-types.js";
import { closest, contains, dottedName, isFunctionNode, returnedExpressions, unwrap } from "../program/tree.js";
import { type Explanation, shortText } from "./explanation.js";

const isArgument = (node: TS.Node): node is TS.Expression =>
  !ts.isSourceFile(node) && ts.isCallExpression(node.parent) && node.parent.expression !== node;

/** The compiler marks the argument, or else what an inline function returns. */
function isAbout(argument: TS.Expression, node: TS.Node): boolean {
  const inner = unwrap(argument);
  return !isFunctionNode(inner) || node === inner || returnedExpressions(inner).some((one) => contains(one, node));
}

/** The type of the parameter that takes `argument`, as it is declared. */
function declaredTypeOf(checker: Checker, call: TS.CallExpression, argument: TS.Expression): TS.Type | undefined {
  const helper = calledDeclaration(checker, call);
  if (!helper || !ts.isFunctionLike(helper) || !helper.typeParameters || call.typeArguments) return undefined;
  const parameters = helper.parameters.filter(({ name }) => name.getText() !== "this");
  const parameter = parameters[call.arguments.indexOf(argument)];
  return parameter && checker.typeAt(parameter.name);
}

export function explainInferredUnion(checker: Checker, node: TS.Node): Explanation[] {
  const argument = closest(node, isArgument);
  if (!argument || !isAbout(argument, node)) return [];
  const call = argument.parent as TS.CallExpression;
  const declared = declaredTypeOf(checker, call, argument);
  if (!declared) return [];

  const isFunction = !isResultLike(checker, declared);
  const resultOf = (type: TS.Type): TS.Type | undefined => (isFunction ? returnTypesOf(checker, type).at(-1) : type);
  const [expected, actual] = [resultOf(declared), resultOf(checker.typeAt(argument))];
  if (!expected || !actual) return [];
  const isGeneric = effectsOf(checker, expected).some((effect) => effect.flags & ts.TypeFlags.TypeParameter);
  const unions = new Set(channelsOf(checker, actual, "err").filter((union) => !(union.flags & ts.TypeFlags.Never)));
  if (!isGeneric || unions.size < 2) return [];

  const effects = effectsOf(checker, actual);
  const names = effectNames(checker, effects);
  const text = shortText(argument);
  return [
    {
      rule: "undeclared-effect",
      node: argument,
      message: `${text ?? "This argument"} can fail with ${listOf(names)}, which are inferred apart, so ${dottedName(call.expression) || "the call"} cannot take them as one union.`,
      advice: `Pass unify(${text ?? "..."}).`,
      names,
      source: { starts: [{ node: argument, path: isFunction ? [CALLED, ERR] : [ERR] }], effects },
      isWhole: true,
    },
  ];
}
