/** Where a type holds its type parameters: in `() => Promise<T[]>`, a `T` is an element of what the call gives. */
import type * as TS from "typescript";
import type { Checker } from "../../compiler/checker.js";
import { ts } from "../../compiler/syntax.js";
import { isNothing } from "../identity/shapes.js";
import { channelsOf, isMapped, isResultType, isStructured, signaturesOf } from "../program/result-types.js";
import {
  CALLED,
  COMPLETION,
  ELEMENT,
  ERR,
  KEY_OF_ENTRY,
  member,
  OK,
  type Position,
  VALUE_OF_ENTRY,
} from "./accesses.js";

/** A place in a value, and the type parameter there. With none, it holds something that the types do not account for. */
export interface Occurrence {
  readonly at: Position;
  readonly parameter: TS.Type | undefined;
  /** The part of the parameter's value that is there, if it is not the whole, as in `ReturnType<F>`. */
  readonly within?: Position;
}

const MAX_DEPTH = 4;
/** A type with more members is an API of its own, and no bag of options. */
const MAX_MEMBERS = 40;

/** Each type that is read is one more for the compiler to instantiate. Past its own limit, it answers `any` to all that follows. */
const MAX_TYPES = 300;

const LISTS = /^(?:(?:Readonly|Concat)?Array|ArrayLike|(?:Readonly)?Set|\w*Itera(?:ble|tor)\w*|(?:Async)?Generator)$/;

/** Where the values of each type argument of a built-in container are. */
export function contentsOfBuiltIn(checker: Checker, kind: TS.Symbol | undefined): readonly Position[] | undefined {
  if (!kind || !checker.declarationsOf(kind).some((one) => checker.isDefaultLibrary(one.getSourceFile())))
    return undefined;
  if (/^Promise(?:Like)?$/.test(kind.name)) return [[]];
  if (/^(?:Readonly|Weak)?Map$/.test(kind.name)) return [KEY_OF_ENTRY, VALUE_OF_ENTRY];
  if (!LISTS.test(kind.name)) return undefined;
  return kind.name.endsWith("Generator") ? [[ELEMENT], [COMPLETION]] : [[ELEMENT]];
}

/** Finds the `parameters` of one signature in its types. */
export class OccurrenceFinder {
  /** Whether some type was not read to its end, so that it may hold a parameter in a place that was not found. */
  isPartial = false;
  /** The places that hold nothing, as the `R` of a matcher with no cases yet does. */
  readonly empty: Position[] = [];
  private readonly open = new Set<TS.Type>();
  private typesLeft = MAX_TYPES;

  constructor(
    private readonly checker: Checker,
    private readonly parameters: readonly TS.Type[],
    /** What is passed in is often a literal, which has members. What comes out is the dependency's own object. */
    private readonly side: "argument" | "result",
  ) {}

  in(type: TS.Type, at: Position = []): Occurrence[] {
    const { checker } = this;
    if (type.flags & ts.TypeFlags.TypeParameter) return [{ at, parameter: type }];
    if (type.flags & ts.TypeFlags.UnionOrIntersection)
      return checker.partsOf(type).flatMap((part) => this.in(part, at));
    if (type.flags & ts.TypeFlags.Never) this.empty.push(at);
    if (type.flags & ts.TypeFlags.Never || isNothing(type)) return [];
    if (!isStructured(type)) return [{ at, parameter: undefined }];
    if (this.open.has(type)) return [];
    if (at.length >= MAX_DEPTH || this.typesLeft-- <= 0) return this.unread(at);
    this.open.add(type);
    const found = this.inComputed(type, at) ?? this.inObject(type, at);
    this.open.delete(type);
    return found;
  }

  private unread(at: Position): Occurrence[] {
    this.isPartial = true;
    return [{ at, parameter: undefined }];
  }

