/** One call of one of the library's functions, and the ways to its arguments. */
import type * as TS from "typescript";
import type { Checker } from "../../../compiler/checker.js";
import { ELEMENT, member } from "../../models/accesses.js";
import { isVague } from "../../program/result-types.js";
import type { Filter } from "../answer.js";
import { resultOf } from "../calls/operands.js";
import { type Flow, fromEach, onlyIf, to } from "../edges.js";
import { onlyTags } from "../filters.js";
import { absent } from "../made.js";
import { type Access, type Argument, calling, partOf, type Path, type Query } from "../query.js";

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

/** To what the case for the tag of `error` returns. A table whose type does not list its cases may have any. */
export function toCases(checker: Checker, table: TS.Node, error: Argument, path: Path): Flow {
  const type = checker.typeAt(table);
  const toCase = (access: Access, filter?: Filter): Flow => {
    const taken = { ...error, filter: filter ?? error.filter };
    return onlyIf(error.filter ? error : taken, onlyIf(taken, to(table, [access, calling(taken), ...path])));
  };
  const isListed = !isVague(type) && checker.indexTypes(type).length === 0;
  if (!isListed) return toCase(ELEMENT);
  return fromEach(checker.properties(type), (one) =>
    toCase(member(one.name, checker.declarationsOf(one)), onlyTags([one.name])),
  );
}
