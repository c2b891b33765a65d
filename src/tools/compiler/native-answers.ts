/** The answers to one kind of question under TypeScript 7. Each is kept, and many can share a round trip. */
import type * as Native from "typescript-7/sync";
import { memo } from "../../support/memo.js";

export interface Answers<Subject, Answer> {
  (subject: Subject): Answer;
  all(subjects: readonly Subject[]): Answer[];
  /** The answer, if it has been asked for. */
  known(subject: Subject): Answer | undefined;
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
  return Object.assign(one, { all, known: (subject: Subject) => kept.get(subject) });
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
