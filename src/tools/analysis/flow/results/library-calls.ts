/** Where the error, or the value, of one of the library's functions comes from. */
import type * as TS from "typescript";
import type { Checker } from "../../../compiler/checker.js";
import { ts } from "../../../compiler/syntax.js";
import { isNothing } from "../../identity/shapes.js";
import { ELEMENT, ERR, member, OK } from "../../models/accesses.js";
import { FORWARDING } from "../../models/capturing.js";
import type { LibraryCall } from "../../models/library.js";
import { checkerAt } from "../../program/counterparts.js";
import { isResultLike, membersOf } from "../../program/result-types.js";
import { isFunctionNode, receiverOf } from "../../program/tree.js";
import { mayHave } from "../accesses-in-code.js";
import { isCallable, resultOf, UNKNOWN_ARGUMENTS } from "../calls/operands.js";
import { absent } from "../constants/search.js";
import { type Flow, join, shown, to, toArgument } from "../edges.js";
import { addedByLibrary, madeBy, madeByLibrary } from "../made.js";
import {
  argumentsIn,
  type Call,
  calling,
  CAUGHT,
  isCall,
  isElementAccess,
  isInResult,
  partOf,
  type Path,
  type Query,
  REJECTED,
  soughtBy,
  THROWN,
} from "../query.js";
import { unknown } from "../unknown.js";
import { LibraryCallSite } from "./call-site.js";
import { fromDataFunction } from "./data-functions.js";
import { failureOfLibraryCall, failureOfMadeFunction } from "./failures.js";
import { fromMatch, fromTransformEffects, toHandler } from "./handlers.js";
import { fromResultMethod } from "./result-methods.js";

class FunctionCall extends LibraryCallSite {
  /** The functions of `canfail/union`, where an error is a bare value. */
  ofUnionStyle(name: string): Flow | undefined {
    const { checker, query, path, site } = this;
    if (name === "fromResult") return join(this.argument(0, [OK, ...path]), this.argument(0, [ERR, ...path]));
    if (name === "toResult") return path[0] === OK || path[0] === ERR ? this.argument(0, path.slice(1)) : undefined;
    if (!["ok", "err", "safe", "safeAsync"].includes(name) || isResultLike(checker, checker.typeAt(site)))
      return undefined;
    if (name === "ok") return this.argument(0);
    if (name === "err")
      return path.length > 0 ? this.argument(0) : shown(site, madeBy(checker, site), { isMinor: true });
    if (path.length === 0) return madeBy(checker, site);
    // The fields of the error are those that the mapper returns. Any other part is of the value.
    if (soughtBy(path, "constant") && path.length === 2) return this.returnedBy(1, path, undefined);
    return unknown(checker, query, "lost");
  }

  /** For those that give a Result, where the path leads into one of its channels. */
  ofChannel(name: string): Flow | undefined {
    const { checker, query, path, site } = this;
    const [isError, rest] = [path[0] === ERR, path.slice(1)];
    const [first, second] = site.arguments;
    switch (name) {
      case "fromSafePromise":
      case "fromPromise":
        return isError ? this.mapped(1, rest) : this.argument(0, rest);
      case "fromThrowable":
        return isError ? this.mapped(1, rest) : this.returnedBy(0, rest);
      case "fromPredicate":
        return isError ? this.mapped(2, rest, partOf(first)) : this.argument(0, rest);
      case "fromNullable":
        if (!isError) return this.argument(0, rest);
        return second && isCallable(checker, second)
          ? this.mapped(1, rest)
          : shown(site, this.argument(1, rest), { role: "err" });
      case "safeTry":
        return join(this.returnedBy(0, path), isError && second && this.mapped(1, rest));
      case "safeSync":
      case "safeAsync":
        return isError ? this.captured(rest) : this.forwarded(rest);
      case "retry":
        return this.returnedBy(0, path, undefined);
      case "withRollback": {
        const captured = (): Flow =>
          site.arguments[2]
            ? this.mapped(2, rest, partOf(second, CAUGHT))
            : addedByLibrary(checker, query, "Unexpected");
        return join(this.returnedBy(1, path, ...UNKNOWN_ARGUMENTS), isError && captured());
      }
      case "withTimeout":
        return join(this.returnedBy(0, path, undefined), isError && addedByLibrary(checker, query, "Timeout"));
      case "traverse":
        return isError || isElementAccess(rest[0])
          ? this.returnedBy(1, isError ? path : [OK, ...rest.slice(1)], partOf(first, ELEMENT), undefined)
          : undefined;
      case "forEach":
        return join(
          this.argument(0, [ELEMENT, ...path]),
          this.returnedBy(1, path, partOf(first, ELEMENT, OK), undefined),
        );
      case "transformEffects":
        return fromTransformEffects(checker, site, path);
      default:
        return undefined;
    }
  }

  /** For those that make a function, where the path goes on after its `call`. */
  ofMadeFunction(name: string, call: Call): Flow | undefined {
    const { checker, path, site } = this;
    const after = path.slice(1);
    const [channel, ...rest] = after;
    const [first, second] = site.arguments;
    if (channel === THROWN || channel === REJECTED) return failureOfMadeFunction(checker, site, name, call, after);
    if (name === "createMatcher" && first) {
      const error = call.args?.[0];
      if (!error) return join(this.argument(0, [ELEMENT, ...path]), this.argument(1));
      return fromMatch(checker, first, second, error, after);
    }
    if (channel?.kind === "passed")
      return ["safeFn", "wrapThrowable", "fromAsyncThrowable"].includes(name) ? this.argument(0) : undefined;
    if (channel !== OK && channel !== ERR) return undefined;
    switch (name) {
      case "wrapThrowable":
      case "fromAsyncThrowable":
        return channel === ERR ? this.mapped(1, rest) : this.argument(0, [call, ...rest]);
      case "safeFn":
        return join(this.argument(0), channel === ERR && second && this.mapped(1, rest));
      case "bind":
        return channel === ERR ? this.returnedBy(1, after, call.args?.[0]) : undefined;
      default:
        return undefined;
    }
  }

