/** What the lock lists for a value: each error that the code makes, behind the wider type that it arrives as. */
import type * as TS from "typescript";
import { sortedByKey, sortedSet } from "../../../support/text.js";
import type { Checker } from "../../compiler/checker.js";
import type { FoundError } from "../flow/answer.js";
import { type Shape, shapeOf } from "../identity/shapes.js";
import { STEP } from "../identity/type-names.js";
import { type Arrival, arrivalsAt, type Fallible, isGeneric } from "./fallible.js";
import { type Identity, identityOf, nameOfShape, PLAIN_OBJECT, UNKNOWN } from "./identities.js";
import type { Provenance } from "./paths.js";

export interface Labelled extends Provenance {
  /** The label, less the wider type. Two labels with one identity are one error. */
  readonly identity: Identity;
  /** Whether the types allow for it. If not, the compiler reports it. */
  isDeclared: boolean;
}

/** The `AppError` of `AppError > Forbidden`. */
function widerNameOf(declared: Shape, { kind }: Identity): string | undefined {
  const name = nameOfShape(declared);
  if (name === undefined || kind === undefined || declared.kind === "primitive") return undefined;
  const [own = ""] = kind.split(STEP);
  return own === name || own.endsWith(`.${name}`) ? undefined : name;
}

/** For an error of which not even a type is known. What generic code is given shows in its callers. */
function ofVague(checker: Checker, effect: TS.Type): Identity | undefined {
  const text = checker.print(effect) + UNKNOWN;
  return isGeneric(effect) ? undefined : { text, kind: undefined, constants: [], isAnonymous: false };
}

/** For an error that the types leave out. One with no name or constant may be an Ok's value, in the style of canfail/union. */
function ofUndeclared(checker: Checker, error: FoundError): Identity | undefined {
  const identity = identityOf(checker, error);
  return identity.isAnonymous || error.shape.kind === "primitive" ? undefined : identity;
}

function identityAt(checker: Checker, { error, effect }: Arrival): Identity | undefined {
  if (!effect) return ofUndeclared(checker, error);
  if (error.shape.kind === "vague") return ofVague(checker, effect);
  const [identity, [declared]] = [identityOf(checker, error), shapeOf(checker, effect).lineage];
  // An object with no constant that is known goes by its interface, for lack of anything better.
  return identity.text === PLAIN_OBJECT + UNKNOWN && declared ? { ...identity, text: declared + UNKNOWN } : identity;
}

/** Where each error of `sources` comes from, by its label. */
export function provenanceByLabel(
  checker: Checker,
  sources: readonly Fallible[],
  isEveryPlace: boolean,
): Map<string, Labelled> {
  const byIdentity = new Map<string, Labelled & { wider: string[] }>();
  for (const arrival of sources.flatMap((source) => arrivalsAt(checker, source, isEveryPlace))) {
    const identity = identityAt(checker, arrival);
    if (!identity) continue;
    const known = byIdentity.get(identity.text) ?? { identity, isDeclared: false, found: [], declared: [], wider: [] };
    byIdentity.set(identity.text, known);
    known.found.push(arrival.error);
    known.isDeclared ||= arrival.effect !== undefined;
    const wider = arrival.effect && widerNameOf(shapeOf(checker, arrival.effect), identity);
    if (wider !== undefined) known.wider.push(wider);
  }
  return sortedByKey(
    [...byIdentity].map(([text, one]) => [[...sortedSet(one.wider).slice(0, 1), text].join(STEP), one]),
  );
}
