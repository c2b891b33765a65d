import { all, err, ok } from "true-myth/result";
import { fromPromise, fromUnsafePromise } from "true-myth/task";
import { errorFor, fails, listsOf, request, same } from "../workload.js";

const step = (n) => (fails(n) ? err(errorFor(n)) : ok(n + 1));
const stepLater = async (n) => step(n);
const wrapped = (n) => fromPromise(request(n), same);
const task = (n) => fromUnsafePromise(stepLater(n));

export const lists = () => listsOf(ok, err);

// It has no generator syntax.
export const works = {
  chain: (n) =>
    step(n)
      .map((v) => v * 2)
      .andThen(step)
      .map((v) => v + 3)
      .match({ Ok: (v) => v, Err: (e) => -e.code }),
  tags: (n) =>
    step(n)
      .orElse((e) => (e._tag === "NotFound" ? ok(e.code) : e._tag === "Timeout" ? ok(e.code * 10) : err(e)))
      .unwrapOr(-1),
  all: (list) => all(list).match({ Ok: (values) => values[999], Err: (e) => -e.code }),
  asyncWrapped: async (n) => (await wrapped(n).andThen(wrapped).andThen(wrapped).andThen(wrapped)).unwrapOr(-1),
  asyncMaps: async (n) => {
    const result = await task(n)
      .map((v) => v * 2)
      .andThen(task)
      .map((v) => v + 3);
    return result.unwrapOr(-1);
  },
  async: async (n) => (await task(n).andThen(task).andThen(task).andThen(task)).unwrapOr(-1),
};
