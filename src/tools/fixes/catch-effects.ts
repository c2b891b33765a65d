/** Handling the effects of a compiler error with `catchTag`, at each place that hands them on. */
import type * as TS from "typescript";
import { listOf, sortedSet } from "../../support/text.js";
import type { Explanation } from "../analysis/diagnosis/explanation.js";
import { bodiesOf } from "../analysis/flow/ask.js";
import type { Query } from "../analysis/flow/query.js";
import { namesOf, tagsOf } from "../analysis/identity/effect-names.js";
import { ERR } from "../analysis/models/accesses.js";
import { GENERATOR_RUNNERS } from "../analysis/models/capturing.js";
import { libraryName } from "../analysis/models/library.js";
import { indentAt, indentOf, lineEndOf } from "../analysis/program/layout.js";
import { effectsOf, isResultType } from "../analysis/program/result-types.js";
import { Style } from "../analysis/program/style.js";
import {
  endOfChain,
  type FunctionNode,
  isFunctionNode,
  leavesOf,
  returnedExpressions,
  unwrap,
  walk,
} from "../analysis/program/tree.js";
import type { Checker } from "../compiler/checker.js";
import { ts } from "../compiler/syntax.js";
import { close, type Edit, insert } from "../editing/edits.js";
import { type FileEdit, type Fix, inFile } from "./fix.js";
import { throwingStub } from "./stubs.js";

/** The Results that leave a function: by `return`, or by `yield*`. */
function resultsOf(fn: FunctionNode): TS.Expression[] {
  const results = returnedExpressions(fn);
  walk(fn, (node) => {
    if (ts.isYieldExpression(node) && node.asteriskToken && node.expression) results.push(node.expression);
    return !ts.isFunctionLike(node);
  });
  return results;
}

/** The functions that `node` is or names. That of `safeFn` is its generator. */
function functionsAt(checker: Checker, node: TS.Node): FunctionNode[] {
  const given = (node as Partial<TS.VariableDeclaration>).initializer ?? node;
  const value = ts.isExpression(given) ? unwrap(given) : given;
  if (isFunctionNode(value)) return [value];
  if (ts.isCallExpression(value) && GENERATOR_RUNNERS.has(libraryName(checker, value) ?? ""))
    return value.arguments.slice(0, 1).flatMap((body) => functionsAt(checker, body));
  return bodiesOf(checker, value).filter(isFunctionNode);
}

function resultsAt(checker: Checker, { node, path }: Query): TS.Expression[] {
  const [first, ...rest] = path;
  if (first === ERR) return ts.isExpression(node) ? [node] : [];
  if (first?.kind === "call" && rest[0] === ERR) return functionsAt(checker, node).flatMap(resultsOf);
  return [];
}

/** The `.name` of each call in the chain that ends with `node`, the last first. */
function stepsOf(node: TS.Node): TS.PropertyAccessExpression[] {
  const callee = ts.isCallExpression(node) ? node.expression : undefined;
  return callee && ts.isPropertyAccessExpression(callee) ? [callee, ...stepsOf(callee.expression)] : [];
}

const gapOf = ({ expression, name }: TS.PropertyAccessExpression): string =>
  name.getSourceFile().text.slice(expression.end, name.getStart());

/** As formatters have it, a chain has a line for each step, unless the stub ends a short one. `breaks` make it so. */
function layoutAfter(result: TS.Expression, style: Style): { gap: string; indent: string; breaks: Edit[] } {
  const file = result.getSourceFile();
  const { parent } = result;
  const isReceiver = ts.isPropertyAccessExpression(parent) && ts.isCallExpression(parent.parent);
  const chain = isReceiver ? endOfChain(parent.parent) : result;
  const steps = stepsOf(chain);
  const [gap, indent] = steps.map((step) => /\r?\n([ \t]*)(?=\??\.$)/.exec(gapOf(step))).find(Boolean) ?? [];
  if (gap !== undefined && indent !== undefined) return { gap, indent, breaks: [] };
  const hasHeadCall = ts.isCallExpression(steps.at(-1)?.expression ?? chain);
  const isShort = !isReceiver && steps.length + Number(hasHeadCall) < 2;
  if (isShort || chain.getText().includes("\n")) return { gap: "", indent: indentAt(file, result.end), breaks: [] };
  const inner = indentOf(chain) + style.indent;
  const line = lineEndOf(file) + inner;
  return { gap: line, indent: inner, breaks: steps.map((step) => insert(step.expression.end, line)) };
}

function catching(checker: Checker, result: TS.Expression, tags: readonly string[]): FileEdit[] {
  const file = result.getSourceFile();
  const style = new Style(checker, file);
  const { gap, indent, breaks } = layoutAfter(result, style);
  const texts = tags.map((tag) => style.quoted(tag));
  const tag = texts.length > 1 ? `[${texts.join(", ")}]` : texts.join();
  const call = `.catchTag(${tag}, ${throwingStub(file, style, indent)})`;
  const isNow = isResultType(checker, checker.typeAt(result));
  const step = gap + (isNow ? call : `.then(${style.arrow("result", `result${call}`)})`);
  const edits = ts.isLeftHandSideExpression(result)
    ? [close(result.end, step)]
    : [insert(result.getStart(), "("), close(result.end, `)${step}`)];
  return [...edits, ...breaks].map((edit) => inFile(result, edit));
}

export function catchingEffects(checker: Checker, { source, names }: Explanation): Fix[] {
  const isMeant = (effect: TS.Type): boolean => namesOf(checker, effect).some((name) => names.includes(name));
  const tagsIn = (result: TS.Expression): string[] =>
    sortedSet(
      effectsOf(checker, checker.typeAt(result))
        .filter(isMeant)
        .flatMap((effect) => tagsOf(checker, effect)),
    );
  const results = (source?.starts ?? []).flatMap((start) => resultsAt(checker, start)).flatMap(leavesOf);
  const edits = results.flatMap((result) =>
    tagsIn(result).length > 0 ? catching(checker, result, tagsIn(result)) : [],
  );
  return edits.length > 0 ? [{ title: `Handle ${listOf(names)} with catchTag`, edits }] : [];
}
