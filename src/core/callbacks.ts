/** Ways of calling a user's function that Result and ResultAsync share. */
import { isThenable } from "../support/values.js";

/** A callback, as the classes see it. Their interfaces carry the exact types. */
export type Callback<Out = unknown> = (payload: unknown) => Out;

export const ignore = (): undefined => undefined;

/** Calls `next` with `value`: at once, unless it has to be awaited first. */
export const after = <Out>(value: unknown, next: Callback<Out>): Out | Promise<Out> =>
  isThenable(value) ? Promise.resolve(value).then(next) : next(value);

/** Makes `f` best-effort. An async function runs at once up to its first `await`, so sync callers can use it too. */
export const quietly =
  (f: Callback): Callback<Promise<void>> =>
  async (payload) => {
    try {
      await f(payload);
    } catch {
      // Dropping the failure is the purpose of `andTee` and `orTee`.
    }
  };
