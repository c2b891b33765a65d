/**
 * Telling an error from what a `mapErr` leaves behind once it has answered one:
 *
 *     load(id).mapErr((error) => res.status(500).json(error)); // Its "error" is the response.
 */
import type * as TS from "typescript";
import type { Checker } from "../../compiler/checker.js";
import type { FoundError } from "../flow/answer.js";
import type { Path, Query } from "../flow/query.js";
import { linksOf } from "../flow/trace.js";
import { classOf } from "../identity/effect-names.js";
import { isDiscriminant, isNothing } from "../identity/shapes.js";
import { isOurs } from "../program/packages.js";
import { hasProperty, isStructured, isThenableType, isVague, settled, signaturesOf } from "../program/result-types.js";
import { bareErrorsOf, errorsOf, isError } from "./contents.js";
import { type Fallible, sortedOut } from "./fallible.js";

/** Whether a type may be a framework's: it has methods, and nothing that an error is known by. */
export function looksLikeResponse(checker: Checker, effect: TS.Type): boolean {
  if (!isStructured(effect) || isVague(effect) || isError(checker, effect) || checker.elements(effect)) return false;
  if (isThenableType(checker, effect))
    return settled(checker, effect).every(
      (one) => one !== effect && (isNothing(one) || looksLikeResponse(checker, one)),
    );
  const isMethod = (one: TS.Symbol): boolean => signaturesOf(checker, checker.typeOfSymbol(one)).length > 0;
  const isOwnDiscriminant = (one: TS.Symbol): boolean =>
    isDiscriminant(one.name) && !isMethod(one) && checker.declarationsOf(one).some(isOurs);
  const hasSign = ["_tag", "message", "kind", "reason"].some((key) => hasProperty(checker, effect, key));
  // A class of the project is an error, even with methods and no tag.
  const kind = classOf(checker, effect);
  if (hasSign || (kind && checker.declarationsOf(kind).some(isOurs))) return false;
  return checker.properties(effect).some(isMethod) && !checker.properties(effect).some(isOwnDiscriminant);
}

/** What made it an Err, if that was found. */
const makerOf = ({ trace }: FoundError): string | undefined =>
  linksOf(trace).findLast(({ role }) => role === "err" || role === "mapErr")?.role;

function areLeftByMapErr(errors: readonly FoundError[] = []): boolean {
  const makers = errors.map(makerOf);
  return errors.length === 0 || (makers.includes("mapErr") && !makers.includes("err"));
}

/** The effects of `fallible` that are errors. `err(new Response())` makes one, whatever it looks like. */
export function unanswered(checker: Checker, fallible: Fallible): readonly TS.Type[] {
  const effects = fallible.effects.filter((effect) => !isNothing(effect));
  const doubtful = effects.filter((effect) => looksLikeResponse(checker, effect));
  const arrivals = doubtful.length > 0 ? sortedOut(checker, fallible, true) : undefined;
  return effects.filter((effect) => !doubtful.includes(effect) || !areLeftByMapErr(arrivals?.get(effect)));
}

/** Whether there were errors, and all have been answered, so that the function which returns them is where they end. */
export const areAnswered = (checker: Checker, all: readonly Fallible[]): boolean =>
  all.some(({ effects }) => effects.length > 0) && all.every((fallible) => unanswered(checker, fallible).length === 0);

/** The errors of the `types` that a function returns, in any of the library's styles. `startsFor` leads to each part. */
export const falliblesIn = (
  checker: Checker,
  types: readonly TS.Type[],
  startsFor: (path: Path) => Query[],
): Fallible[] =>
  types
    .flatMap((type) => [...errorsOf(checker, type), ...bareErrorsOf(checker, type)])
    .map(({ path, effects }) => ({ starts: startsFor(path), effects }));
