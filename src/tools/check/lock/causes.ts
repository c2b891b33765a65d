/** One entry for each cause of the lock's findings, however many functions it reaches. */
import { addTo } from "../../../support/groups.js";
import { count, listOf } from "../../../support/text.js";
import type { Finding, Place, Step } from "../../analysis/findings.js";
import { inOrder } from "../compiler-findings.js";
import { localName } from "./names.js";
import { stepsIn } from "./relabelling.js";

export type Cause =
  | { readonly kind: "added"; readonly effect: string; readonly identity: string; readonly at: Place }
  | { readonly kind: "origin"; readonly label: string; readonly at: Place }
  | { readonly kind: "relabelled"; readonly from: string; readonly to: string }
  | { readonly kind: "removed"; readonly effects: readonly string[] }
  | { readonly kind: "moved"; readonly from: string; readonly to: string }
  | { readonly kind: "gone"; readonly file: string };

export interface Subject {
  readonly name: string;
  /** An entry point is in the lock for what it throws. An origin is a declaration that is no entry. */
  readonly kind: (typeof KINDS)[number];
}

const KINDS = ["function", "handler", "entry point", "origin"] as const;

export const subjectOf = (name: string, isHandler: boolean, isThrown = false): Subject => ({
  name,
  kind: isThrown ? "entry point" : isHandler ? "handler" : "function",
});

/** Whether an error ends there. */
export const isEnd = ({ kind }: Subject): boolean => kind === "handler" || kind === "entry point";

export interface CausedFinding extends Finding {
  readonly subject: Subject;
  readonly cause: Cause | undefined;
}

type Group = readonly [CausedFinding, ...CausedFinding[]];

const MAX_HANDLERS = 10;
const MAX_FUNCTIONS = 5;

/** As in "14 functions and 2 handlers". */
export function census(subjects: readonly Pick<Subject, "kind">[]): string {
  const counts = KINDS.map((kind) => [subjects.filter((one) => one.kind === kind).length, kind] as const);
  return listOf(counts.flatMap(([n, kind]) => (n > 0 ? count(n, kind) : []))) || count(0, "function");
}

/** As in "reaches 2 handlers, and is thrown out of 1 entry point". */
export function reachOf(subjects: readonly Subject[]): string {
  const [thrown, others] = [true, false].map((isThrown) =>
    subjects.filter(({ kind }) => (kind === "entry point") === isThrown),
  );
  return [others?.length && `reaches ${census(others)}`, thrown?.length && `is thrown out of ${census(thrown)}`]
    .filter(Boolean)
    .join(", and ");
}

function keyOf(cause: Cause): string {
  if (cause.kind !== "added") return JSON.stringify(cause);
  // One error may arrive under its own type in one place, and under a wider one in another.
  const { file, line, column } = cause.at;
  return JSON.stringify([stepsIn(cause.identity).at(-1), file, line, column]);
}

/** The handlers that a cause reaches, as those are where it ends. The functions too, if they are few or all there is. */
function reached(findings: Group): Step[] {
  const group = [...new Map(findings.map((one) => [one.subject.name, one])).values()];
  const handlers = group.filter(({ subject }) => isEnd(subject)).slice(0, MAX_HANDLERS);
  const functions = group.filter(({ subject }) => !isEnd(subject));
  const isWorthListing = handlers.length === 0 || group.length <= MAX_FUNCTIONS;
  return [...handlers, ...(isWorthListing ? functions.slice(0, MAX_FUNCTIONS) : [])].map(
    ({ file, line, column, subject }) => ({
      file,
      line,
      column,
      text: localName(subject.name),
    }),
  );
}

function summaryOf(group: Group): Finding {
  const [first] = group;
  const { cause } = first;
  const keyed = group.map(
    ({ subject }) => [subject.kind === "origin" ? subject : `${subject.kind} ${subject.name}`, subject] as const,
  );
  const subjects = [...new Map(keyed).values()];
  const who = census(subjects);
  const severity = group.some((one) => one.severity === "error") ? "error" : "warning";
  const common = { ...first, severity } as const;
  if (cause?.kind === "added") {
    const { traces } = group.find(({ subject }) => isEnd(subject)) ?? group.reduce(withLongerTrace);
    const { file, line, column } = cause.at;
    const message = `${cause.effect} is new here, and ${reachOf(subjects)}:`;
    return { ...common, file, line, column, message, traces: [reached(group), ...traces] };
  }
  if (cause?.kind === "origin")
    return { ...(group.find(({ subject }) => subject.kind === "origin") ?? first), severity };
  if (!cause || group.length === 1) return first;
  if (cause.kind === "relabelled") return { ...common, message: `${cause.from} is now called ${cause.to}, in ${who}.` };
  if (cause.kind === "removed")
    return {
      ...common,
      message: `${listOf(cause.effects)} no longer ${cause.effects.length > 1 ? "reach" : "reaches"} ${who}.`,
    };
  if (cause.kind === "gone")
    return { ...common, message: `The lock has ${who} of ${cause.file} that are no longer there.` };
  const how = cause.from === cause.to ? `were renamed in ${cause.to}` : `moved from ${cause.from} to ${cause.to}`;
  return { ...common, message: `${who} ${how}.` };
}

const withLongerTrace = (a: CausedFinding, b: CausedFinding): CausedFinding =>
  (b.traces[0]?.length ?? 0) > (a.traces[0]?.length ?? 0) ? b : a;

export function byCause(findings: readonly (Finding | CausedFinding)[]): Finding[] {
  const groups = new Map<string, [CausedFinding, ...CausedFinding[]]>();
  const others: Finding[] = [];
  for (const finding of findings) {
    if ("cause" in finding && finding.cause) addTo(groups, keyOf(finding.cause), finding);
    else others.push(finding);
  }
  return inOrder([...others, ...[...groups.values()].map(summaryOf)]);
}
