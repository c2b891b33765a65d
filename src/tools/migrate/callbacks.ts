/** A type argument of neverthrow's becomes the return type of the callback, where canfail infers it from. */
import type * as TS from "typescript";
import { isThenableType, returnTypesOf } from "../analysis/program/result-types.js";
import { isFunctionNode, unwrap } from "../analysis/program/tree.js";
import { ts } from "../compiler/syntax.js";
import { close, type Edit, insert } from "../editing/edits.js";
import type { Context } from "./rewrite.js";

/** Whether a callback returns a promise or a ResultAsync. */
export const isAsync = ({ checker }: Context, callback: TS.Expression | undefined): boolean =>
  callback !== undefined &&
  returnTypesOf(checker, checker.typeAt(callback)).some((type) => isThenableType(checker, type));

/** A function that is passed by name, or has a return type, needs none. `type` is asked only if it is needed. */
export function returning(callback: TS.Expression | undefined, type: () => string | undefined): Edit[] {
  const fn = callback && unwrap(callback);
  const text = fn && isFunctionNode(fn) && !fn.type ? type() : undefined;
  if (!fn || !isFunctionNode(fn) || text === undefined) return [];
  const source = fn.getSourceFile().text;
  const [only] = fn.parameters;
  const isBare =
    only && ts.isArrowFunction(fn) && source[fn.parameters.pos - 1] !== "(" ? true : only?.getStart() === fn.getStart();
  if (only && isBare) return [insert(only.getStart(), "("), close(only.end, `): ${text}`)];
  const closing = /^(?:\s|\/\/.*|\/\*[^]*?\*\/)*\)/.exec(source.slice(fn.parameters.end, fn.body.end))?.[0] ?? "";
  return [close(fn.parameters.end + closing.length, `: ${text}`)];
}
