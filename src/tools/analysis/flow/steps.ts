/** A trace as the steps that a reader is shown. */
import type * as TS from "typescript";
import type { Checker } from "../../compiler/checker.js";
import { ts } from "../../compiler/syntax.js";
import { memoIn } from "../../../support/memo.js";
import { libraryCall } from "../models/library.js";
import { checkerAt } from "../program/counterparts.js";
import { contains, functionName, isFunctionNode, nameOf } from "../program/tree.js";
import type { Found } from "./query.js";
import { type Described, isNode, joined, type Link, linksOf, type Trace, traceOf } from "./trace.js";

const MAX_TEXT = 100;

function oneLine(text: string): string {
  const flat = text
    .slice(0, 20 * MAX_TEXT)
    .replace(/(?<=[([])\s*\n\s*|,?\s*\n\s*(?=[)\].])/g, "")
    .replace(/\s*\n\s*/g, " ");
  const characters = Array.from(flat);
  return characters.length > MAX_TEXT ? `${characters.slice(0, MAX_TEXT - 3).join("")}...` : flat;
}

const ENDINGS = {
  declared: "is declared with it, and has no body to read",
  unmade: "is declared with it, and never makes it",
  lost: "cannot be followed further",
};

function at(node: TS.Node, position: number, text: string): Described {
  const file = node.getSourceFile();
  const { line, character } = file.getLineAndCharacterOfPosition(position);
  return { file: file.fileName, line: line + 1, column: character + 1, text };
}

function declarationText(node: TS.Node, name: TS.Node): string {
  const own = name === node ? functionName(node) : oneLine(name.getText());
  if (ts.isParameter(node)) return `the parameter ${own}`;
  const isMember = ts.isClassLike(node.parent) || ts.isInterfaceDeclaration(node.parent);
  return isMember ? `${nameOf(node.parent) ?? "default"}.${own}` : own;
}

function describe(checker: Checker, node: TS.Node, ending?: keyof typeof ENDINGS): Described {
  const end = ending ? ` ${ENDINGS[ending]}` : "";
  if (!ts.isExpression(node) || (ending && isFunctionNode(node))) {
    const name = (node as TS.NamedDeclaration).name ?? node;
    return at(name, name.getStart(), declarationText(node, name) + end);
  }
  // A method of a Result stands at the end of a chain, which has steps of its own.
  const isChained =
    ts.isCallExpression(node) &&
    ts.isPropertyAccessExpression(node.expression) &&
    libraryCall(checkerAt(checker, node), node)?.owner;
  const start = isChained ? node.expression.name.getStart() : node.getStart();
  return at(node, start, oneLine(node.getSourceFile().text.slice(start, node.end)) + end);
}

/** Many paths share a step. */
const described = memoIn((checker: Checker, node: TS.Node) => describe(checker, node));

export function stepsOf(checker: Checker, trace: Trace | undefined, ending?: keyof typeof ENDINGS): Described[] {
  const places: Link["place"][] = [];
  for (const { place, isMinor } of linksOf(trace)) {
    const before = places.at(-1);
    const isShown =
      place === before || (isMinor && before && isNode(before) && isNode(place) && contains(before, place));
    if (!isShown) places.push(place);
  }
  return places.map((place, i) => {
    if (!isNode(place)) return place;
    return ending && i === places.length - 1 ? describe(checker, place, ending) : described(checker, place);
  });
}

/** `found` with no tie to its project. */
export const frozen = (checker: Checker, found: Found): Found => ({
  ...found,
  trace: stepsOf(checker, found.trace, found.ending).reduce<Trace | undefined>(
    (all, step) => joined(all, traceOf(step)),
    undefined,
  ),
});
