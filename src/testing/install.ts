/** The one line of set-up, and the types that it adds to the runner's `expect`. */
import type {} from "expect";
import type {} from "vitest";
import { misuse } from "../support/misuse.js";
import { type Bag, isFunction } from "../support/values.js";
import { equalityTesters } from "./equality.js";
import { matchers } from "./matchers.js";

/** What the runner's own matchers return, as read from one of them: its type parameters differ between versions. */
type Out<Assertion> = Assertion extends { toBeDefined(): Promise<unknown> } ? Promise<void> : void;

interface ResultMatchers {
  /** Passes for an Ok; with `value`, for one whose value equals it. */
  toBeOk(value?: unknown): Out<this>;
  /** Passes for an Err; with `error`, for one whose error equals it. */
  toBeErr(error?: unknown): Out<this>;
  /** Passes for an Err whose error has this tag, and at least these fields. */
  toBeErrTagged(tag: string | object, fields?: object): Out<this>;
}

/* eslint-disable @typescript-eslint/no-namespace, @typescript-eslint/no-empty-object-type, @typescript-eslint/no-unused-vars -- the runners' own form */
// @types/jest reads this namespace, and so does Vitest before version 5.
declare global {
  namespace jest {
    interface Matchers<R> extends ResultMatchers {}
  }
}
// The `expect` of @jest/globals. A declaration file may augment a module that is not installed.
declare module "expect" {
  interface Matchers<R> extends ResultMatchers {}
}
// With no type parameters, which differ between Vitest's versions.
declare module "vitest" {
  interface Matchers extends ResultMatchers {}
}
/* eslint-enable */

interface Expect {
  extend(matchers: never): void;
  /** Optional for the sake of @types/jest, which lacks it. */
  addEqualityTesters?(testers: never): void;
}

/**
 * Adds the matchers and the equality testers to the `expect` of Vitest or Jest. Call it once, in a set-up file.
 *
 * @example
 * ```ts
 * import { expect } from "vitest";
 * install(expect);
 * expect(ok(1)).toBeOk(1);
 * ```
 */
export function install(expect: Expect): void {
  if (!isFunction((expect as unknown as Bag)?.extend) || !expect.addEqualityTesters) {
    misuse("install", "the expect of Vitest, or of Jest 29.4 or later", expect);
  }
  expect.extend(matchers as never);
  expect.addEqualityTesters(equalityTesters as never);
}
