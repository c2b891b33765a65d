/**
 * Thrown by `expect` and `expectErr` on the wrong variant. It marks a bug, so it has no tag. The Result's payload is its
 * `cause`.
 *
 * @example
 * ```ts
 * try {
 *   err("late").expect("the cache is warm");
 * } catch (thrown) {
 *   if (thrown instanceof UnwrapError) console.log(thrown.cause); // "late"
 * }
 * ```
 */
export class UnwrapError extends Error {
  override readonly name = "UnwrapError";
}
