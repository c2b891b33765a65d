import { err, ok, Result, ResultAsync, safeTry } from "neverthrow";
import { errorFor, fails, kept, listsOf, request, same } from "../workload.js";

const step = (n) => (fails(n) ? err(errorFor(n)) : ok(n + 1));
const stepLater = async (n) => step(n);
const wrapped = (n) => ResultAsync.fromPromise(request(n), same);

export const lists = () => listsOf(ok, err);

class Down extends Error {
  _tag = "Down";
  constructor(id) {
    super();
    this.id = id;
  }
}

export const works = {
  asyncGenerator: async (n) =>
    (
      await safeTry(async function* () {
        const a = yield* await stepLater(n);
        const b = yield* await stepLater(a);
        return ok(a + b + (yield* await stepLater(b)));
      })
    ).unwrapOr(-1),
  // It has no errors of its own, so these are the ones that its users write.
  plainError: (n) => kept({ _tag: "Missing", id: n }),
  classError: (n) => kept(new Down(n)),
  chain: (n) =>
    step(n)
      .map((v) => v * 2)
      .andThen(step)
      .map((v) => v + 3)
      .match(
        (v) => v,
        (e) => -e.code,
      ),
  tags: (n) =>
    step(n)
      .orElse((e) => (e._tag === "NotFound" ? ok(e.code) : e._tag === "Timeout" ? ok(e.code * 10) : err(e)))
      .unwrapOr(-1),
  generator: (n) =>
    safeTry(function* () {
      const a = yield* step(n);
      const b = yield* step(a);
      return ok(a + b + (yield* step(b)));
    }).unwrapOr(-1),
  all: (list) =>
    Result.combine(list).match(
      (values) => values[999],
      (e) => -e.code,
    ),
  asyncWrapped: async (n) => (await wrapped(n).andThen(wrapped).andThen(wrapped).andThen(wrapped)).unwrapOr(-1),
  asyncMaps: async (n) => {
    const result = await new ResultAsync(stepLater(n))
      .map((v) => v * 2)
      .andThen(stepLater)
      .map((v) => v + 3);
    return result.unwrapOr(-1);
  },
  async: async (n) =>
    (await new ResultAsync(stepLater(n)).andThen(stepLater).andThen(stepLater).andThen(stepLater)).unwrapOr(-1),
};
