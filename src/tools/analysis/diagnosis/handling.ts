/** Compiler errors at the methods that handle by tag: an effect that is left, or a tag that is not there. */
import type * as TS from "typescript";
import { listOf, nearest, sortedSet } from "../../../support/text.js";
import type { Checker } from "../../compiler/checker.js";
import { ts } from "../../compiler/syntax.js";
import { answerTo } from "../flow/ask.js";
import type { Query } from "../flow/query.js";
import { isNode } from "../flow/trace.js";
import { effectNames, literalsOf, namesOf, tagsOf } from "../identity/effect-names.js";
import { ERR } from "../models/accesses.js";
import { libraryName } from "../models/library.js";
import { effectsOf, elementsIn, isOpen, membersOf } from "../program/result-types.js";
import { closest, contains, nameOf, receiverOf, unwrap } from "../program/tree.js";
import type { Explanation } from "./explanation.js";
import { explainUntypedThis } from "./untyped-this.js";

const BY_TAG = new Set(["catchTag", "tapTag"]);
const BY_MAP = new Set(["catchTags", "catchAllTags", "matchError"]);

/** What a handling call is given: the errors, where they come from, and the argument that names the tags. */
interface Input {
  readonly effects: readonly TS.Type[];
  readonly starts: Query[];
  readonly selector: TS.Expression | undefined;
}

function inputOf(checker: Checker, call: TS.CallExpression, name: string): Input | undefined {
  const isBare = name === "matchError";
  const node = isBare ? call.arguments[0] : receiverOf(call);
  if (!node) return undefined;
  const effects = (isBare ? membersOf : effectsOf)(checker, checker.typeAt(node));
  return { effects, starts: [{ node, path: isBare ? [] : [ERR] }], selector: call.arguments[isBare ? 1 : 0] };
}

const nameNodeOf = (call: TS.CallExpression): TS.Node =>
  ts.isPropertyAccessExpression(call.expression) ? call.expression.name : call;

/** An error on a whole call of `run`, `catchAllTags` or `matchError`, whose rest parameter refuses to be empty. */
export function explainUnhandled(checker: Checker, call: TS.CallExpression): Explanation[] {
  const name = libraryName(checker, call) ?? "";
  const input = ["run", "catchAllTags", "matchError"].includes(name) ? inputOf(checker, call, name) : undefined;
  if (!input) return [];
  const { effects, starts, selector } = input;
  const handlers = selector ? checker.properties(checker.typeAt(selector)) : [];
  const handled = handlers.filter((one) => !(one.flags & ts.SymbolFlags.Optional)).map((one) => one.name);
  const isHandled = (effect: TS.Type, effectName: string): boolean =>
    tagsOf(checker, effect).some(
      (tag) => handled.includes(tag) && (effectName === tag || effectName.endsWith(`.${tag}`)),
    );
  const names = sortedSet(
    effects.flatMap((effect) => namesOf(checker, effect).filter((one) => !isHandled(effect, one))),
  );
  if (names.length === 0) return [];

  const missing = sortedSet(effects.flatMap((effect) => tagsOf(checker, effect))).filter(
    (tag) => !handled.includes(tag),
  );
  const it = names.length > 1 ? "them" : "it";
  const untagged = effectNames(
    checker,
    effects.filter((effect) => tagsOf(checker, effect).length === 0),
  );
  const advice =
    untagged.length > 0
      ? `${listOf(untagged)} cannot be handled by tag: use mapErr or orElse first.`
      : name === "run"
        ? `Handle ${it} with catchTag or catchAllTags first, or use match or unwrapOr.`
        : `Add a handler for ${it}.`;
  const message =
    name === "run"
      ? `run() needs every effect handled, but this Result can still fail with ${listOf(names)}.`
      : `${name} has no handler for ${listOf(names)}.`;
  return [
    {
      rule: "unhandled-effect",
      node: nameNodeOf(call),
      message,
      advice,
      names,
      source: { starts, effects },
      table: selector && { node: selector, missing, givesResults: name === "catchAllTags" },
      isWhole: true,
    },
  ];
}

/** Each tag that an argument names, and where. */
function tagsIn(checker: Checker, selector: TS.Expression, isMap: boolean): [tag: string, node: TS.Node][] {
  const node = unwrap(selector);
  const type = checker.typeAt(selector);
  if (isMap) {
    const written = ts.isObjectLiteralExpression(node) ? [...node.properties] : [];
    return checker
      .properties(type)
      .map(({ name }) => [name, written.find((one) => nameOf(one) === name)?.name ?? selector]);
  }
  if (ts.isArrayLiteralExpression(node)) return node.elements.flatMap((one) => tagsIn(checker, one, false));
  const tags = ts.isStringLiteralLike(node)
    ? [node.text]
    : [type, ...elementsIn(checker, type)].flatMap((one) => literalsOf(checker, one));
  return tags.map((tag) => [tag, selector]);
}

/** What to do where no error has a tag. An `unknown` is mostly the echo of another mistake. */
function adviceWithoutTags(checker: Checker, { effects, starts }: Input): string {
  if (effects.length === 0) return "Remove the handler.";
  if (!effects.some(isOpen)) return "No error here has a _tag: give them one with mapErr(tagBy(key)).";
  const ends = answerTo(checker, starts, true).unknown.flatMap(({ trace }) => trace?.last.place ?? []);
  const [untyped] = ends.flatMap((place) => (isNode(place) ? explainUntypedThis(checker, place) : []));
  return untyped?.advice ?? "Give the error a type where it is made, or turn it into a tagged one with mapErr.";
}

/** An error on the tags of a call, and not inside one of its handlers. */
export function explainUnknownTag(checker: Checker, node: TS.Node): Explanation[] {
  const call = closest(node.parent, (one) => ts.isCallExpression(one) || ts.isBlock(one) || ts.isArrowFunction(one));
  const name = (call && ts.isCallExpression(call) && libraryName(checker, call)) || "";
  const input = BY_TAG.has(name) || BY_MAP.has(name) ? inputOf(checker, call as TS.CallExpression, name) : undefined;
  if (!input?.selector || !contains(input.selector, node)) return [];
  const real = sortedSet(input.effects.flatMap((effect) => tagsOf(checker, effect)));
  const named = tagsIn(checker, input.selector, BY_MAP.has(name));
  const unknown = named.filter(([tag]) => !real.includes(tag));
  if (!unknown.some(([, place]) => contains(node, place) || contains(place, node))) return [];

  const all = effectNames(checker, input.effects);
  return unknown.map(([tag, place]) => {
    const unused = real.filter((one) => !named.some(([other]) => other === one));
    const guess = nearest(tag, unused.length > 0 ? unused : real);
    return {
      rule: "unknown-tag",
      node: place,
      message: `${name} names ${tag}, which is not among the effects here: ${all.length > 0 ? listOf(all) : "none is left"}.`,
      advice: guess === undefined ? adviceWithoutTags(checker, input) : `Did you mean ${guess}?`,
      names: [tag],
      meant: guess,
      isWhole: true,
    };
  });
}
