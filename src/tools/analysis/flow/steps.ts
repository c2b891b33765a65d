/** A trace as the steps that a reader is shown. */
import type * as TS from "typescript";
import { memoIn } from "../../../support/memo.js";
import type { Checker } from "../../compiler/checker.js";
import { ts } from "../../compiler/syntax.js";
import { libraryCall } from "../models/library.js";
import { checkerAt } from "../program/counterparts.js";
import { contains, functionName, isFunctionNode, nameOf } from "../program/tree.js";
import type { Outcome } from "./answer.js";
import { type Described, isNode, type Link, linksOf, type Trace, traceThrough } from "./trace.js";

const MAX_TEXT = 100;

export function oneLine(text: string): string {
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

type Ending = keyof typeof ENDINGS;

/** What the last step of an outcome's trace says. */
export function endingOf(outcome: Outcome): Ending | undefined {
  if (outcome.kind !== "unknown" || outcome.reason === "uncounted") return undefined;
  // With no step of its own, its trace ends at one on its way, which was followed well enough.
  if (!outcome.trace?.last.isEnd) return undefined;
  return outcome.reason === "declared" ? "declared" : "lost";
}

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

function describe(checker: Checker, node: TS.Node, ending?: Ending): Described {
  const end = ending ? ` ${ENDINGS[ending]}` : "";
  if (ts.isSourceFile(node)) return at(node, 0, `the module${end}`);
  if (ts.isThrowStatement(node)) return at(node, node.getStart(), oneLine(node.getText().replace(/;$/, "")) + end);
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

function shownLinks(trace: Trace | undefined): Link[] {
  const links: Link[] = [];
  for (const link of linksOf(trace)) {
    const [before, { place, isMinor }] = [links.at(-1)?.place, link];
    const isShown =
      place === before || (isMinor && before && isNode(before) && isNode(place) && contains(before, place));
    if (!isShown) links.push(link);
  }
  return links;
}

export function stepsOf(checker: Checker, trace: Trace | undefined, ending?: Ending): Described[] {
  return shownLinks(trace).map(({ place }, i, { length }) => {
    if (!isNode(place)) return place;
    return ending && i === length - 1 ? describe(checker, place, ending) : described(checker, place);
  });
}

/** `outcome` with no tie to its project. */
export function frozen(checker: Checker, outcome: Outcome): Outcome {
  const links = shownLinks(outcome.trace);
  const places = stepsOf(checker, outcome.trace, endingOf(outcome));
  return {
    ...outcome,
    trace: traceThrough(links.map((link, i) => ({ ...link, isMinor: false, place: places[i] ?? link.place }))),
  };
}
