/** Telling another label for the same error from a new error. A lock has only the labels, so this reads those. */
import { isBuiltInName, UNKNOWN } from "../../analysis/entries/identities.js";
import { isDiscriminant } from "../../analysis/identity/shapes.js";
import { STEP } from "../../analysis/identity/type-names.js";
import { isCoveredBy } from "./unknowns.js";

const STRING = /"(?:\\.|[^"\\])*"/.source;
const ONE_STEP = new RegExp(`(?<=^| > )(?:${STRING}|(?! > )[^])+`, "g");
const FIELD_VALUE = new RegExp(`(?:${STRING}|[\\w$]+): (${STRING}|[^,} ]+)`, "g");

/** The steps of a label. A constant may hold a ` > ` of its own. */
export const stepsIn = (label: string): string[] => label.match(ONE_STEP) ?? [];

export const isName = (step: string): boolean => !/^["{\d?-]/.test(step);

/** The constants in a label, whatever their fields are called. */
export const constantsIn = (label: string): string[] =>
  stepsIn(label).flatMap((step) => {
    if (step.startsWith("{")) return [...step.matchAll(FIELD_VALUE)].map(([, value = ""]) => value);
    return isName(step) ? [] : step;
  });

/** What the error of a label may be known by: all of it, or what follows the wider type that it arrives as. */
export function identitiesOf(label: string): string[] {
  const [first = "", second = "?", ...others] = stepsIn(label);
  return isName(first) && isName(second) ? [label, [second, ...others].join(STEP)] : [label];
}

const namesIn = (label: string): string =>
  stepsIn(label)
    .flatMap((step) => (step.startsWith("{") ? "{}" : isName(step) ? step : []))
    .join(STEP);

/** The fields of a plain object, each with its key, or else the constants. */
const fieldsIn = (label: string): string[] =>
  label.startsWith("{") ? [...label.matchAll(FIELD_VALUE)].map(([field]) => field) : constantsIn(label);

/** Whether one error has the constants of the other, as when `{ type: "FULL" }` gains a status. */
function hasSameConstants(label: string, identity: string): boolean {
  const [fewer = [], more = []] = [fieldsIn(label), fieldsIn(identity)].sort((a, b) => a.length - b.length);
  const isSameKind = identitiesOf(label).some((one) => namesIn(one) === namesIn(identity));
  const isAsKnown = label.endsWith(UNKNOWN) === identity.endsWith(UNKNOWN);
  // An object with no code may be a form's errors, of which each field is one.
  const isCode = (field: string): boolean =>
    label.startsWith("{") ? isDiscriminant(field.slice(0, field.indexOf(":"))) : field !== "?";
  return isSameKind && isAsKnown && fewer.some(isCode) && fewer.every((one) => more.includes(one));
}

/** One entry's change, with what each label that it has gained is known by. */
export interface Gains {
  readonly before: readonly string[];
  readonly removed: readonly string[];
  readonly added: ReadonlyMap<string, string>;
}

export class Relabelling {
  /** `accepted` has the identities that are anywhere in the lock. */
  constructor(private readonly accepted: ReadonlySet<string>) {}

  /** An unknown of a class goes by that class alone, until it gets its first subclass. */
  private isNewlyWide(identity: string): boolean {
    const [kind = "", ...rest] = stepsIn(identity);
    const isOfClass = rest.join() === "?" && isName(kind) && !isBuiltInName(kind);
    return isOfClass && ![...this.accepted].some((one) => one.startsWith(kind + STEP));
  }

  /** For each label that is no new error, the one that the lock has for it. */
  formerLabels({ before, removed, added }: Gains): Map<string, string> {
    const former = new Map<string, string>();
    for (const [label, identity] of added) {
      const sought = this.isNewlyWide(identity) ? identity.slice(0, -UNKNOWN.length) : identity;
      const same = [...removed, ...before].find((one) => identitiesOf(one).includes(sought));
      if (same !== undefined) former.set(label, same);
    }
    for (const lost of removed.filter((one) => ![...former.values()].includes(one))) {
      const fresh = [...added].filter(([label]) => !former.has(label));
      const alike = fresh.filter(([, one]) => hasSameConstants(lost, one));
      // What a "?" stood for, now that it can be followed. It was accepted where it is made.
      const isBehind = ([label, identity]: [string, string]): boolean =>
        lost.endsWith(UNKNOWN) && isCoveredBy(label, lost) && this.accepted.has(identity);
      for (const [label] of alike.length === 1 ? alike : fresh.filter(isBehind)) former.set(label, lost);
    }
    return former;
  }
}
