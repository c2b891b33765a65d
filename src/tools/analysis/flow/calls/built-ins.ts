/** The built-ins that no model describes: they call a function in another way, or make an object of their arguments. */
import type { Checker } from "../../../compiler/checker.js";
import { ts } from "../../../compiler/syntax.js";
import { CALLED, ELEMENT } from "../../models/accesses.js";
import { builtInName, isOfFunction } from "../../models/built-ins.js";
import { checkerAt } from "../../program/counterparts.js";
import { nameOf } from "../../program/tree.js";
import { writeTo } from "../../program/writes.js";
import { mayHave } from "../accesses-in-code.js";
import { absent } from "../constants/search.js";
import { type Flow, fromEach, join, none, toArgument } from "../edges.js";
import { madeBy } from "../made.js";
import { type Call, calling, isCall, isElementAccess, isPhase, type Query, THROWN } from "../query.js";
import { NOT_COUNTED } from "../unknown.js";
import { errorsChangedBy } from "../writes/written.js";
import { type Application, fromModel, unknownResult } from "./applications.js";
import { argumentsAt, inside } from "./operands.js";
import { fromPromiseMethod } from "./promises.js";

/** The call that `f.call(...)` or `f.apply(...)` makes of `f`. */
export function indirectCallOf(name: string, { args }: Call): Call {
  const [receiver, ...others] = args ?? [];
  if (!args || receiver?.isSpread) return CALLED;
  if (name.endsWith("call")) return { ...calling(...others), receiver };
  const list = others.map((one) => one && { ...inside(one, [ELEMENT]), isSpread: true });
  return list.includes(undefined) ? { ...CALLED, receiver } : { ...calling(...list), receiver };
}

function fromFunctionMethod(checker: Checker, application: Application, name: string): Flow {
  const { call, path } = application;
  const { receiver: fn, args } = call;
  if (!fn) return unknownResult(checker, application);
  if (!name.endsWith("bind")) return toArgument(fn, [indirectCallOf(name, call), ...path]);
  const [later, ...rest] = path;
  if (isPhase(later)) return none("it runs nothing yet");
  const [receiver, ...first] = args ?? [];
  // What is passed later comes after what was bound, which would shift the index of a `passed`.
  if (!isCall(later) || (rest[0]?.kind === "passed" && first.length > 0)) return unknownResult(checker, application);
  return toArgument(fn, [{ kind: "call", args: args && later.args && [...first, ...later.args], receiver }, ...rest]);
}

/** `Object.assign(new Error(), { code })` makes an error of its own, with the fields of all its arguments. */
function fromAssign(checker: Checker, application: Application): Flow | undefined {
  const {
    call: { site, args = [] },
    path,
  } = application;
  const [access] = path;
  if (!site || checkerAt(checker, site) !== checker || args.some((one) => !one || one.isSpread)) return undefined;
  if (!access) {
    const [target] = args;
    // An error that was made elsewhere keeps its class, which its type here may not name.
    const isMadeHere = !target || ts.isNewExpression(target.node) || ts.isObjectLiteralExpression(target.node);
    const write = target && writeTo(target.node);
    return isMadeHere ? madeBy(checker, site) : join(toArgument(target, []), write && errorsChangedBy(checker, write));
  }
  const sources = args.filter(
    (one, i) =>
      one && (access.kind === "member" ? mayHave(checker, one.node, access.name) : i === 0 || access === ELEMENT),
  );
  if (access === THROWN) return NOT_COUNTED;
  return sources.length > 0
    ? fromEach(
        sources.filter((one) => one !== undefined),
        (one) => toArgument(one, path),
      )
    : absent(path, "no argument has it");
}

/** A member of a built-in error, as a class's base or by itself. */
export function fromErrorConstructor(checker: Checker, { node, path }: Query, call: Call): Flow | undefined {
  const [, access, ...rest] = path;
  if (
    access?.kind !== "member" ||
    isCall(rest[0]) ||
    !(nameOf(node) ?? "").endsWith("Error") ||
    !checker.isDefaultLibrary(node.getSourceFile())
  )
    return undefined;
  if (!["cause", "errors", "message", "name", "stack"].includes(access.name))
    return absent(rest, "an Error has no such field");
  const [options] = argumentsAt(call, 1);
  return access.name === "cause" && options && nameOf(node) !== "AggregateError"
    ? toArgument(options, [access, ...rest])
    : undefined;
}

/** The flow from a call of such a built-in; `undefined` for any other function. */
export function fromBuiltIn(checker: Checker, application: Application): Flow | undefined {
  const { signature, call, path } = application;
  const name = builtInName(checker, signature) ?? "";
  if (isOfFunction(name, "call|apply|bind")) return fromFunctionMethod(checker, application, name);
  if (name === "ObjectConstructor.assign") return fromAssign(checker, application);
  // Its model is for one level.
  if (name === "Array.flat" && call.args?.length !== 0 && isElementAccess(path[0]))
    return join(fromModel(checker, application), unknownResult(checker, application));
  const isEmpty = /^(?:(?:Weak)?Map|Set)Constructor\.$/.test(name)
    ? call.args?.length === 0
    : name === "ArrayConstructor." &&
      call.args?.length !== undefined &&
      signature.parameters.every((one) => !one.dotDotDotToken);
  if (isEmpty && isElementAccess(path[0])) return none("it starts empty");
  return fromPromiseMethod(checker, application, name);
}
