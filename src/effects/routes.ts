/** Dispatch. A handler that the library made carries a table from tag to function, however deeply it was nested. */
import type { Callback } from "../core/callbacks.js";
import { err } from "../core/result-class.js";
import { misuse } from "../support/misuse.js";
import { tagOf } from "../errors/tags.js";
import { type Bag, isFunction } from "../support/values.js";

export type Routes = ReadonlyMap<string | undefined, Callback>;

/** A handler as the runtime sees it. */
export interface Handler {
  readonly _tag: string;
  readonly tags: readonly string[];
  readonly handle: Callback;
  readonly "~routes"?: Routes;
}

export function checkHandler(caller: string, handler: unknown): void {
  const { _tag, tags, handle } = (handler as Bag) ?? {};
  if (typeof _tag !== "string" || !Array.isArray(tags) || !isFunction(handle)) {
    misuse(caller, "a handler with _tag, tags and handle", handler);
  }
}

/** The function that `handler` has for `tag`, if any. */
export function routeFor(handler: Handler, tag: string | undefined): Callback | undefined {
  const routes = handler["~routes"];
  if (routes) return routes.get(tag);
  return tag !== undefined && handler.tags.includes(tag) ? (error) => handler.handle(error) : undefined;
}

/** A frozen handler that dispatches through `routes`, and passes any other error on. */
export function buildHandler(name: string, routes: Routes): Handler {
  const handler = {
    _tag: name,
    tags: Object.freeze([...routes.keys()] as string[]),
    handle: (error: unknown) => (routes.get(tagOf(error)) ?? err)(error),
  };
  // Not enumerable, so that a spread copy with another `handle` or other `tags` is taken at its word.
  return Object.freeze(Object.defineProperty(handler, "~routes", { value: routes }));
}
