/** A finding of the lock, before the settings give it its severity. */
import type { Place, Step } from "../../analysis/findings.js";
import type { Cause, CausedFinding, Subject } from "./causes.js";

export interface LockFinding {
  /** The file whose settings judge it. */
  readonly fileName: string;
  readonly finding: CausedFinding;
  /** A difference that adds no failure is stale. */
  readonly weight: "new" | "stale" | "reworded";
  /** Whether it is about an error that the annotation leaves out, so that another finding may tell of it. */
  readonly isUndeclared?: boolean;
}

export interface About {
  readonly fileName: string;
  readonly subject: Subject;
  readonly place: Place;
}

export interface Details {
  readonly effects: readonly string[];
  readonly traces?: readonly (readonly Step[])[];
  readonly cause?: Cause | undefined;
}

export function weighed(
  weight: LockFinding["weight"],
  { fileName, subject, place }: About,
  message: string,
  { effects, traces = [], cause }: Details,
): LockFinding {
  const canBeHandled = cause?.kind === "added" || cause?.kind === "origin";
  const verb = subject.kind === "entry point" ? "Catch" : "Handle";
  const advice = canBeHandled
    ? `${verb} it, or run \`canfail lock\` to accept it.`
    : "Run `canfail lock` to accept it.";
  const finding = {
    rule: "lock",
    severity: "error",
    ...place,
    message,
    advice,
    effects,
    traces,
    subject,
    cause,
  } as const;
  return { fileName, weight, finding };
}
