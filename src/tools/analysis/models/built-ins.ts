/** The built-ins whose signatures say too little: they are typed with `any`, or with a computed type. */
import type * as TS from "typescript";
import { memoIn } from "../../../support/memo.js";
import type { Checker } from "../../compiler/checker.js";
import { ts } from "../../compiler/syntax.js";
import { calleeOf, dottedName, type Invocation, nameOf } from "../program/tree.js";
import { ELEMENT, type Position, VALUE_OF_ENTRY } from "./accesses.js";
import { argument, type CallModel, type Port, receiver } from "./call-model.js";
import { calledDeclaration } from "./library.js";
import { modelOfSignature } from "./signatures.js";

const giving = (...passages: [from: Port, to?: Position][]): Partial<CallModel> => ({
  gives: passages.map(([from, to = []]) => ({ from, to })),
  opaque: [],
});

const SAME = giving([argument(0)]);
const ANY_OF = giving([argument(0, ELEMENT)]);
const ALL_ARGUMENTS: Port = { operand: 0, isRest: true, at: [] };

const MODELS = new Map<string, Partial<CallModel>>([
  ["PromiseConstructor.resolve", SAME],
  ["PromiseConstructor.all", SAME],
  ["PromiseConstructor.race", ANY_OF],
  ["PromiseConstructor.any", ANY_OF],
  ["ObjectConstructor.freeze", SAME],
  ["ObjectConstructor.seal", SAME],
  ["ObjectConstructor.assign", giving([ALL_ARGUMENTS])],
  ["ObjectConstructor.values", giving([argument(0, ELEMENT), [ELEMENT]])],
  ["ObjectConstructor.entries", giving([argument(0, ELEMENT), VALUE_OF_ENTRY])],
  ["ObjectConstructor.fromEntries", giving([argument(0, ...VALUE_OF_ENTRY), [ELEMENT]])],
  // Its traps may give anything in place of what the target has.
  ["ProxyConstructor.", { isAltered: true }],
  ["Array.flat", giving([receiver(ELEMENT), [ELEMENT]], [receiver(ELEMENT, ELEMENT), [ELEMENT]])],
]);

/** As `Array.map`, for a method of the standard library. */
export function builtInName(checker: Checker, declaration: TS.Node): string | undefined {
  const owner = declaration.parent;
  if (!ts.isInterfaceDeclaration(owner) || !checker.isDefaultLibrary(owner.getSourceFile())) return undefined;
  return `${owner.name.text.replace(/^Readonly|Like$/, "")}.${nameOf(declaration) ?? ""}`;
}

/** What a function with no body does with its arguments. */
export const modelOf = memoIn((checker: Checker, signature: TS.SignatureDeclaration): CallModel => {
  const name = builtInName(checker, signature) ?? "";
  return { ...modelOfSignature(checker, signature), ...MODELS.get(name) };
});

/** Whether a built-in calls its callbacks before it returns. */
export const isEager = (name: string): boolean =>
  /^(?:Array|Map|Set|String|JSON|(?:Array|Object|Map)Constructor)\./.test(name);

export const isReordering = (name: string): boolean =>
  /^Array\.(?:reverse|sort|shift|unshift|splice|copyWithin)$/.test(name);

/** Whether a function runs its callback in a later turn, where nothing of its caller is left to throw into. */
export const isScheduler = (signature: TS.Node): boolean =>
  /^(?:set(?:Timeout|Interval|Immediate)|queueMicrotask|nextTick|request(?:AnimationFrame|IdleCallback)|addEventListener)$/.test(
    nameOf(signature) ?? "",
  );

export const isOfFunction = (name: string | undefined, method: string): boolean =>
  new RegExp(`^\\w*Function\\.(?:${method})$`).test(name ?? "");

/** Whether `site` is `f.call(...)` or `f.apply(...)`. */
export function isIndirectCall(checker: Checker, site: Invocation): boolean {
  const declaration = /(?:^|\.)(?:call|apply)$/.test(dottedName(calleeOf(site)))
    ? calledDeclaration(checker, site)
    : undefined;
  return declaration !== undefined && isOfFunction(builtInName(checker, declaration), "call|apply");
}

/** As `retry<T>(run: () => Promise<T>): Promise<T>`, which must have run its callback to have the value. */
export function givesValueOfCallback(checker: Checker, signature: TS.Node | undefined): boolean {
  const gives = signature && ts.isFunctionLike(signature) ? modelOf(checker, signature).gives : [];
  return gives.some(({ from, to }) => from.at[0]?.kind === "call" && to.length === 0);
}
