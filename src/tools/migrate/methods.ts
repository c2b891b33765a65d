/** The methods of neverthrow's Result and ResultAsync. Most have the same name and meaning in canfail. */
import type * as TS from "typescript";
import { isThenableType, membersOf, propertyType } from "../analysis/program/result-types.js";
import { declarationsAt } from "../analysis/program/symbols.js";
import { dottedName, isWrapper } from "../analysis/program/tree.js";
import { ts } from "../compiler/syntax.js";
import { isAsync, returning } from "./callbacks.js";
import { close, type Edit, replace, typeArguments } from "../editing/edits.js";
import { type Access, callOf, type Context, isNeverthrow, keyOf, typeTexts } from "./rewrite.js";
import { noticeTiming } from "./hazards.js";

const UNWRAPS = new Map([
  ["_unsafeUnwrap", ["expect", "Expected an Ok"]],
  ["_unsafeUnwrapErr", ["expectErr", "Expected an Err"]],
]);
const RENAMED = new Set([...UNWRAPS.keys(), "safeUnwrap", "asyncAndThrough"]);

const isResult = ({ checker }: Context, type: TS.Type): boolean =>
  membersOf(checker, type).some(
    (member) => propertyType(checker, member, "mapErr") && propertyType(checker, member, "andThen"),
  );

function moveTypeArguments(context: Context, call: TS.CallExpression, access: Access): Edit[] {
  const { checker, name } = context;
  const method = keyOf(access).text;
  const [first, second] = call.arguments;
  const [a = "unknown", b] = typeTexts(call);
  const [written] = call.typeArguments ?? [];
  const isLater = isThenableType(checker, checker.typeAt(access.expression));

  const step = (): string | undefined => {
    if (b === undefined && written && isResult(context, checker.typeAt(written))) return a;
    // One argument is the error alone. For `orElse` in neverthrow 6 and 7, the value's type is left to inference.
    if (b === undefined && method === "orElse") return undefined;
    const channels = b === undefined ? `unknown, ${a}` : `${a}, ${b}`;
    const sync = (): string => `${name("Result")}<${channels}>`;
    if (!isAsync(context, first)) return sync();
    return `${isLater ? `${sync()} | ` : ""}${name("ResultAsync")}<${channels}>`;
  };
  const plain = (): string => (isAsync(context, first) && (isLater || method === "asyncMap") ? `Promise<${a}>` : a);

  if (method === "then") return [];
  const removed = typeArguments(call, undefined);
  if (method === "match") return [...removed, ...returning(first, () => a), ...returning(second, () => b ?? a)];
  if (method === "unwrapOr")
    return [...removed, ...(first && ts.isLeftHandSideExpression(first) ? [close(first.end, ` as ${a}`)] : [])];
  return [...removed, ...returning(first, /^(?:map|mapErr|asyncMap)$/.test(method) ? plain : step)];
}

const renaming = (access: Access, text: string): Edit =>
  ts.isPropertyAccessExpression(access)
    ? replace(access.name, text)
    : { start: access.expression.end, end: access.end, text: `${access.questionDotToken ? "?." : "."}${text}` };

export function rewriteMethod(context: Context, access: Access): Edit[] {
  const method = keyOf(access).text;
  const call = callOf(access);
  if (
    call &&
    /^async(?:Map|AndThen|AndThrough)$/.test(method) &&
    declarationsAt(context.checker, keyOf(access)).some(isNeverthrow)
  )
    noticeTiming(context, call, keyOf(access));
  if (
    (!RENAMED.has(method) && !call?.typeArguments) ||
    !declarationsAt(context.checker, keyOf(access)).some(isNeverthrow)
  )
    return [];
  const leftAlone = (): Edit[] =>
    context.notice(keyOf(access), `canfail has no ${method} to use in this way, so it was left alone.`);
  if (!call) return leftAlone();

  const [renamed, message] = UNWRAPS.get(method) ?? [];
  if (renamed !== undefined) {
    return [
      renaming(access, renamed),
      { start: call.arguments.pos, end: call.arguments.end, text: context.style.quoted(String(message)) },
    ];
  }
  if (method === "safeUnwrap") {
    let user: TS.Node = call.parent;
    while (isWrapper(user)) user = user.parent;
    const between = access.getSourceFile().text.slice(access.expression.end, keyOf(access).getStart());
    const start = /^\s*[.[]$/.test(between) ? access.expression.end : keyOf(access).getStart() - 1;
    return ts.isYieldExpression(user) && !access.questionDotToken ? [{ start, end: call.end, text: "" }] : leftAlone();
  }
  const moved = call.typeArguments ? moveTypeArguments(context, call, access) : [];
  return method === "asyncAndThrough" ? [renaming(access, "toAsync().andThrough"), ...moved] : moved;
}

/** No rewrite can keep the JSON form of a Result, so each place that writes one is listed. */
export function noticeJson(context: Context, call: TS.CallExpression): Edit[] {
  const [value] = call.arguments;
  if (!value || !/^JSON\.stringify$|\.(?:json|send)$/.test(dottedName(call.expression))) return [];
  const { checker } = context;
  const holds = (type: TS.Type, depth: number): boolean =>
    membersOf(checker, type).some((member) => {
      if (!(member.flags & ts.TypeFlags.Object)) return false;
      const mark = checker.property(member, "_unsafeUnwrap");
      if (mark || depth === 2) return mark !== undefined;
      return (checker.elements(member) ?? checker.properties(member).map((one) => checker.typeOfSymbol(one))).some(
        (part) => holds(part, depth + 1),
      );
    });
  return holds(checker.typeAt(value), 0)
    ? context.notice(
        call,
        "The JSON of a Result now has _tag and _schemaVersion beside value or error: check whatever reads it.",
      )
    : [];
}
