/** Turning what can throw into an Err. There are several ways, and the best that fits comes first. */
import type * as TS from "typescript";
import { returnsResult } from "../analysis/flow/throws/promising.js";
import { libraryCall } from "../analysis/models/library.js";
import { afterLastComments, indentAt, indentOf, lineEndOf, startWithComments } from "../analysis/program/layout.js";
import { isThenableType, returnedBy } from "../analysis/program/result-types.js";
import { Style } from "../analysis/program/style.js";
import {
  alternatives,
  closest,
  type FunctionNode,
  identifiersNamed,
  isAssignment,
  isBinary,
  isDeferred,
  isFunctionNode,
  isName,
  walk,
  wrapped,
} from "../analysis/program/tree.js";
import type { Checker } from "../compiler/checker.js";
import { ts } from "../compiler/syntax.js";
import { type Edit, replace } from "../editing/edits.js";
import { type Fix, inFile, type Written } from "./fix.js";
import { libraryValue } from "./imports.js";

/** A place that can throw. */
interface Site {
  readonly checker: Checker;
  readonly style: Style;
  readonly fn: FunctionNode;
  /** With its `await`, if it has one. */
  readonly whole: TS.Node;
  readonly isAwaited: boolean;
  readonly capturer: "fromPromise" | "fromThrowable";
  /** The same, as a Result or a ResultAsync. */
  readonly captured: Written;
}

const fixOf = ({ fn }: Pick<Site, "fn">, title: string, edits: readonly Edit[], used: readonly Written[]): Fix => ({
  title,
  edits: [...edits.map((edit) => inFile(fn, edit)), ...used.flatMap((one) => one.edits)],
});

const withCapturer = (site: Site, edits: readonly Edit[]): Fix[] => [
  fixOf(site, `Capture the ${site.isAwaited ? "rejection" : "throw"} with ${site.capturer}`, edits, [site.captured]),
];

/** An Err is returned as a ResultAsync where the function gives one. */
const asReturned = ({ checker, fn }: Pick<Site, "checker" | "fn">, failure: string): string =>
  !isDeferred(fn) && returnedBy(checker, fn).some((type) => isThenableType(checker, type))
    ? `${failure}.toAsync()`
    : failure;

/** The statement of a block that `node` is in, or the body of a function that has no block. */
const stepAround = (fn: FunctionNode, node: TS.Node): TS.Node | undefined =>
  closest(node, (one) => one === fn.body || ts.isBlock(one.parent));

/** Replaces the text of `step`, from `start` to `end`, with statements. A body that is an expression becomes a block. */
function asStatements({ fn, style }: Site, step: TS.Node, lines: readonly string[], start: number, end: number): Edit {
  const file = fn.getSourceFile();
  if (step !== fn.body) return { start, end, text: lines.join(lineEndOf(file) + indentOf(step)) };
  const outer = lineEndOf(file) + indentAt(file, step.pos);
  const inner = outer + style.indent;
  const isAfterArrow = file.text.slice(step.pos, start).trim() === "";
  const text = `${isAfterArrow ? " " : ""}{${inner}${lines.join(inner)}${outer}}`;
  return { start: isAfterArrow ? step.pos : start, end, text };
}

function inGenerator(site: Site): Fix[] {
  const { whole, captured } = site;
  const isAlone = ts.isVariableDeclaration(whole.parent) || ts.isExpressionStatement(whole.parent);
  return withCapturer(site, [replace(whole, isAlone ? `yield* ${captured.text}` : `(yield* ${captured.text})`)]);
}

/** `map((text) => parse(text))` becomes a step that can fail. */
function inMap(site: Site): Fix[] {
  const { checker, fn } = site;
  const call = fn.parent;
  if (!ts.isCallExpression(call) || !ts.isPropertyAccessExpression(call.expression)) return [];
  if (libraryCall(checker, call)?.name !== "map" || ts.isBlock(fn.body) || pauses(fn.body)) return [];
  const from = libraryValue(checker, fn, "fromThrowable");
  return withCapturer(site, [
    replace(call.expression.name, "andThen"),
    replace(fn.body, `${from.text}(() => ${fn.body.getText()})`),
  ]);
}

/** Whether `node` runs, and just once, each time that its parent does. */
function isSure(node: TS.Node): boolean {
  const { parent } = node;
  if (ts.isIfStatement(parent)) return parent.expression === node;
  const isChoice =
    alternatives(parent).length > 0 || (isAssignment(parent) && !isBinary(parent, ts.SyntaxKind.EqualsToken));
  if (isChoice) return parent.getStart() === node.getStart();
  if (ts.isExpression(parent)) return !(parent.flags & ts.NodeFlags.OptionalChain);
  const { VariableDeclaration, VariableDeclarationList, VariableStatement, PropertyAssignment } = ts.SyntaxKind;
  const isHolder = [VariableDeclaration, VariableDeclarationList, VariableStatement, PropertyAssignment].includes(
    parent.kind,
  );
  return isHolder || ts.isReturnStatement(parent) || ts.isExpressionStatement(parent);
}