  /** A conditional or a mapped type. It is unknown, and may well be any parameter that it mentions. */
  private inComputed(type: TS.Type, at: Position): Occurrence[] | undefined {
    const { checker } = this;
    if (type.flags & ts.TypeFlags.Object && (!isMapped(checker, type) || checker.indexTypes(type).length > 0))
      return undefined;
    const text = checker.print(type);
    const named = (name: string): TS.Type[] => this.parameters.filter((one) => checker.print(one) === name);
    const [, utility, operand = ""] = /^(\w+)<(\w+)>$/.exec(text) ?? [];
    const [parameter] = named(operand);
    if (parameter && utility === "ReturnType") return [{ at, parameter, within: [CALLED] }];
    if (parameter && /^(?:Awaited|NoInfer|NonNullable|Readonly|Partial|Required)$/.test(utility ?? ""))
      return [{ at, parameter }];
    const mentioned = [...new Set(text.match(/\w+/g))].flatMap(named).map((one) => ({ at, parameter: one }));
    return [...mentioned, ...(mentioned.length > 0 ? this.unread(at) : [{ at, parameter: undefined }])];
  }

  private inObject(type: TS.Type, at: Position): Occurrence[] {
    const { checker } = this;
    const within = (inner: TS.Type, ...more: Position): Occurrence[] => this.in(inner, [...at, ...more]);
    if (isResultType(checker, type))
      return (["ok", "err"] as const).flatMap((side) =>
        channelsOf(checker, type, side).flatMap((inner) => within(inner, side === "ok" ? OK : ERR)),
      );
    const items = checker.elements(type);
    const isTuple = items && checker.property(type, String(items.length - 1));
    if (items) return items.flatMap((item, i) => within(item, isTuple ? member(String(i)) : ELEMENT));

    const [kind, given] = [checker.symbolOfType(type), checker.typeArguments(type)];
    const contents = contentsOfBuiltIn(checker, kind);
    if (contents) return contents.flatMap((place, i) => (given[i] ? within(given[i], ...place) : []));
    const isNamed = kind !== undefined && (kind.flags & (ts.SymbolFlags.Class | ts.SymbolFlags.Interface)) !== 0;
    if (isNamed && !this.mentionsParameter(type)) return [{ at, parameter: undefined }];
    const isHandle = isNamed && (this.side === "result" || (kind.flags & ts.SymbolFlags.Class) !== 0);
    const held = isHandle ? given.flatMap((one, index) => within(one, { kind: "typeArgument", index })) : [];
    if (isHandle && this.side === "argument") return held;
    return [...held, ...this.inMembers(type, at, isHandle)];
  }

  /** The methods and the overloaded fields of a handle have signatures of their own, which are read when they are called. */
  private inMembers(type: TS.Type, at: Position, isHandle: boolean): Occurrence[] {
    const { checker } = this;
    const isMethod = (one: TS.Symbol): boolean =>
      (one.flags & ts.SymbolFlags.Method) !== 0 || signaturesOf(checker, checker.typeOfSymbol(one)).length > 1;
    const all = checker.properties(type);
    const properties = isHandle ? all.filter((one) => !isMethod(one)) : all;
    if (properties.length > MAX_MEMBERS) return isHandle ? [] : this.unread(at);
    const signatures = [...checker.callSignatures(type), ...checker.constructSignatures(type)];
    // As in `(resolve: (value: T) => void) => void`, where a `T` comes in through the callback's own argument.
    const isCallable = (one: TS.Symbol): boolean => signaturesOf(checker, checker.typeOfSymbol(one)).length > 0;
    if (this.side === "argument" && signatures.some((one) => checker.parameters(one).some(isCallable)))
      this.isPartial = true;
    return [
      ...signatures.flatMap((one) => this.in(checker.returnType(one), [...at, CALLED])),
      ...checker.indexTypes(type).flatMap((one) => this.in(one, [...at, ELEMENT])),
      ...properties.flatMap((one) => this.in(checker.typeOfSymbol(one), [...at, member(one.name)])),
    ];
  }

  private mentionsParameter(type: TS.Type): boolean {
    const { checker } = this;
    if (checker.typeArguments(type).length === 0) return false;
    const names = new Set(checker.print(type).match(/\w+/g));
    return this.parameters.some((one) => names.has(checker.print(one)));
  }
}
