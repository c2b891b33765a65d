/** One call of one of the library's functions, and the ways to its arguments. */
import type * as TS from "typescript";
import type { Checker } from "../../../compiler/checker.js";
import { resultOf } from "../calls/operands.js";
import { absent } from "../constants/search.js";
import { type Flow, to } from "../edges.js";
import { type Argument, calling, partOf, type Path, type Query } from "../query.js";

export class LibraryCallSite {
  /** The part of its result that is asked for. */
  protected readonly path: Path;

  constructor(
    protected readonly checker: Checker,
    protected readonly query: Query,
    protected readonly site: TS.CallExpression,
  ) {
    this.path = query.path;
  }

  /** To the part `path` of the argument at `place`. */
  protected argument(place: number, path = this.path): Flow {
    const node = this.site.arguments[place];
    return node ? to(node, path) : absent(path, "it is left out");
  }

  /** To the part `path` of what the callback at `place` returns. */
  protected returnedBy(place: number, path: Path, ...args: (Argument | undefined)[]): Flow {
    const callback = partOf(this.site.arguments[place]);
    return callback ? resultOf(this.checker, callback, calling(...args), path) : absent(path, "it is left out");
  }
}
