/**
 * What a generic signature says about a function with no body. It cannot make up a value of a type that it knows nothing
 * of, so each one that comes out is one that went in:
 *
 *     declare function span<T>(name: string, run: () => T): T; // It gives what `run` returns.
 */
import type * as TS from "typescript";
import { addTo } from "../../../support/groups.js";
import { memoIn } from "../../../support/memo.js";
import type { Checker } from "../../compiler/checker.js";
import { ts } from "../../compiler/syntax.js";
import { elementsIn, isOpen, isStructured, signaturesOf } from "../program/result-types.js";
import { nameOf, parametersOf } from "../program/tree.js";
import { ELEMENT, type Position } from "./accesses.js";
import { type CallbackModel, type CallModel, type Passage, type Port, receiver } from "./call-model.js";
import { contentsOfBuiltIn, type Occurrence, OccurrenceFinder } from "./positions.js";

type TypeParameters = readonly TS.Type[];

function typeParametersOf(checker: Checker, node: TS.Node): TS.Type[] {
  const { typeParameters = [] } = node as Partial<TS.SignatureDeclaration>;
  return [...typeParameters].map(({ name }) => checker.typeAt(name));
}

interface Inputs {
  /** The places in the arguments from which each type parameter gets its values. */
  readonly ports: ReadonlyMap<TS.Type, readonly Port[]>;
  readonly isWhole: (parameter: TS.Type) => boolean;
}

function inputsOf(checker: Checker, signature: TS.SignatureDeclaration, parameters: TypeParameters): Inputs {
  const finder = new OccurrenceFinder(checker, parameters, "argument");
  const ports = new Map<TS.Type, Port[]>();
  const unaccounted = new Set<TS.Type>();
  for (const [operand, declared] of parametersOf(signature).entries()) {
    const isRest = declared.dotDotDotToken !== undefined;
    for (const { at, parameter, within } of finder.in(checker.typeAt(declared))) {
      if (parameter && (within || (isRest && at.length === 0))) unaccounted.add(parameter);
      else if (parameter) addTo(ports, parameter, { operand, isRest, at: isRest ? at.slice(1) : at });
    }
  }
  return { ports, isWhole: (parameter: TS.Type) => !finder.isPartial && !unaccounted.has(parameter) };
}

/** Those of its class's type parameters that a method takes. */
const parametersTakenBy = memoIn((checker: Checker, method: TS.SignatureDeclaration): ReadonlySet<TS.Type> => {
  const { ports } = inputsOf(checker, method, typeParametersOf(checker, method.parent));
  return new Set(ports.keys());
});

/** Whether what a method takes may have the type parameter `name` in it, by the text alone. */
function mayTake(method: TS.SignatureDeclaration, name: string): boolean {
  const head = method.getSourceFile().text.slice(method.getStart(), method.parameters.end);
  return method.parameters.some(({ type }) => !type) || head.includes(name) || /\b(?:this|typeof)\b/.test(head);
}

/**
 * Whether some method takes a type parameter of its class or interface, as `set(key: K, value: V)` does. A query builder has
 * hundreds of methods with costly types, so few are read.
 */
const isStored = memoIn((checker: Checker, { name, parent }: TS.TypeParameterDeclaration): boolean =>
  [...(parent as TS.InterfaceDeclaration).members]
    .filter((one): one is TS.MethodSignature => ts.isFunctionLike(one) && !ts.isConstructorDeclaration(one))
    .some((one) => mayTake(one, name.text) && parametersTakenBy(checker, one).has(checker.typeAt(name))),
);

/** Where the receiver of a method holds each type parameter of its class, and whether nothing else can have put one there. */
function heldBy(checker: Checker, signature: TS.Node): Map<TS.Type, { port: Port; isWhole: () => boolean }> {
  const owner = signature.parent;
  if (!(ts.isInterfaceDeclaration(owner) || ts.isClassLike(owner)) || ts.isConstructorDeclaration(signature))
    return new Map();
  const parameters = [...(owner.typeParameters ?? [])];
  const contents =
    parameters.length > 0 && owner.name ? contentsOfBuiltIn(checker, checker.symbolAt(owner.name)) : undefined;
  return new Map(
    parameters.map((parameter, index) => {
      const at = contents?.[index];
      const isWhole = (): boolean => (contents ? at !== undefined : !isStored(checker, parameter));
      return [
        checker.typeAt(parameter.name),
        { port: receiver(...(at ?? [{ kind: "typeArgument", index } as const])), isWhole },
      ];
    }),
  );
}

/** The methods of the built-in containers that keep what they are given. */
export const STORING = new Set(["push", "unshift", "splice", "fill", "add", "set"]);

export const isReadonly = (checker: Checker, container: TS.Type): boolean =>
  /^(?:readonly |Readonly|\w*Iterable|ArrayLike)/.test(checker.print(container));

class SignatureReader {
  private readonly parameters: TypeParameters;
  private readonly inputs: Inputs;
  private readonly held: ReturnType<typeof heldBy>;
  private readonly outputs: readonly Occurrence[];
  private readonly empty: readonly Position[];

  constructor(
    private readonly checker: Checker,
    private readonly signature: TS.SignatureDeclaration,
  ) {
    this.parameters = [signature, signature.parent].flatMap((node) => typeParametersOf(checker, node));
    const isGeneric = this.parameters.length > 0;
    this.inputs = isGeneric ? inputsOf(checker, signature, this.parameters) : { ports: new Map(), isWhole: () => true };
    this.held = heldBy(checker, signature);
    const own = isGeneric ? checker.signatureOf(signature) : undefined;
    const finder = new OccurrenceFinder(checker, this.parameters, "result");
    this.outputs = own ? finder.in(checker.returnType(own)) : [];
    this.empty = finder.empty;
  }

