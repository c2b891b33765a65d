/** What the lock lists for a throw: the error's identity, a known thrower's class, or the package that it comes from. */
import { sortedByKey } from "../../../../support/text.js";
import type { Checker } from "../../../compiler/checker.js";
import type { Answer, FoundError } from "../../flow/answer.js";
import { answerTo } from "../../flow/ask.js";
import type { Query } from "../../flow/query.js";
import { type Shape, tagsIn } from "../../identity/shapes.js";
import type { ThrowOptions } from "../../models/throwers.js";
import { type Identity, identityOf, UNKNOWN } from "../identities.js";
import type { Labelled } from "../labels.js";

/** The label of a call whose target cannot be found. */
export const ANYTHING = "?";

export const isUnknownLabel = (label: string): boolean => label === ANYTHING || label.endsWith(UNKNOWN);

/** Where to ask what some code throws. */
export interface Throwing {
  readonly starts: readonly Query[];
  /** What it passes to a parameter such as `next`. With `takesAny`, that is an error whatever it looks like. */
  readonly passed?: readonly (Query & { readonly takesAny: boolean })[];
}

const withText = (text: string, kind?: string): Identity => ({ text, kind, constants: [], isAnonymous: false });

/** The class of an error, as far as that is known. */
export const classOfThrown = (error: FoundError): Shape =>
  (error.kind === "unknown" ? error.thrownAs : undefined) ?? error.shape;

/** A test that it has passed on the way, such as `instanceof Error`, changes no label. */
export function identityOfThrown(checker: Checker, error: FoundError): Identity {
  if (error.kind === "known" || error.madeBy !== undefined) return identityOf(checker, error);
  const { thrownAs, thrownBy, shape } = error;
  const name = thrownAs && (thrownAs.name ?? thrownAs.lineage[0]);
  if (name !== undefined) return withText(name, name);
  if (thrownBy) return withText(thrownBy + UNKNOWN);
  return shape.kind === "vague" || shape.lineage[0] === "Error" ? withText(ANYTHING) : identityOf(checker, error);
}

/** Whether what a callback is given is an error, and not a value or a word such as `"route"`. */
function isPassedError(error: FoundError, takesAny: boolean): boolean {
  const { shape } = error;
  if (error.kind === "unknown" && (error.thrownBy ?? error.thrownAs) !== undefined) return true;
  // A dependency that is given `next` passes its own errors.
  if (error.kind === "unknown" && error.madeBy === undefined) return takesAny && error.reason === "lost";
  return shape.lineage.includes("Error") || (takesAny && (shape.kind !== "primitive" || tagsIn(shape).length > 0));
}

/** Less what the engine may have thrown into a `catch`. */
export const countedIn = ({ known, unknown }: Answer): FoundError[] => [
  ...known,
  ...unknown.filter(({ reason }) => reason !== "uncounted"),
];

export function errorsThrownBy(
  checker: Checker,
  { starts, passed = [] }: Throwing,
  isEveryPlace: boolean,
  options: ThrowOptions,
): FoundError[] {
  const errorsAt = (queries: readonly Query[]): FoundError[] =>
    countedIn(answerTo(checker, queries, isEveryPlace, options));
  return [
    ...errorsAt(starts),
    ...passed.flatMap((query) => errorsAt([query]).filter((error) => isPassedError(error, query.takesAny))),
  ];
}

/** Where each of `errors` comes from, by its label. */
export function thrownByLabel(checker: Checker, errors: readonly FoundError[]): Map<string, Labelled> {
  const byLabel = new Map<string, Labelled>();
  for (const error of errors) {
    const identity = identityOfThrown(checker, error);
    const known = byLabel.get(identity.text) ?? { identity, isDeclared: true, found: [], declared: [] };
    byLabel.set(identity.text, known);
    known.found.push(error);
  }
  return sortedByKey(byLabel);
}
