/** The answers to one kind of question under TypeScript 7. Each is kept, and many can share a round trip. */
import type * as Native from "typescript-7/sync";
import type * as TS from "typescript";
import { memo } from "../../support/memo.js";
import { ts } from "./syntax.js";

export interface Answers<Subject, Answer> {
  (subject: Subject): Answer;
  all(subjects: readonly Subject[]): Answer[];
  /** The answer, if it has been asked for. */
  known(subject: Subject): Answer | undefined;
  has(subject: Subject): boolean;
}

/** A method of the compiler's API, which has a form for `api.batch` too. */
interface Method<Arguments extends unknown[], Answer> {
  (...given: Arguments): Answer;
  gen(...given: Arguments): Generator<unknown, Answer, never>;
}

/** More in one round trip would save no time, and would hold more memory in both processes. */
const BATCH_SIZE = 2000;

/** `askMany` gives the answers in the order of its subjects. */
export function answers<Subject, Answer>(
  ask: (subject: Subject) => Answer,
  askMany: (subjects: Subject[]) => readonly Answer[],
): Answers<Subject, Answer> {
  const kept = new Map<Subject, Answer>();
  const one = memo(ask, kept);
  function all(subjects: readonly Subject[]): Answer[] {
    const missing = [...new Set(subjects)].filter((subject) => !kept.has(subject));
    for (let start = 0; start < missing.length; start += BATCH_SIZE) {
      const batch = missing.slice(start, start + BATCH_SIZE);
      askMany(batch).forEach((answer, i) => kept.set(batch[i] as Subject, answer));
    }
    return subjects.map(one);
  }
  return Object.assign(one, {
    all,
    known: (subject: Subject) => kept.get(subject),
    has: (subject: Subject) => kept.has(subject),
  });
}

/** For a method that takes no list. `rest` are its other arguments. */
export const batched = <Subject, Rest extends unknown[], Answer>(
  api: Native.API,
  method: Method<[Subject, ...Rest], Answer>,
  ...rest: Rest
): Answers<Subject, Answer> =>
  answers(
    (subject) => method(subject, ...rest),
    (subjects) => api.batch(...(subjects.map((subject) => method.gen(subject, ...rest)) as never[])),
  );

/** The calls that have `node` in a callback, the outermost first. */
function callsAround(node: TS.Node): TS.Node[] {
  const calls: TS.Node[] = [];
  let isInCallback = false;
  for (let inner = node; !ts.isSourceFile(inner); inner = inner.parent) {
    const { parent } = inner;
    isInCallback ||= ts.isFunctionLike(inner);
    if (isInCallback && (ts.isCallExpression(parent) || ts.isNewExpression(parent)) && parent.expression !== inner)
      calls.unshift(parent);
  }
  return calls;
}

/**
 * Has the compiler resolve the calls around a node before it answers for that node, as it does when it checks a file. Asked
 * of a callback's inside first, it infers the outer call in the middle of the inner one, and may keep a wrong type for that.
 */
export function fromTheOutside<Node, Answer>(
  resolved: Answers<Node, unknown>,
  own: Answers<Node, Answer>,
): Answers<Node, Answer> {
  const around = (node: Node): Node[] => (own.has(node) ? [] : (callsAround(node as TS.Node) as Node[]));
  function one(node: Node): Answer {
    for (const call of around(node)) resolved(call);
    return own(node);
  }
  function all(nodes: readonly Node[]): Answer[] {
    resolved.all(nodes.flatMap(around));
    return own.all(nodes);
  }
  return Object.assign(one, own, { all });
}
