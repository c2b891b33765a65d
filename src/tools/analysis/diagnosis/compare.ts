/** Why one type does not fit another, as far as that is a matter of effects. */
import type * as TS from "typescript";
import type { Checker } from "../../compiler/checker.js";
import { ts } from "../../compiler/syntax.js";
import type { Path } from "../flow/query.js";
import { CALLED, ELEMENT, ERR, member } from "../models/accesses.js";
import {
  channelsOf,
  effectsOf,
  elementsIn,
  isResultLike,
  isStructured,
  isThenableType,
  membersOf,
  propertyType,
  resultsIn,
  settled,
  signaturesOf,
} from "../program/result-types.js";

export interface Excess {
  /** The way to the error union that has too much. */
  readonly path: Path;
  readonly effects: readonly TS.Type[];
  readonly undeclared: readonly TS.Type[];
}

export interface Comparison {
  readonly excesses: readonly Excess[];
  /** Whether the types would fit without those effects. */
  readonly isWhole: boolean;
}

const FITS: Comparison = { excesses: [], isWhole: true };
const OTHER: Comparison = { excesses: [], isWhole: false };
const MAX_PATH = 5;

const joined = (parts: readonly Comparison[]): Comparison => ({
  excesses: parts.flatMap((part) => part.excesses),
  isWhole: parts.every((part) => part.isWhole),
});

/** A Result, a ResultAsync, a promise or something else: which of them a value is must not be the difference. */
const wrapperOf = (checker: Checker, type: TS.Type): string =>
  !isThenableType(checker, type)
    ? "sync"
    : propertyType(checker, type, "~errChannel")
      ? "ResultAsync"
      : propertyType(checker, type, "catch")
        ? "Promise"
        : "thenable";

function compareResults(checker: Checker, actual: TS.Type, expected: TS.Type, path: Path): Comparison {
  const fitsIn = (channel: "ok" | "err") => (type: TS.Type) =>
    channelsOf(checker, expected, channel).some((one) => checker.isAssignable(type, one));
  const effects = effectsOf(checker, actual);
  const undeclared = effects.filter((effect) => !fitsIn("err")(effect));
  const wrappers = membersOf(checker, expected).map((one) => wrapperOf(checker, one));
  const isWhole =
    channelsOf(checker, actual, "ok").every(fitsIn("ok")) &&
    membersOf(checker, actual).every((one) => {
      const wrapper = wrapperOf(checker, one);
      const isWrapped = wrappers.includes(wrapper) || (wrapper !== "sync" && wrappers.includes("thenable"));
      return (
        isWrapped &&
        settled(checker, one).every(
          (inner) =>
            resultsIn(checker, inner).length > 0 ||
            settled(checker, expected).some((other) => checker.isAssignable(inner, other)),
        )
      );
    });
  return { excesses: undeclared.length > 0 ? [{ path: [...path, ERR], effects, undeclared }] : [], isWhole };
}

/** A rest parameter, as `Implementation` has, counts as the parameters in its tuple. */
const parametersOf = (checker: Checker, signature: TS.Signature): { type: TS.Type; isOptional: boolean }[] =>
  checker.parameters(signature).flatMap((parameter) => {
    const type = checker.typeOfSymbol(parameter);
    const declaration = checker.declarationsOf(parameter).find(ts.isParameter);
    const isOptional =
      (declaration?.questionToken ?? declaration?.initializer ?? declaration?.dotDotDotToken) !== undefined;
    const types = declaration?.dotDotDotToken ? (checker.elements(type) ?? [type]) : [type];
    return types.map((one) => ({ type: one, isOptional }));
  });

function compareFunctions(checker: Checker, actual: TS.Signature, expected: TS.Signature, path: Path): Comparison {
  const given = parametersOf(checker, expected);
  const takesThem = parametersOf(checker, actual).every(({ type, isOptional }, i) => {
    const argument = given[i];
    return argument ? checker.isAssignable(argument.type, type) : isOptional;
  });
  return joined([
    takesThem ? FITS : OTHER,
    compare(checker, checker.returnType(actual), checker.returnType(expected), [...path, CALLED]),
  ]);
}

export function compare(checker: Checker, actual: TS.Type, expected: TS.Type, path: Path = []): Comparison {
  if (checker.isAssignable(actual, expected)) return FITS;
  if (isResultLike(checker, actual) && isResultLike(checker, expected))
    return compareResults(checker, actual, expected, path);
  const [from, ...more] = settled(checker, actual);
  const [to] = settled(checker, expected).filter(isStructured);
  if (!from || more.length > 0 || !to || !isStructured(from) || path.length >= MAX_PATH) return OTHER;

  const [ours, theirs] = [from, to].map((type) => signaturesOf(checker, type).at(-1));
  if (ours && theirs) return compareFunctions(checker, ours, theirs, path);
  const [element, ...others] = elementsIn(checker, to);
  if (element) {
    const parts =
      others.length > 0
        ? []
        : elementsIn(checker, from).map((one) => compare(checker, one, element, [...path, ELEMENT]));
    return parts.length > 0 ? joined(parts) : OTHER;
  }
  return joined(
    checker.properties(to).map((wanted) => {
      const own = checker.property(from, wanted.name);
      if (!own) return wanted.flags & ts.SymbolFlags.Optional ? FITS : OTHER;
      const isOurs = checker.declarationsOf(wanted).every((one) => !checker.isDefaultLibrary(one.getSourceFile()));
      const types = [checker.typeOfSymbol(own), checker.typeOfSymbol(wanted)] as const;
      if (!isOurs) return checker.isAssignable(...types) ? FITS : OTHER;
      return compare(checker, ...types, [...path, member(wanted.name, checker.declarationsOf(own))]);
    }),
  );
}
