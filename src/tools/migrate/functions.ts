/** neverthrow's functions, statics and constructors. */
import type * as TS from "typescript";
import { afterBlockComments } from "../analysis/program/layout.js";
import { membersOf, propertyType } from "../analysis/program/result-types.js";
import { isBinary } from "../analysis/program/tree.js";
import { ts } from "../compiler/syntax.js";
import { returning } from "./callbacks.js";
import { close, type Edit, insert, replace, typeArguments } from "../editing/edits.js";
import { callOf, type Context, typeTexts } from "./rewrite.js";
import { mayGivePromise, noticeInstanceOf } from "./hazards.js";

type Call = TS.CallExpression | TS.NewExpression | undefined;

const retyped = (call: Call, text?: string): Edit[] => (call ? typeArguments(call, text) : []);

/** `err<T, E>(e)` is `err<E>(e)`, and it needs its argument. */
const asErr = (call: Call): Edit[] => [
  ...retyped(call, typeTexts(call)[1]),
  ...(call?.arguments?.length === 0 ? [insert(call.end - 1, "undefined")] : []),
];

/** With no mapper, neverthrow's error is the thrown value, and canfail's would be `Unexpected`. */
function capturing(context: Context, node: TS.Node, name: string): Edit[] {
  const call = callOf(node);
  const [fn, mapper] = call?.arguments ?? [];
  const renamed = replace(node, context.name(name));
  // The calls of a constant that is set to it get their mapper where they are.
  if (ts.isBindingElement(node) || ts.isVariableDeclaration(node.parent)) return [renamed];
  if (!call || !fn || ts.isSpreadElement(fn))
    return [
      renamed,
      ...context.notice(
        node,
        `${name} gives Unexpected if it gets no mapper: pass (error) => error to keep the thrown value.`,
      ),
    ];
  if (name === "wrapThrowable" && mayGivePromise(context, fn))
    context.notice(
      fn,
      "wrapThrowable refuses a function that returns a promise, whose rejection it would miss: use fromAsyncThrowable.",
    );
  const error = typeTexts(call).slice(1).at(-1);
  const identity = context.style.arrow(
    "error",
    error === undefined || error === "unknown" ? "error" : `error as ${error}`,
  );
  const type = mapper && context.checker.typeAt(mapper);
  const mayBeAbsent = type && membersOf(context.checker, type).some((one) => one.flags & ts.TypeFlags.Undefined);
  if (!mapper)
    return [renamed, ...retyped(call), close(afterBlockComments(fn.getSourceFile().text, fn.end), `, ${identity}`)];
  if (!mayBeAbsent) return [renamed, ...retyped(call), ...returning(mapper, () => error)];
  if (mapper.getText() === "undefined") return [renamed, ...retyped(call), replace(mapper, identity)];
  const isTight = ts.isLeftHandSideExpression(mapper);
  return [
    renamed,
    ...retyped(call),
    insert(mapper.getStart(), isTight ? "" : "("),
    close(mapper.end, `${isTight ? "" : ")"} ?? (${identity})`),
  ];
}

function generator(context: Context, call: TS.CallExpression): Edit[] {
  // neverthrow 6 gives a native promise.
  const isPromise = propertyType(context.checker, context.checker.typeAt(call), "catch") !== undefined;
  return [
    ...retyped(call),
    ...(isPromise && !ts.isAwaitExpression(call.parent) ? [close(call.end, ".toPromise()")] : []),
  ];
}

const GUARDS: Partial<Record<string, string>> = { Ok: "isOk", Err: "isErr", ResultAsync: "isResultAsync" };

/** A class as a value: constructed, or tested for. */
function asClass(context: Context, node: TS.Node, exported: string): Edit[] | undefined {
  const { name } = context;
  const { parent } = node;
  if (isBinary(parent, ts.SyntaxKind.InstanceOfKeyword) && parent.right === node) {
    noticeInstanceOf(context, parent.left);
    return [
      insert(parent.getStart(), `${name(GUARDS[exported] ?? "")}(`),
      { start: parent.left.end, end: parent.end, text: ")" },
    ];
  }
  if (!ts.isNewExpression(parent) || parent.expression !== node) return undefined;
  const head = (text: string): Edit => ({ start: parent.getStart(), end: node.end, text });
  if (exported === "Ok") return [head(name("ok"))];
  if (exported === "Err") return [head(name("err")), ...asErr(parent)];
  const types = typeTexts(parent).join(", ");
  return [head(`${name("ResultAsync")}.from`), ...retyped(parent, types && `Promise<${name("Result")}<${types}>>`)];
}

/** `node` names `exported`, which may be a static such as `Result.combine`. */
export function rewriteFunction(context: Context, node: TS.Node, exported: string): Edit[] {
  const { name } = context;
  const call = callOf(node);
  const [value, error] = typeTexts(call);
  const to = (text: string): Edit => replace(node, text);
  const same = (): Edit =>
    to(exported.includes(".") ? `${name("ResultAsync")}.${exported.replace(/.*\./, "")}` : name(exported));

  switch (exported) {
    case "ok":
      return [same()];
    case "err":
      return [same(), ...asErr(call)];
    case "okAsync":
      return [to(`${name("ResultAsync")}.ok`)];
    case "errAsync":
      return [to(`${name("ResultAsync")}.err`), ...asErr(call)];
    case "fromPromise":
    case "ResultAsync.fromPromise":
      return [same(), ...retyped(call, `PromiseLike<${String(value)}>, ${String(error)}`)];
    case "fromSafePromise":
    case "ResultAsync.fromSafePromise":
      return [same(), ...retyped(call, `PromiseLike<${String(value)}>`)];
    case "fromThrowable":
    case "Result.fromThrowable":
      return capturing(context, node, "wrapThrowable");
    case "fromAsyncThrowable":
    case "ResultAsync.fromThrowable":
      return capturing(context, node, "fromAsyncThrowable");
    case "Result.combine":
      return [to(name("all")), ...retyped(call)];
    case "Result.combineWithAllErrors":
      return [to(name("zipOrAccumulate")), ...retyped(call)];
    case "ResultAsync.combineWithAllErrors":
      return [to(`${name("ResultAsync")}.zipOrAccumulate`), ...retyped(call)];
    case "ResultAsync.combine": {
      // `ResultAsync.all` would answer with the first Err to arrive, and not wait for the rest.
      const [settle, thenAll] = [`${name("ResultAsync")}.allSettled`, `.andThen(${name("all")})`];
      if (call) return [to(settle), ...retyped(call), close(call.end, thenAll)];
      const isArgument = ts.isCallExpression(node.parent);
      return [
        to(
          isArgument
            ? context.style.arrow("results", `${settle}(results)${thenAll}`)
            : `(((results: ${name("ResultAsync")}<unknown, unknown>[]) => ${settle}(results)${thenAll}) as typeof ${name("ResultAsync")}.all)`,
        ),
      ];
    }
    case "safeTry":
      return [same(), ...(call ? generator(context, call) : [])];
    default:
      return (
        (GUARDS[exported] === undefined ? undefined : asClass(context, node, exported)) ?? [
          to(
            node
              .getText()
              .replace(/^[^.]*(?=\.)|^[^.]*$/, (first) => (first === exported.split(".")[0] ? name(first) : first)),
          ),
          ...context.notice(node, `canfail has no ${exported} to use in this way, so it was left alone.`),
        ]
      );
  }
}
