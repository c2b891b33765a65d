/**
 * Refusing a promise or a function without refusing generic code. A conditional type on a user's type parameter never
 * resolves, so these infer a second parameter, `Probe`, from a member that only the unwanted kind of value has. For a
 * type parameter nothing is inferred, `Probe` stays `never`, and the call compiles.
 */
import type { IsAny } from "../support/values.js";

/** `Found` if the probe met its member, else `Otherwise`. */
export type IfProbed<Probe, Found, Otherwise> = [Probe] extends [never]
  ? Otherwise
  : IsAny<Probe> extends true
    ? Otherwise
    : Found;

/** `T`, unless it may be a promise; then a type that nothing fits, and that shows `Advice`. */
export type NotPromise<T, Probe, Advice extends string> = IfProbed<Probe, Advice & { then: Probe }, T>;

/** `T`, unless it may be a function. */
export type NotFunction<T, Probe, Advice extends string> = IfProbed<Probe, Advice & { apply: Probe }, T>;
