import { Result } from "@praha/byethrow";
import { errorFor, fails, listsOf, request } from "../workload.js";

const { andThen, fail, isSuccess, map, orElse, pipe, sequence, succeed } = Result;
const step = (n) => (fails(n) ? fail(errorFor(n)) : succeed(n + 1));
const stepLater = async (n) => step(n);
const wrapped = (n) => request(n).then(succeed, fail);

// Its operators are curried, so they can be built once.
const double = map((v) => v * 2);
const addThree = map((v) => v + 3);
const thenStep = andThen(step);
const thenStepLater = andThen(stepLater);
const thenWrapped = andThen(wrapped);
const recover = orElse((e) =>
  e._tag === "NotFound" ? succeed(e.code) : e._tag === "Timeout" ? succeed(e.code * 10) : fail(e),
);

export const lists = () => listsOf(succeed, fail);

// It has no generator syntax.
export const works = {
  chain: (n) => {
    const result = addThree(thenStep(double(step(n))));
    return isSuccess(result) ? result.value : -result.error.code;
  },
  tags: (n) => {
    const result = recover(step(n));
    return isSuccess(result) ? result.value : -1;
  },
  all: (list) => {
    const result = sequence(list);
    return isSuccess(result) ? result.value[999] : -result.error.code;
  },
  asyncWrapped: async (n) => {
    const result = await pipe(wrapped(n), thenWrapped, thenWrapped, thenWrapped);
    return isSuccess(result) ? result.value : -1;
  },
  asyncMaps: async (n) => {
    const result = await pipe(stepLater(n), double, thenStepLater, addThree);
    return isSuccess(result) ? result.value : -1;
  },
  async: async (n) => {
    const result = await pipe(stepLater(n), thenStepLater, thenStepLater, thenStepLater);
    return isSuccess(result) ? result.value : -1;
  },
};