/** A name, a literal or a type, or a part of an object that may be no more than those. */
const isInert = (node: TS.Node): boolean =>
  isName(node) || ts.isTypeNode(node) || ts.isPropertyAssignment(node) || !node.forEachChild(() => true);

/** Whether `node` always runs when `step` does, and before anything else in it that may have an effect. */
function runsFirst(step: TS.Node, node: TS.Node): boolean {
  const before: TS.Node[] = [];
  walk(step, (one) => {
    if (one.end <= node.getStart()) before.push(one);
  });
  return closest(node, (one) => one === step || !isSure(one)) === step && before.every(isInert);
}

function unusedName(file: TS.SourceFile): string {
  let name = "captured";
  for (let n = 2; identifiersNamed(file, name).length > 0; n++) name = `captured${n}`;
  return name;
}

/** The call moves to a statement of its own, and its Err is returned. */
function beforeItsStep(site: Site): Fix[] {
  const { fn, whole, isAwaited, captured, style } = site;
  const step = stepAround(fn, whole);
  if (!step || !runsFirst(step, whole)) return [];
  const { text } = fn.getSourceFile();
  const name = unusedName(fn.getSourceFile());
  const rest = `${text.slice(step.getStart(), whole.getStart())}${name}.value${text.slice(whole.end, step.end)}`;
  const lines = [
    `const ${name} = ${isAwaited ? "await " : ""}${captured.text}${style.end}`,
    `if (${name}.isErr()) return ${asReturned(site, name)}${style.end}`,
    ...(ts.isExpressionStatement(whole.parent) && whole.parent === step
      ? []
      : [step === fn.body ? `return ${rest}${style.end}` : rest]),
  ];
  return withCapturer(site, [asStatements(site, step, lines, step.getStart(), step.end)]);
}

/** The rest of the block goes in a `try`, as it may use what the statement declares. */
function inTry(site: Site): Fix[] {
  const { checker, fn, whole, style } = site;
  const step = stepAround(fn, whole);
  if (!step) return [];
  const last = ts.isBlock(step.parent) ? (step.parent.statements.at(-1) ?? step) : step;
  const file = fn.getSourceFile();
  const [start, end] =
    step === fn.body ? [step.getStart(), step.end] : [startWithComments(step), afterLastComments(file.text, last.end)];
  const [unit, code] = [style.indent, file.text.slice(start, end)];
  // The lines of a template are its value.
  const indented = code.includes("`") ? code : code.replace(/\n(?=[^\r\n])/g, `\n${unit}`);
  const [err, unexpected] = [libraryValue(checker, step, "err"), libraryValue(checker, step, "Unexpected")];
  const failure = asReturned(site, `${err.text}(new ${unexpected.text}(${style.braced("cause")}))`);
  const lines = [
    "try {",
    unit + (step === fn.body ? `return ${indented}${style.end}` : indented),
    "} catch (cause) {",
    `${unit}return ${failure}${style.end}`,
    "}",
  ];
  return [
    fixOf(site, "Capture the throw with try/catch", [asStatements(site, step, lines, start, end)], [err, unexpected]),
  ];
}

function asErr(checker: Checker, fn: FunctionNode, statement: TS.ThrowStatement): Fix {
  const err = libraryValue(checker, statement, "err");
  const { expression } = statement;
  const edits = [
    { start: statement.getStart(), end: expression.pos, text: "return" },
    replace(expression, asReturned({ checker, fn }, `${err.text}(${expression.getText()})`)),
  ];
  return fixOf({ fn }, "Return the error as an Err", edits, [err]);
}

/** Whether `node` awaits or yields, and so cannot move into a callback. */
const pauses = (node: TS.Node): boolean =>
  ts.isAwaitExpression(node) ||
  ts.isYieldExpression(node) ||
  (!ts.isFunctionLike(node) && node.forEachChild(pauses) === true);

/** `node` is what `no-untracked-throw` has reported. */
export function capturing(checker: Checker, node: TS.Node): Fix[] {
  const fn = closest(node, isFunctionNode);
  if (!fn) return [];
  const givesResult = fn.asteriskToken !== undefined || returnsResult(checker, fn);
  if (ts.isThrowStatement(node)) return givesResult ? [asErr(checker, fn, node)] : [];
  const { parent } = wrapped(node);
  const isAwaited = ts.isAwaitExpression(parent);
  const capturer = isAwaited ? "fromPromise" : "fromThrowable";
  const from = libraryValue(checker, node, capturer);
  const captured = {
    ...from,
    text: `${from.text}(${isAwaited ? parent.expression.getText() : `() => ${node.getText()}`})`,
  };
  const style = new Style(checker, fn.getSourceFile());
  const site: Site = { checker, style, fn, whole: isAwaited ? parent : node, isAwaited, capturer, captured };
  if (!isAwaited && pauses(node)) return givesResult ? inTry(site) : [];
  if (fn.asteriskToken) return [...inGenerator(site), ...inTry(site)];
  return givesResult ? [...beforeItsStep(site), ...inTry(site)] : inMap(site);
}
