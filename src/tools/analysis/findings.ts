/** What `check` gives: places, steps and findings as plain data. */
import type * as TS from "typescript";
import type { Checker } from "../compiler/checker.js";
import { ts } from "../compiler/syntax.js";
import { relativePath } from "../../support/paths.js";
import { compareText } from "../../support/text.js";
import { libraryCall } from "./library.js";
import { checkerAt } from "./sources.js";
import { pathsTo, type Start, type Step as TraceStep } from "./trace/search.js";
import { functionName, isFunctionNode, nameOf } from "./tree.js";

export interface Place {
  readonly file: string;
  readonly line: number;
  readonly column: number;
}

export interface Step extends Place {
  readonly text: string;
}

export interface Finding extends Place {
  readonly rule: string;
  readonly severity: "error" | "warning";
  readonly message: string;
  /** What to do about it. */
  readonly advice?: string;
  readonly effects: readonly string[];
  /** A path for each effect that has one. */
  readonly traces: readonly (readonly Step[])[];
}

/** Where the effects of one function come from. */
export interface Origins {
  readonly function: string;
  readonly effects: readonly { readonly effect: string; readonly paths: readonly (readonly Step[])[] }[];
}

const MAX_TEXT = 100;

export function placeAt(root: string, file: TS.SourceFile, position: number): Place {
  const { line, character } = file.getLineAndCharacterOfPosition(position);
  return { file: relativePath(root, file.fileName), line: line + 1, column: character + 1 };
}

export const placeOf = (root: string, node: TS.Node): Place => placeAt(root, node.getSourceFile(), node.getStart());

export const comparePlaces = (a: Place, b: Place): number =>
  compareText(a.file, b.file) || a.line - b.line || a.column - b.column;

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

export function toStep(checker: Checker, root: string, { node, ending }: TraceStep): Step {
  const file = node.getSourceFile();
  if (ending && !(ts.isExpression(node) && !isFunctionNode(node))) {
    const name = (node as TS.NamedDeclaration).name ?? node;
    const owner = ts.isParameter(node)
      ? "the parameter "
      : ts.isClassLike(node.parent) || ts.isInterfaceDeclaration(node.parent)
        ? `${nameOf(node.parent) ?? "default"}.`
        : "";
    return {
      ...placeOf(root, name),
      text: `${owner}${name === node ? functionName(node) : oneLine(name.getText())} ${ENDINGS[ending]}`,
    };
  }
  // A method of a Result stands at the end of a chain, which has steps of its own.
  const isChained =
    ts.isCallExpression(node) &&
    ts.isPropertyAccessExpression(node.expression) &&
    libraryCall(checkerAt(checker, node), node)?.owner;
  const start = isChained ? node.expression.name.getStart() : node.getStart();
  const text = oneLine(file.text.slice(start, node.end));
  return { ...placeAt(root, file, start), text: ending ? `${text} ${ENDINGS[ending]}` : text };
}

/** The shortest path to each of `names`, from a value that has `effects`. */
export const tracesOf = (
  checker: Checker,
  root: string,
  starts: readonly Start[],
  names: readonly string[],
  effects: readonly TS.Type[],
): Step[][] =>
  names
    .flatMap((name) => pathsTo(checker, starts, name, effects, 1))
    .map((path) => path.map((step) => toStep(checker, root, step)));
