import { all, createError, err, ok, ResultAsync, safeFn, safeTry, TaggedError } from "../../dist/index.js";
import { errorFor, fails, kept, listsOf, request, same } from "../workload.js";

const step = (n) => (fails(n) ? err(errorFor(n)) : ok(n + 1));
const stepLater = async (n) => step(n);
const wrapped = (n) => ResultAsync.fromPromise(request(n), same);

export const lists = () => listsOf(ok, err);

const Missing = createError("Missing");
class Down extends TaggedError("Down") {}

const handlers = { NotFound: (e) => ok(e.code), Timeout: (e) => ok(e.code * 10) };

export const works = {
  asyncGenerator: async (n) =>
    (
      await safeTry(async function* () {
        const a = yield* await stepLater(n);
        const b = yield* await stepLater(a);
        return ok(a + b + (yield* await stepLater(b)));
      })
    ).unwrapOr(-1),
  plainError: (n) => kept(Missing({ id: n })),
  classError: (n) => kept(new Down({ id: n })),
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
      .catchTags({ NotFound: (e) => ok(e.code), Timeout: (e) => ok(e.code * 10) })
      .unwrapOr(-1),
  keptTags: (n) => step(n).catchTags(handlers).unwrapOr(-1),
  generator: (n) =>
    safeTry(function* () {
      const a = yield* step(n);
      const b = yield* step(a);
      return ok(a + b + (yield* step(b)));
    }).unwrapOr(-1),
  safeFn: (n) => threeSteps(n).unwrapOr(-1),
  all: (list) =>
    all(list).match(
      (values) => values[999],
      (e) => -e.code,
    ),
  asyncWrapped: async (n) => (await wrapped(n).andThen(wrapped).andThen(wrapped).andThen(wrapped)).unwrapOr(-1),
  asyncMaps: async (n) => {
    const result = await ResultAsync.from(stepLater(n))
      .map((v) => v * 2)
      .andThen(stepLater)
      .map((v) => v + 3);
    return result.unwrapOr(-1);
  },
  async: async (n) =>
    (await ResultAsync.from(stepLater(n)).andThen(stepLater).andThen(stepLater).andThen(stepLater)).unwrapOr(-1),
};

const threeSteps = safeFn(function* (n) {
  const a = yield* step(n);
  const b = yield* step(a);
  return ok(a + b + (yield* step(b)));
});