  /** For those that give anything else. */
  ofOther(name: string): Flow | undefined {
    const { checker, path, site } = this;
    const [access, ...rest] = path;
    const [first, second] = site.arguments;
    switch (name) {
      case "pcall":
        // In `[error, value]`, only the value has parts that a search by element can be after.
        if (access === ELEMENT && rest.length > 0) return this.forwarded(rest);
        if (access?.kind !== "member") return undefined;
        return access.name === "0" ? this.captured(rest) : this.forwarded(rest);
      case "composeHandlers":
        return toHandler(checker, site.arguments, path);
      case "createHandler":
        return access?.kind === "member" && access.name === "handle"
          ? this.argument(0, [access.tag === undefined ? ELEMENT : member(access.tag), ...rest])
          : undefined;
      case "matchError":
        return first && second && fromMatch(checker, second, site.arguments[2], { node: first, path: [] }, path);
      default:
        return undefined;
    }
  }

  /** The rest make their own errors, as `fromSchema` does, or are errors, as the products of `createError` are. */
  ofItsOwn(): Flow {
    const { checker, query, path, site } = this;
    const [access, next] = path;
    // An error's fields are those that its factory or its class was given.
    const [field, fields] = isCall(access) ? [next, access.args?.[0]] : [access, partOf(site.arguments[0])];
    const inField = path.slice(isCall(access) ? 1 : 0);
    if (field?.kind === "member" && !isInResult(path) && (!isCall(access) || access.args)) {
      const isGiven =
        fields && (fields.path.length > 0 || mayHave(checkerAt(checker, fields.node), fields.node, field.name));
      if (isGiven) return toArgument(fields, inField);
      return soughtBy(path, "constant") && inField.length === 2
        ? absent(path, "it is not given")
        : unknown(checker, query, "lost");
    }
    const isOwnError = inField.length === 0 || (field === ERR && inField.slice(1).every((one) => one === ELEMENT));
    return isOwnError ? madeByLibrary(checker, query) : unknown(checker, query, "lost");
  }

  /** The error that the mapper at `place` returns, which is made at this call; with no mapper, the library's own. */
  private mapped(place: number, path: Path, given = partOf(this.site.arguments[0], CAUGHT)): Flow {
    const { checker, query, site } = this;
    const mapper = site.arguments[place];
    if (!mapper) return madeByLibrary(checker, query);
    const mayBeLeftOut = !isFunctionNode(mapper) && membersOf(checker, checker.typeAt(mapper)).some(isNothing);
    return join(
      shown(site, this.returnedBy(place, path, given), { role: "err" }),
      mayBeLeftOut && addedByLibrary(checker, query, "Unexpected"),
    );
  }

  /** What the first argument throws becomes the error, whose type says no more than `Error`. */
  private captured(rest: Path): Flow {
    return rest.length === 0 ? madeByLibrary(this.checker, this.query) : unknown(this.checker, this.query, "lost");
  }

  /** What the first argument returns, when it is called with the others. */
  private forwarded(path: Path): Flow {
    return this.argument(0, [calling(...argumentsIn(this.site.arguments.slice(1))), ...path]);
  }
}

function fromOptionMethod(checker: Checker, { path }: Query, site: TS.CallExpression, name: string): Flow | undefined {
  const [onNone, option] = [partOf(site.arguments[0]), receiverOf(site)];
  if (name !== "toResult" || !onNone || !option) return undefined;
  if (path[0] === ERR) return shown(site, resultOf(checker, onNone, calling(), path.slice(1)), { role: "err" });
  return path[0] === OK ? to(option, [member("value"), ...path.slice(1)]) : undefined;
}

function fromFunction(checker: Checker, query: Query, site: TS.CallExpression, name: string): Flow {
  const [access] = query.path;
  const call = new FunctionCall(checker, query, site);
  const isOfChannel = access === OK || access === ERR;
  return (
    call.ofUnionStyle(name) ??
    fromDataFunction(name, partOf(site.arguments[0]), query.path, site) ??
    call.ofOther(name) ??
    (isOfChannel ? call.ofChannel(name) : undefined) ??
    (isCall(access) ? call.ofMadeFunction(name, access) : undefined) ??
    call.ofItsOwn()
  );
}

export function fromLibraryCall(checker: Checker, query: Query, site: TS.CallExpression, called: LibraryCall): Flow {
  const [access] = query.path;
  if (access === THROWN || access === REJECTED) return failureOfLibraryCall(checker, query, site, called);
  const lost = (): Flow => unknown(checker, query, "lost");
  // Nobody knows which argument is which after a spread. The types still say what the library adds.
  if (site.arguments.slice(0, FORWARDING.has(called.name) ? 1 : undefined).some(ts.isSpreadElement)) return lost();
  if (called.owner === "Result") return fromResultMethod(checker, query, site, called.name) ?? lost();
  return called.owner
    ? (fromOptionMethod(checker, query, site, called.name) ?? lost())
    : fromFunction(checker, query, site, called.name);
}
