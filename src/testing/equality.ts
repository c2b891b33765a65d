/** Deep equality for Results and Options. Left alone, a runner takes a Result for a list, as it is iterable. */
import { isOption, isResult, isResultAsync } from "../core/kinds.js";

/** What Vitest and Jest give a tester or a matcher as `this`. */
export interface Comparing {
  equals(a: unknown, b: unknown, testers?: never[], strict?: boolean): boolean;
}

/** The type of each of `equalityTesters`. */
export type EqualityTester = (this: Comparing, a: unknown, b: unknown, testers: unknown[]) => boolean | undefined;

class Instance {
  readonly field = 1;
}

/** A runner does not tell a tester that it is in `toStrictEqual`. Only there does a class differ from its fields. */
const isStrict = (context: Comparing, testers: unknown[]): boolean =>
  !context.equals(new Instance(), { field: 1 }, testers as never[]);

/** The pairs being compared. Each `equals` starts afresh, so the runner cannot see a cycle that runs through a Result. */
const open: [unknown, unknown][] = [];

const payloadOf = (variant: { readonly _tag: string }): unknown =>
  Reflect.get(variant, variant._tag === "Err" ? "error" : "value");

const comparePayloads: EqualityTester = function (a, b, testers) {
  if (!(isResult(a) || isOption(a)) || !(isResult(b) || isOption(b))) return undefined;
  if (a._tag !== b._tag) return false;
  if (open.some(([left, right]) => left === a && right === b)) return true;
  open.push([a, b]);
  try {
    return this.equals(payloadOf(a), payloadOf(b), testers as never[], isStrict(this, testers));
  } finally {
    open.pop();
  }
};

const compareIdentity: EqualityTester = (a, b) => (isResultAsync(a) && isResultAsync(b) ? a === b : undefined);

/**
 * Makes Results and Options compare as their payloads would outside one. Two different ResultAsyncs are never equal.
 *
 * @example
 * ```ts
 * import { expect } from "vitest";
 * expect.addEqualityTesters(equalityTesters);
 * ```
 */
export const equalityTesters: EqualityTester[] = [comparePayloads, compareIdentity];
