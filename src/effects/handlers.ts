/** Making, composing and applying handlers. */
import { after, type Callback } from "../core/callbacks.js";
import type { AnyResult, InferErr, InferOk, ResultLike } from "../core/channels.js";
import { checkResult, isResultAsync } from "../core/kinds.js";
import { toResultAsync } from "../core/result-async-class.js";
import type { CaseResults } from "../errors/cases.js";
import { misuse } from "../support/misuse.js";
import { type Accepted, readTable, type Refuse, type Table } from "../errors/table.js";
import { tagOf, type Unhandled } from "../errors/tags.js";
import type {
  AnyHandler,
  Composable,
  ComposeAll,
  EffectHandler,
  FailureOf,
  Fitting,
  HandledTags,
  OutputOf,
} from "./handler-types.js";
import { buildHandler, checkHandler, type Handler, routeFor } from "./routes.js";
import type { Rewrap } from "./effect-types.js";

type Inputs<Map, Tag = keyof Map> = Tag extends keyof Map ? Accepted<Map[Tag], Tag> : never;

/** The keys whose function returns no Result. */
type NoResult<Map> = { [Tag in keyof Map]: Map[Tag] extends (error: never) => AnyResult ? never : Tag }[keyof Map];

/**
 * Makes a handler from a function for each tag. Annotate each parameter with the error that it takes.
 *
 * @example
 * ```ts
 * const patient = createHandler({ Timeout: (error: Timeout) => ok(`No answer in ${String(error.ms)} ms`) });
 * patient.tags; // ["Timeout"]
 * ```
 */
export function createHandler<Map extends object, Tag extends string = keyof Map & string>(
  cases: Table<Map, Tag, unknown, Refuse<NoResult<Map>, "has a handler that returns no Result">>,
): EffectHandler<Inputs<Map>, InferOk<CaseResults<Map>>, InferErr<CaseResults<Map>>>;
export function createHandler(cases: object): unknown {
  const routes = readTable("createHandler", cases);
  return buildHandler([...routes.keys()].join("|"), routes);
}

/**
 * The handler that handles nothing: neutral on both sides of `composeHandlers`.
 *
 * @example
 * ```ts
 * transformEffects(err("late"), identityHandler); // the same Err
 * ```
 */
export const identityHandler = /* @__PURE__ */ buildHandler(
  "identity",
  /* @__PURE__ */ new Map(),
) as unknown as EffectHandler<never, never>;

/**
 * Joins handlers into one. The left one wins a shared tag, and dispatch takes constant time however many there are.
 *
 * @example
 * ```ts
 * const slow = createHandler({ Timeout: (_: Timeout) => ok("slow") });
 * const broken = createHandler({ Unexpected: (_: Unexpected) => ok("broken") });
 * composeHandlers(slow, broken).tags; // ["Timeout", "Unexpected"]
 * ```
 */
export function composeHandlers<const Hs extends readonly [AnyHandler, AnyHandler, ...AnyHandler[]]>(
  ...handlers: Hs & Composable<Hs>
): ComposeAll<Hs>;
export function composeHandlers(...handlers: readonly AnyHandler[]): unknown {
  const routes = new Map<string, Callback>();
  for (const handler of handlers as Handler[]) {
    checkHandler("composeHandlers", handler);
    for (const tag of handler.tags) {
      routes.set(tag, routes.get(tag) ?? routeFor(handler, tag) ?? misuse("composeHandlers", "a tag", tag));
    }
  }
  return buildHandler(handlers.map((handler) => handler._tag).join("+"), routes);
}

/**
 * Applies the first handler that has the error's tag, once. An Ok or an unmatched Err comes back as the same object. A
 * ResultAsync or a promise keeps its wrapper.
 *
 * @example
 * ```ts
 * declare const page: Result<string, Timeout | Unexpected>;
 * const patient = createHandler({ Timeout: (_: Timeout) => ok("Try again") });
 * transformEffects(page, patient); // Result<string, Unexpected>
 * ```
 */
export function transformEffects<R extends ResultLike, const Hs extends readonly AnyHandler[]>(
  result: R,
  ...handlers: Hs & Fitting<InferErr<R>, Hs[number]>
): Rewrap<R, InferOk<R> | OutputOf<Hs[number]>, Unhandled<InferErr<R>, HandledTags<Hs>> | FailureOf<Hs[number]>>;
export function transformEffects(result: unknown, ...handlers: readonly AnyHandler[]): unknown {
  const caller = "transformEffects";
  for (const handler of handlers) checkHandler(caller, handler);
  const apply = (settled: unknown): AnyResult => {
    const given = checkResult(caller, settled);
    const { error } = given as { error?: unknown };
    const tag = tagOf(error);
    for (const handler of handlers as Handler[]) {
      const route = routeFor(handler, tag);
      if (route) return checkResult(caller, route(error));
    }
    return given;
  };
  return isResultAsync(result) ? toResultAsync(result.then(apply)) : after(result, apply);
}
