/** Each error that a finding is about, by its identity. One that has only a message goes by that. */
import type * as TS from "typescript";
import type { Checker } from "../../compiler/checker.js";
import { ts } from "../../compiler/syntax.js";
import type { Named } from "../findings.js";
import type { FoundError } from "../flow/answer.js";
import { answerOf } from "../flow/ask.js";
import { isCallable } from "../flow/calls/operands.js";
import { fromEach, join, to } from "../flow/edges.js";
import { ITERATED, REJECTED, THROWN } from "../flow/query.js";
import { stepsOf } from "../flow/steps.js";
import { thrownAt } from "../flow/throws/sites.js";
import { isNode, traceOf } from "../flow/trace.js";
import { namesOf } from "../identity/effect-names.js";
import type { Maker } from "../identity/namesakes.js";
import { STEP } from "../identity/type-names.js";
import { CALLED } from "../models/accesses.js";
import type { ThrowOptions } from "../models/throwers.js";
import { checkerAt } from "../program/counterparts.js";
import { isFunctionNode, isName, unwrap } from "../program/tree.js";
import { type Fallible, sortedOut } from "./fallible.js";
import { type Identity, identityOf } from "./identities.js";
import { messagesAt } from "./origins/messages.js";
import { countedIn, identityOfThrown } from "./throws/labels.js";

/** Of a referenced project's error, only the text of the place that makes it is left. */
function messagesOf(checker: Checker, { trace }: FoundError, { kind }: Identity): string[] {
  const place = trace?.last.place;
  if (!place || !isNode(place)) return place ? [/(["'`])(.*?)(?:\1|$)/.exec(place.text)?.[2] ?? place.text] : [];
  const node = ts.isThrowStatement(place) ? unwrap(place.expression) : place;
  return ts.isExpression(node) ? messagesAt(checkerAt(checker, node), { node, isMapper: false }, kind) : [];
}

/** With a home, an error needs no file's name to tell it from a namesake, and so keeps its name when it is moved. */
function withHome(text: string, maker: Maker | undefined): Named {
  if (!maker || maker.isForeign || /\.d\.[cm]?ts$/.test(maker.fileName)) return { name: text };
  const qualifier = [maker.longQualifier, maker.qualifier].find((one) => text.startsWith(`${one}.`));
  const name =
    qualifier === undefined ? text : [maker.scope, text.slice(qualifier.length + 1)].filter(Boolean).join(".");
  return { name, home: maker.fileName };
}

function namesOfError(checker: Checker, error: FoundError, identity: Identity): Named[] {
  const { kind, maker, trace } = error;
  const [origin] = stepsOf(checker, trace && traceOf({ place: trace.last.place }));
  const messages = identity.isAnonymous && kind === "known" ? messagesOf(checker, error, identity) : [];
  const texts = messages.map((message) => identity.text + STEP + JSON.stringify(message));
  return (texts.length > 0 ? texts : [identity.text]).map((text) => ({ ...withHome(text, maker), origin }));
}

/** To find every place costs a second search, which only the errors with nothing but a message need. */
function withMessages(
  checker: Checker,
  find: (isEveryPlace: boolean) => FoundError[],
  identify: (checker: Checker, error: FoundError) => Identity,
): Named[] {
  const some = find(false);
  const all = some.some((error) => error.kind === "known" && identify(checker, error).isAnonymous) ? find(true) : some;
  return all.flatMap((error) => namesOfError(checker, error, identify(checker, error)));
}

/** What a statement, a call, a promise or a function can fail with, in any phase. */
export function errorsThrownAt(checker: Checker, node: TS.Node, options: ThrowOptions): Named[] {
  const isCallback = isFunctionNode(node) || (isName(node) && isCallable(checker, node));
  const flow = join(
    fromEach(ts.isExpression(node) ? [REJECTED, ITERATED] : [], (phase) => to(node, [phase])),
    thrownAt(checker, node, []),
    isCallback && fromEach([THROWN, REJECTED, ITERATED], (phase) => to(node, [CALLED, phase])),
  );
  const find = (keepsEveryPlace: boolean): FoundError[] =>
    countedIn(answerOf(checker, flow, { keepsEveryPlace, options }));
  return withMessages(checker, find, identityOfThrown);
}

/** The errors that reach `source` as one of the effects called `names`. An effect that none is seen to reach goes by its name. */
export function errorsAmong(checker: Checker, source: Fallible, names: readonly string[]): Named[] {
  return names.flatMap((name) => {
    const find = (isEveryPlace: boolean): FoundError[] =>
      [...sortedOut(checker, source, isEveryPlace)]
        .flatMap(([effect, found]) => (namesOf(checker, effect).includes(name) ? found : []))
        .filter(({ shape }) => shape.kind !== "vague");
    const errors = withMessages(checker, find, identityOf);
    return errors.length > 0 ? errors : [{ name }];
  });
}
