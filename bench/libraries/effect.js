import { Data, Effect, Result } from "effect";
import { errorFor, fails, kept, listsOf, request, same } from "../workload.js";

// Its Result module is far faster than an Effect for sync work, so only the async chain uses Effect.
const { all, fail, flatMap, gen, isSuccess, map, orElse, succeed } = Result;
const step = (n) => (fails(n) ? fail(errorFor(n)) : succeed(n + 1));
const stepLater = async (n) => step(n);
const wrapped = (n) => Effect.tryPromise({ try: () => request(n), catch: same });
const effect = (n) =>
  Effect.flatMap(
    Effect.promise(() => stepLater(n)),
    Effect.fromResult,
  );
const valueOf = (result) => (isSuccess(result) ? result.success : -1);

export const lists = () => listsOf(succeed, fail);

class Down extends Data.TaggedError("Down") {}

export const works = {
  ownTags: (n) =>
    Effect.runSync(
      Effect.catchTags(Effect.fromResult(step(n)), {
        NotFound: (e) => Effect.succeed(e.code),
        Timeout: (e) => Effect.succeed(e.code * 10),
        Forbidden: () => Effect.succeed(-1),
      }),
    ),
  asyncGenerator: async (n) => {
    const program = Effect.gen(function* () {
      const a = yield* effect(n);
      const b = yield* effect(a);
      return a + b + (yield* effect(b));
    });
    return valueOf(await Effect.runPromise(Effect.result(program)));
  },
  classError: (n) => kept(new Down({ id: n })),
  chain: (n) => {
    const result = map(
      flatMap(
        map(step(n), (v) => v * 2),
        step,
      ),
      (v) => v + 3,
    );
    return isSuccess(result) ? result.success : -result.failure.code;
  },
  tags: (n) =>
    valueOf(
      orElse(step(n), (e) =>
        e._tag === "NotFound" ? succeed(e.code) : e._tag === "Timeout" ? succeed(e.code * 10) : fail(e),
      ),
    ),
  generator: (n) =>
    valueOf(
      gen(function* () {
        const a = yield* step(n);
        const b = yield* step(a);
        return a + b + (yield* step(b));
      }),
    ),
  all: (list) => {
    const result = all(list);
    return isSuccess(result) ? result.success[999] : -result.failure.code;
  },
  asyncWrapped: async (n) => {
    const chain = Effect.flatMap(Effect.flatMap(Effect.flatMap(wrapped(n), wrapped), wrapped), wrapped);
    return valueOf(await Effect.runPromise(Effect.result(chain)));
  },
  asyncMaps: async (n) => {
    const chain = Effect.map(
      Effect.flatMap(
        Effect.map(effect(n), (v) => v * 2),
        effect,
      ),
      (v) => v + 3,
    );
    return valueOf(await Effect.runPromise(Effect.result(chain)));
  },
  async: async (n) => {
    const chain = Effect.flatMap(Effect.flatMap(Effect.flatMap(effect(n), effect), effect), effect);
    return valueOf(await Effect.runPromise(Effect.result(chain)));
  },
};
