/**
 * The errors that are gathered in a list, or taken from one:
 *
 *     issues.push("The name is missing"); return err(new Invalid(issues));
 *     for (const [test, message] of RULES) if (!test(text)) return err(message);
 */
import type * as TS from "typescript";
import { memoOn } from "../../../../support/memo.js";
import type { Checker } from "../../../compiler/checker.js";
import { ts } from "../../../compiler/syntax.js";
import { isSentence } from "../../identity/constants.js";
import { lifeOf } from "../../program/references.js";
import { declarationsAt } from "../../program/symbols.js";
import {
  isFunctionNode,
  isVariable,
  receiverOf,
  startOfChain,
  unwrap,
  valueNodesOf,
  type Variable,
} from "../../program/tree.js";

/** The code in an expression, less the functions that are written there. */
function partsOf(node: TS.Node): TS.Node[] {
  const parts = [node];
  for (const part of parts) if (!isFunctionNode(part)) part.forEachChild((child) => void parts.push(child));
  return parts;
}

function startsAsList({ initializer }: Variable): TS.ArrayLiteralExpression | undefined {
  const first = initializer && unwrap(initializer);
  return first && ts.isArrayLiteralExpression(first) ? first : undefined;
}

/** What is written or pushed into a variable that starts as a list. */
function itemsOf(checker: Checker, variable: Variable): TS.Expression[] {
  const first = startsAsList(variable);
  if (!first) return [];
  const pushed = [...lifeOf(checker, variable).uses].flatMap(({ parent }) => {
    const isAdding = ts.isPropertyAccessExpression(parent) && /^(?:push|unshift)$/.test(parent.name.text);
    return isAdding && ts.isCallExpression(parent.parent) ? [...parent.parent.arguments] : [];
  });
  return [...first.elements, ...pushed].filter((one) => !ts.isSpreadElement(one));
}

/** What a variable is a part or an element of. */
function sourceOf(variable: TS.Node): TS.Expression | undefined {
  const { parent } = variable;
  if (ts.isBindingElement(variable)) return sourceOf(parent.parent);
  if (ts.isParameter(variable)) return ts.isCallExpression(parent.parent) ? receiverOf(parent.parent) : undefined;
  if (!ts.isVariableDeclaration(variable)) return undefined;
  return ts.isForOfStatement(parent.parent) ? parent.parent.expression : variable.initializer;
}

const variableAt = (checker: Checker, node: TS.Node): Variable | undefined =>
  ts.isIdentifier(node)
    ? declarationsAt(checker, node)
        .filter(isVariable)
        .find((one) => one.getSourceFile() === node.getSourceFile())
    : undefined;

/** The sentences in the rows of the list that `variable` is taken from. */
function sentencesBehind(checker: Checker, variable: Variable, seen = new Set([variable])): TS.Expression[] {
  const source = sourceOf(variable);
  const outer = source && variableAt(checker, startOfChain(source));
  if (!outer || seen.has(outer)) return [];
  const rows = itemsOf(checker, outer);
  if (rows.length === 0) return sentencesBehind(checker, outer, seen.add(outer));
  return rows.flatMap(partsOf).flatMap((one) => (ts.isStringLiteralLike(one) && isSentence(one.text) ? one : []));
}

const declaresList = memoOn((file: TS.SourceFile): boolean =>
  valueNodesOf(file).some((node) => isVariable(node) && startsAsList(node)),
);

/** The items that go into `error`, from the lists of its own file. */
export function itemsBehind(checker: Checker, error: TS.Node): TS.Expression[] {
  if (!declaresList(error.getSourceFile())) return [];
  const isRead = (node: TS.Node): boolean =>
    ts.isIdentifier(node) && !(ts.isPropertyAccessExpression(node.parent) && node.parent.name === node);
  return partsOf(error)
    .filter(isRead)
    .flatMap((name) => variableAt(checker, name) ?? [])
    .flatMap((variable) => {
      // A list at the top of a file is a table, which a message may quote: `Use one of ${FORMATS.join()}`.
      const gathered = lifeOf(checker, variable).scope ? itemsOf(checker, variable) : [];
      return gathered.length > 0 ? gathered : sentencesBehind(checker, variable);
    });
}
