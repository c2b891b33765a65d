/** How an error, or a value, travels through the methods of a Result. */
import type * as TS from "typescript";
import type { Checker } from "../../../compiler/checker.js";
import { ts } from "../../../compiler/syntax.js";
import { literalsOf } from "../../identity/effect-names.js";
import { type Shape, shapeOf } from "../../identity/shapes.js";
import { ERR, OK } from "../../models/accesses.js";
import { signaturesOf } from "../../program/result-types.js";
import { receiverOf } from "../../program/tree.js";
import type { Filter } from "../answer.js";
import { fromChained } from "../calls/promises.js";
import { filtered, type Flow, join, none, onlyIf, shown, to } from "../edges.js";
import { only, onlyTags, without, withoutTags } from "../filters.js";
import { callAt, type Query } from "../query.js";
import { typesAlong } from "../types-along.js";
import { LibraryCallSite } from "./call-site.js";
import { possibleTags } from "./callbacks.js";
import { toCases } from "./handlers.js";

/** The tags that the first argument of `catchTag` is sure to hold. */
function certainTags(checker: Checker, query: TS.Type): string[] {
  const places = checker.elements(query) && checker.property(query, "0") ? (checker.elements(query) ?? []) : [query];
  return places.map((place) => literalsOf(checker, place)).flatMap((tags) => (tags.length === 1 ? tags : []));
}

/** The errors that `catchIf` takes, if its guard proves something. */
function caughtBy(checker: Checker, [guard, handler]: readonly TS.Expression[]): Shape[] | undefined {
  if (!guard || !handler) return undefined;
  const type = checker.typeAt(guard);
  const [kind] = checker.constructSignatures(type);
  const [guarded] = signaturesOf(checker, type).flatMap((one) => checker.guardedType(one) ?? []);
  const tested = kind ? checker.returnType(kind) : guarded;
  if (!tested) return undefined;
  // The handler of `error is Gone` is typed with the base class, where Gone adds no member to it.
  const named = typesAlong(checker, tested, [])?.map((one) => shapeOf(checker, one));
  if (kind || named?.every((shape) => shape.kind === "class")) return named;
  const expected = checker.contextualType(handler);
  const [signature] = expected ? signaturesOf(checker, expected) : [];
  const [parameter] = signature ? checker.parameters(signature) : [];
  const caught = typesAlong(checker, parameter && checker.typeOfSymbol(parameter), []);
  return caught?.map((one) => shapeOf(checker, one));
}

/** These leave the Result as it is. */
const UNCHANGING = new Set([
  "inspect",
  "inspectErr",
  "tapTag",
  "andTee",
  "orTee",
  "finally",
  "toAsync",
  "toPromise",
  "toJSON",
]);

/** One call of a method, on the Result `node`. */
class MethodCall extends LibraryCallSite {
  constructor(
    checker: Checker,
    query: Query,
    site: TS.CallExpression,
    private readonly node: TS.Expression,
  ) {
    super(checker, query, site);
  }

  /** For the methods that give whatever their callbacks do, or a part of the Result. */
  ofAnyPart(name: string): Flow | undefined {
    const { node, path } = this;
    const [access, ...rest] = path;
    const value = to(node, [OK, ...path]);
    switch (name) {
      case "match":
        return join(this.onValue(0), this.onError(1));
      case "mapOrElse":
        return join(this.onValue(1), this.onError(0));
      case "mapOr":
        return join(this.onValue(1), this.argument(0));
      case "unwrapOr":
        return join(value, this.argument(0));
      case "unwrapOrElse":
        return join(value, this.onError(0));
      case "expect":
      case "orDie":
      case "run":
      case "toNullable":
      case "toUndefined":
        return value;
      case "expectErr":
        return to(node, [ERR, ...path]);
      case "merge":
        return join(value, to(node, [ERR, ...path]));
      case "intoTuple":
        return access?.kind === "member" ? to(node, [access.name === "0" ? ERR : OK, ...rest]) : undefined;
      case "then":
        return fromChained(this.checker, name, callAt(this.site), { node, path: [] }, path);
      default:
        return undefined;
    }
  }

  /** For the methods that give a Result, where the path leads into one of its channels. */
  ofChannel(name: string): Flow | undefined {
    const { node, path, site } = this;
    const [isError, rest] = [path[0] === ERR, path.slice(1)];
    const same = to(node, path);
    switch (name) {
      case "map":
      case "asyncMap":
        return isError ? same : this.onValue(0, rest);
      case "mapErr":
        return isError ? shown(site, this.onError(0, rest), { role: "mapErr" }) : same;
      case "mapBoth":
        return isError ? shown(site, this.onError(1, rest), { role: "mapErr" }) : this.onValue(0, rest);
      case "andThen":
      case "asyncAndThen":
        return join(isError ? same : none("the value is the callback's"), this.onValue(0));
      case "andThrough":
        return join(same, isError && this.onValue(0));
      case "orElse":
        return join(this.onError(0), !isError && same);
      case "andThenWith":
        return join(this.onValue(0), this.onError(1));
      case "and":
        return join(isError ? same : none("the value is the other's"), this.argument(0));
      case "or":
        return join(onlyIf({ node, path: [ERR] }, this.argument(0)), !isError && same);
      case "flatten":
        return join(isError ? same : none("the value is the inner Result's"), to(node, [OK, ...path]));
      case "flip":
        return shown(isError ? site : undefined, to(node, [isError ? OK : ERR, ...rest]), { role: "err" });
      default:
        return UNCHANGING.has(name) ? same : this.ofHandling(name);
    }
  }

  private ofHandling(name: string): Flow | undefined {
    const { checker, node, path, site } = this;
    const [first] = site.arguments;
    const unless = (filter: Filter | undefined): Flow =>
      filtered(path[0] === ERR && path.length === 1 ? filter : undefined, to(node, path));
    if (!first) return undefined;
    if (name === "catchTag") {
      const tags = checker.typeAt(first);
      return join(
        unless(withoutTags(certainTags(checker, tags))),
        this.onError(1, path, onlyTags(possibleTags(checker, tags))),
      );
    }
    if (name === "catchIf") {
      const caught = caughtBy(checker, site.arguments);
      return join(unless(caught && without(caught)), this.onError(1, path, caught && only(caught)));
    }
    if (name !== "catchTags" && name !== "catchAllTags") return undefined;
    const handled = checker.properties(checker.typeAt(first)).filter((one) => !(one.flags & ts.SymbolFlags.Optional));
    const isExhaustive = name === "catchAllTags" && path[0] === ERR;
    const left = isExhaustive ? none("it handles every error") : unless(withoutTags(handled.map((one) => one.name)));
    return join(left, toCases(checker, first, { node, path: [ERR] }, path));
  }

  private onValue(place: number, path = this.path): Flow {
    return this.returnedBy(place, path, { node: this.node, path: [OK] });
  }

  /** What a handler returns for the errors that `filter` lets through, if there are any. */
  private onError(place: number, path = this.path, filter?: Filter): Flow {
    const error = { node: this.node, path: [ERR], filter };
    return onlyIf(error, this.returnedBy(place, path, error));
  }
}

export function fromResultMethod(
  checker: Checker,
  query: Query,
  site: TS.CallExpression,
  name: string,
): Flow | undefined {
  const node = receiverOf(site);
  const call = node && new MethodCall(checker, query, site, node);
  const [access] = query.path;
  return call?.ofAnyPart(name) ?? (access === OK || access === ERR ? call?.ofChannel(name) : undefined);
}
