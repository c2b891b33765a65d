import { Result } from "better-result";
import { errorFor, fails, listsOf } from "../workload.js";

const { ok, err } = Result;
const step = (n) => (fails(n) ? err(errorFor(n)) : ok(n + 1));
const stepLater = async (n) => step(n);

export const lists = () => listsOf(ok, err);

export const works = {
  chain: (n) =>
    step(n)
      .map((v) => v * 2)
      .andThen(step)
      .map((v) => v + 3)
      .match({ ok: (v) => v, err: (e) => -e.code }),
  tags: (n) =>
    step(n)
      .tryRecover((e) => (e._tag === "NotFound" ? ok(e.code) : e._tag === "Timeout" ? ok(e.code * 10) : err(e)))
      .unwrapOr(-1),
  generator: (n) =>
    Result.gen(function* () {
      const a = yield* step(n);
      const b = yield* step(a);
      return ok(a + b + (yield* step(b)));
    }).unwrapOr(-1),
  all: (list) => Result.all(list).match({ ok: (values) => values[999], err: (e) => -e.code }),
  // It has no async chain: a promise is awaited before the next method.
  asyncMaps: async (n) => {
    const first = await stepLater(n);
    const second = await first.map((v) => v * 2).andThenAsync(stepLater);
    return second.map((v) => v + 3).unwrapOr(-1);
  },
  async: async (n) => {
    const first = await stepLater(n);
    const second = await first.andThenAsync(stepLater);
    const third = await second.andThenAsync(stepLater);
    return (await third.andThenAsync(stepLater)).unwrapOr(-1);
  },
};