  model(): CallModel {
    const common = { empty: this.empty, stores: this.stores(), callbacks: this.callbacks() };
    // `new Set().add(step)` gives the set, with the step in it.
    const stored = common.stores
      .filter(({ into }) => into.operand === "receiver")
      .map(({ from, into }) => ({ from, to: into.at }));
    if (this.signature.type?.kind === ts.SyntaxKind.ThisType)
      return { ...common, gives: [{ from: receiver(), to: [] }, ...stored], opaque: [] };
    const gives = this.outputs.flatMap(({ at, parameter, within = [] }) =>
      this.sourcesOf(parameter).map((port) => ({ from: { ...port, at: [...port.at, ...within] }, to: at })),
    );
    const opaque = this.outputs.filter(({ parameter }) => !this.isWhole(parameter)).map(({ at }) => at);
    return { ...common, gives, opaque, isAltered: gives.some((one) => this.mayBeFilledIn(one)) };
  }

  /** `set<T>(object: T, key: string, value: any): T` gives its argument back, with whatever `value` was in it. */
  private mayBeFilledIn({ from, to }: Passage): boolean {
    const isUntyped = (declared: TS.Node): boolean => isOpen(this.checker.typeAt(declared));
    const isGivenBack = from.operand === 0 && from.at.length === 0 && to.length === 0;
    return isGivenBack && parametersOf(this.signature).slice(1).some(isUntyped);
  }

  /** `S` for `T`, in `filter<S extends T>(test: (value: T) => value is S): S[]`. */
  private widened(parameter: TS.Type): TS.Type {
    const { checker } = this;
    const declared = this.signature.typeParameters?.find(({ name }) => checker.typeAt(name) === parameter);
    const bound =
      declared?.constraint && !this.inputs.ports.has(parameter) ? checker.typeAt(declared.constraint) : undefined;
    return bound && this.parameters.includes(bound) ? bound : parameter;
  }

  private sourcesOf(given: TS.Type | undefined): Port[] {
    const parameter = given && this.widened(given);
    const held = parameter && this.held.get(parameter);
    return [...((parameter && this.inputs.ports.get(parameter)) ?? []), ...(held ? [held.port] : [])];
  }

  /** One that nothing gives a value is made up, as in `parse<T>(text: string): T`. */
  private isWhole(given: TS.Type | undefined): boolean {
    const parameter = given && this.widened(given);
    if (!parameter || this.sourcesOf(parameter).length === 0) return false;
    return this.inputs.isWhole(parameter) && this.held.get(parameter)?.isWhole() !== false;
  }

  private stores(): CallModel["stores"] {
    const { checker, signature } = this;
    if (checker.isDefaultLibrary(signature.getSourceFile())) {
      const held = STORING.has(nameOf(signature) ?? "") ? [...this.held] : [];
      return held.flatMap(([one, { port }]) =>
        (this.inputs.ports.get(one) ?? []).map((from) => ({ from, into: port })),
      );
    }
    // As in `append<T>(list: T[], item: T)`.
    const isList = ({ operand, isRest, at }: Port): boolean =>
      !isRest &&
      at[0] === ELEMENT &&
      !isReadonly(checker, checker.typeAt(parametersOf(signature)[Number(operand)] ?? signature));
    return [...this.inputs.ports.values()].flatMap((ports) =>
      ports
        .filter(isList)
        .flatMap((into) => ports.filter(({ operand }) => operand !== into.operand).map((from) => ({ from, into }))),
    );
  }

  /** As the `array` of `forEach(run: (value: T, index: number, array: T[]) => void)`. */
  private isOwnContainer(type: TS.Type): boolean {
    const kind = this.held.size > 0 && isStructured(type) ? this.checker.symbolOfType(type) : undefined;
    return kind?.name === nameOf(this.signature.parent) && contentsOfBuiltIn(this.checker, kind) !== undefined;
  }

  /** The one place that has every value of a callback's parameter. That of `reduce`'s accumulator is the result. */
  private portOf(type: TS.Type): Port | undefined {
    if (this.isOwnContainer(type)) return receiver();
    if (!(type.flags & ts.TypeFlags.TypeParameter) || !this.isWhole(type)) return undefined;
    const sources = this.sourcesOf(type);
    const output = this.outputs.find(({ parameter, within }) => parameter === type && !within);
    return sources.length === 1 ? sources[0] : output && { operand: "result", at: output.at };
  }

  private callbacks(): CallbackModel[] {
    const { checker } = this;
    const argsOf = (called: TS.Signature | undefined): CallbackModel["args"] =>
      (called ? checker.parameters(called) : []).map((one) => this.portOf(checker.typeOfSymbol(one)));
    return parametersOf(this.signature).flatMap((declared, operand) => {
      const isRest = declared.dotDotDotToken !== undefined;
      const types = isRest ? elementsIn(checker, checker.typeAt(declared)) : [checker.typeAt(declared)];
      const called = types.flatMap((type) => signaturesOf(checker, type));
      return called.length > 0
        ? { port: { operand, isRest, at: [] }, args: argsOf(called.length === 1 ? called[0] : undefined) }
        : [];
    });
  }
}

export const modelOfSignature = memoIn((checker: Checker, signature: TS.SignatureDeclaration): CallModel =>
  new SignatureReader(checker, signature).model(),
);
