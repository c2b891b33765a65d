/** The project's own iterables, iterators and thenables, whose methods the language calls with no call in sight. */
import type { Checker } from "../../../compiler/checker.js";
import { COMPLETION, ELEMENT, member } from "../../models/accesses.js";
import { type Flow, fromEach, join, to } from "../edges.js";
import { type Argument, calling, ITERATED, type Path, type Query, REJECTED, THROWN } from "../query.js";
import { lostTrack } from "../unknown.js";

/**
 * The flow for iterating or awaiting the object `self`, if it `has` the method for that.
 *
 *     for (const page of { *[Symbol.iterator]() { yield load(); } }) ...
 */
export function fromProtocol(
  checker: Checker,
  path: Path,
  has: (key: string) => boolean,
  self: Query,
  receiver: Argument = self,
): Flow | undefined {
  const [access, ...rest] = path;
  const method = (key: string, ...after: Path): Flow =>
    to(self.node, [...self.path, member(key), { ...calling(), receiver }, ...after]);
  // The value of a thenable is whatever it calls its callback with, at any time.
  if (has("then") && access?.kind !== "member") return lostTrack(checker, self.node, path);
  if (access !== ELEMENT && access !== ITERATED && access !== COMPLETION) return undefined;
  if (has("next"))
    return access === ITERATED
      ? join(method("next", THROWN, ...rest), method("next", REJECTED, ...rest))
      : method("next", member("value"), ...rest);
  const keys = ["@@iterator", "@@asyncIterator"].filter(has);
  if (keys.length === 0) return undefined;
  return fromEach(keys, (key) => join(method(key, ...path), access === ITERATED && method(key, THROWN, ...rest)));
}
