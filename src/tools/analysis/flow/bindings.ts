/** Which call a parameter belongs to, as the search goes into a function and out of it. */
import type * as TS from "typescript";
import { memoOn } from "../../../support/memo.js";
import { ts } from "../../compiler/syntax.js";
import { closest, contains, hasOwnThis, isStatic } from "../program/tree.js";
import { type Argument, type Binding, type Call, calling, isCall, type Path, type Slot, soughtBy } from "./query.js";

/** The function whose call says what a parameter, or a `this`, is. For a constructor and a field, that is the class. */
export function binderOf(parameter: TS.Node): TS.Node {
  const isOwner = (node: TS.Node): boolean =>
    !ts.isSourceFile(node) && (hasOwnThis(node) || ts.isClassLike(node.parent));
  const owner = ts.isParameter(parameter) ? parameter.parent : closest(parameter, isOwner);
  if (!owner) return parameter.getSourceFile();
  const isPartOfNew = ts.isConstructorDeclaration(owner) || (ts.isPropertyDeclaration(owner) && !isStatic(owner));
  return isPartOfNew ? owner.parent : owner;
}

export function binds(binding: Binding, parameter: TS.Node): boolean {
  if (binding.kind === "outside") return true;
  const binder = binderOf(parameter);
  if (binding.kind === "call") return binder === binding.fn && !binding.call.isOpen;
  return (!binding.of || isInScopeOf(binder, binding.of)) && !(binding.shared && isInScopeOf(binder, binding.shared));
}

const operandsOf = ({ args = [], receiver }: Call): Argument[] =>
  [receiver, ...args].filter((one) => one !== undefined);

const callsOf = ({ path, bindings = [] }: Argument): Call[] => [
  ...path.filter(isCall),
  ...bindings.flatMap((one) => (one.kind === "call" ? one.call : [])),
];

/** Whether the parameters of `binder` can be named at `node`. Those of a class are its constructor's. */
function isInScopeOf(binder: TS.Node, node: TS.Node): boolean {
  if (!contains(binder, node)) return false;
  const member = ts.isClassLike(binder) ? closest(node, (one) => one.parent === binder) : undefined;
  return !member || !ts.isFunctionLike(member) || ts.isConstructorDeclaration(member);
}

/** Whether an argument may name a parameter of `fn` that no binding of its own has filled. */
function mentions(given: Argument, fn: TS.Node): boolean {
  const { node, bindings = [] } = given;
  if (bindings.at(-1) === ANY_CALL || ts.isStringLiteralLike(node)) return false;
  const own = bindings.findLastIndex((one) => one.kind === "call" && one.fn === fn);
  const calls = callsOf(own < 0 ? given : { node, path: [], bindings: bindings.slice(own) });
  return (own < 0 && isInScopeOf(fn, node)) || calls.some((call) => operandsOf(call).some((one) => mentions(one, fn)));
}

/** The slots that a search for constants will go on with. They have to know their call, as arguments do. */
const openSlotsOf = (path: Path): Slot[] =>
  soughtBy(path, "constant")?.later.filter(({ literal }) => literal === undefined) ?? [];

const pathMentions = (path: Path, fn: TS.Node): boolean =>
  path.some((access) => isCall(access) && operandsOf(access).some((one) => mentions(one, fn))) ||
  openSlotsOf(path).some(({ value }) => mentions(value, fn));

/**
 * The binding for a `call` of `fn`, after which the search goes on along `rest`. It is re-entrant if that has arguments
 * from another call of the same function, whose parameters look just like these:
 *
 *     const nest = (depth, error) => (depth > 0 ? nest(depth - 1, other)(error) : fail);
 */
export const entering = (fn: TS.Node, call: Call, rest: Path): Binding => ({
  kind: "call",
  fn,
  call,
  isReentrant: pathMentions(rest, fn),
});

const ANY_CALL: Binding = { kind: "anyCall" };

/** How long a chain of calls a call remembers, in its arguments and their bindings. */
const depthOfCall: (call: Call) => number = memoOn(
  (call: Call) =>
    1 + Math.max(0, ...operandsOf(call).map((one) => Math.max(one.bindings?.length ?? 0, depthOf(callsOf(one))))),
);

export const depthOf = (path: Path): number => Math.max(0, ...path.filter(isCall).map(depthOfCall));

/** Beyond this depth, an argument forgets which call it is from, and stands for that of any. */
const MAX_CONTEXT = 3;

/**
 * `path`, as it leaves the code that `binding` is for. Its arguments take the binding with them:
 *
 *     const attempt = (run, code) => run(code); // Whoever finds `run` later still has to know `code`.
 */
export function leaving(binding: Binding, path: Path): Path {
  if (binding.kind === "outside" || (binding.kind === "call" && binding.call.isOpen)) return path;
  const slots = openSlotsOf(path);
  if (slots.length === 0 && !path.some(isCall)) return path;
  const isOpen = (given: Argument): boolean =>
    binding.kind === "call"
      ? mentions(given, binding.fn)
      : given.bindings?.at(-1) !== ANY_CALL && sharesFunction(given.node, binding);
  function close<Given extends Argument | undefined>(given: Given): Given {
    if (!given || !isOpen(given)) return given;
    const closed = { ...given, bindings: [...(given.bindings ?? []), binding] };
    return depthOfCall(calling(closed)) > MAX_CONTEXT ? { ...given, bindings: [ANY_CALL] } : closed;
  }
  const closeSlot = (slot: Slot): Slot => (slots.includes(slot) ? { ...slot, value: close(slot.value) } : slot);
  return path.map((access) => {
    if (access.kind === "constant") return { ...access, later: access.later.map(closeSlot) };
    return isCall(access) && access.args
      ? { ...access, args: access.args.map(close), receiver: close(access.receiver) }
      : access;
  });
}

/** Whether `node` lies in one of the functions that an `anyCall` binding is for. */
function sharesFunction(node: TS.Node, { of, shared }: Extract<Binding, { kind: "anyCall" }>): boolean {
  const isBound = (fn: TS.Node): boolean =>
    ts.isFunctionLike(fn) && (!of || contains(fn, of)) && !(shared && contains(fn, shared));
  return closest(node, isBound) !== undefined;
}
