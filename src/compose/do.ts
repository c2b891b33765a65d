/** Do-notation: building a context of named values, step by step, inside `andThen`. */
import { after, type Callback } from "../core/callbacks.js";
import type { AnyResult, InferErr, InferOk, ResultLike } from "../core/channels.js";
import { checkResult } from "../core/kinds.js";
import { toResultAsync } from "../core/result-async-class.js";
import type { ResultAsync } from "../core/result-async.js";
import { ok } from "../core/result-class.js";
import type { Result } from "../core/result.js";
import { checkFunction, checkString } from "../support/misuse.js";
import type { SoleTag } from "../errors/tags.js";
import type { Flat } from "../support/values.js";
import type { IfProbed } from "./probes.js";

/** Refuses a name unless it is one literal that the context does not have yet. */
type NewName<Name extends string, Context> = [SoleTag<Name>] extends [never]
  ? { "the name must be one string literal": Name }
  : Name extends keyof Context
    ? { "this name is already bound": Name }
    : unknown;

type With<Context, Name extends string, T> = Flat<Context & Record<Name, T>>;

/** A Result for each sync member of `Out`, and a ResultAsync for each async one. */
type Step<Out, T, E> = Out extends AnyResult ? Result<T, E> : ResultAsync<T, E>;

function binder(caller: string, name: string, f: Callback, toResult: Callback<AnyResult>): unknown {
  checkString(caller, name);
  checkFunction(caller, f);
  return (context: object) => {
    const next = after(f(context), (out) => toResult(out).map((value) => ({ ...context, [name]: value })));
    return next instanceof Promise ? toResultAsync(next) : next;
  };
}

/**
 * A step that adds the value of a fallible function to the context, under a new name. In a ResultAsync chain the
 * function may be async.
 *
 * @example
 * ```ts
 * ok({})
 *   .andThen(bind("width", () => ok(4)))
 *   .andThen(bind("height", ({ width }) => ok(width * 2))); // Ok({ width: 4, height: 8 })
 * ```
 */
export function bind<Context extends object, const Name extends string, Out extends ResultLike>(
  name: Name & NewName<Name, Context>,
  f: (context: Context) => Out,
): (context: Context) => Step<Out, With<Context, Name, InferOk<Out>>, InferErr<Out>>;
export function bind(name: string, f: Callback): unknown {
  return binder("bind", name, f, (out) => checkResult("bind", out));
}

/**
 * A step that adds a plain value to the context, under a new name. A promise is awaited, so it needs a ResultAsync chain.
 *
 * @example
 * ```ts
 * ok({ width: 4 }).andThen(let_("area", ({ width }) => width ** 2)); // Ok({ width: 4, area: 16 })
 * ```
 */
export function let_<Context extends object, const Name extends string, T, Probe = never>(
  name: Name & NewName<Name, Context>,
  f: (context: Context) => IfProbed<Probe, T | { then: Probe }, T>,
): (
  context: Context,
) => IfProbed<
  Probe,
  T extends PromiseLike<unknown>
    ? ResultAsync<With<Context, Name, Awaited<T>>, never>
    : Result<With<Context, Name, T>, never>,
  Result<With<Context, Name, T>, never>
>;
export function let_(name: string, f: Callback): unknown {
  return binder("let_", name, f, ok);
}
