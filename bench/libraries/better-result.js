import { matchError, Result, TaggedError } from "better-result";
import { errorFor, fails, kept, listsOf, request } from "../workload.js";

const { ok, err } = Result;
const step = (n) => (fails(n) ? err(errorFor(n)) : ok(n + 1));
const stepLater = async (n) => step(n);
const wrapped = (n) => request(n).then(ok, err);

export const lists = () => listsOf(ok, err);

const Base = TaggedError("Down");
class Down extends Base {}

export const works = {
  asyncGenerator: async (n) =>
    (
      await Result.gen(async function* () {
        const a = yield* await stepLater(n);
        const b = yield* await stepLater(a);
        return ok(a + b + (yield* await stepLater(b)));
      })
    ).unwrapOr(-1),
  ownTags: (n) =>
    step(n)
      .tryRecover((error) =>
        matchError(error, { NotFound: (e) => ok(e.code), Timeout: (e) => ok(e.code * 10), Forbidden: err }),
      )
      .unwrapOr(-1),
  classError: (n) => kept(new Down({ id: n })),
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
  asyncWrapped: async (n) => {
    const first = await wrapped(n);
    const second = await first.andThenAsync(wrapped);
    const third = await second.andThenAsync(wrapped);
    return (await third.andThenAsync(wrapped)).unwrapOr(-1);
  },
  async: async (n) => {
    const first = await stepLater(n);
    const second = await first.andThenAsync(stepLater);
    const third = await second.andThenAsync(stepLater);
    return (await third.andThenAsync(stepLater)).unwrapOr(-1);
  },
};
