/**
 * The errors of a file that no entry can vouch for. This is the net under the flow analysis: each place that makes an error
 * shows in one of its file's entries, is proven handled, or is an origin.
 */
import type * as TS from "typescript";
import type { Checker } from "../../../compiler/checker.js";
import { ts } from "../../../compiler/syntax.js";
import type { FoundError } from "../../flow/answer.js";
import { STEP } from "../../identity/type-names.js";
import { type ThrowOptions, verdictBySettings } from "../../models/throwers.js";
import { closest, dottedName, functionName, nameOf, unwrap, valueNodesOf } from "../../program/tree.js";
import { type Identity, identityOf, UNKNOWN } from "../identities.js";
import { endsHere, staysInSight } from "./fates.js";
import { messagesAt, messagesPassedBy } from "./messages.js";
import { errorsAt, isOfCatalogue, type Site, sitesIn } from "./sites.js";

export interface Origin {
  readonly node: TS.Node;
  readonly label: string;
  /** What an entry that it reaches has for it. */
  readonly identity: string;
  readonly isMessage: boolean;
}

const withMessage = (node: TS.Node, kind: string, message: string): Origin => ({
  node,
  identity: kind,
  isMessage: true,
  label: kind + STEP + JSON.stringify(message),
});

/** Whether one of the `shown` errors is this one. In a helper, it may lack the constants that its callers give it. */
function isShown(error: FoundError, identity: Identity, shown: readonly Identity[]): boolean {
  const given = [...(error.constants ?? []), ...(typeof error.rest === "object" ? error.rest : [])];
  const isOpen = error.rest === "pending" || given.some(({ kind }) => kind === "unknown");
  const isFilledIn = (other: Identity): boolean =>
    other.kind === identity.kind && identity.constants.every((one) => other.constants.includes(one));
  return shown.some((other) => other.text === identity.text || (isOpen && isFilledIn(other)));
}

/** As the settings may name it: `invariant`, or `Checks.invariant`. */
function namesOfFunctionAround(node: TS.Node): string[] {
  const fn = closest(node, ts.isFunctionLike);
  return fn ? [functionName(fn), `${nameOf(fn.parent) ?? ""}.${functionName(fn)}`] : [];
}

function originsAt(checker: Checker, site: Site, shown: readonly Identity[], recordsThrows: boolean): Origin[] {
  const { node } = site;
  const { made, isWhole } = errorsAt(checker, site);
  const isInDoubt = !isWhole || made.some((error) => identityOf(checker, error).text.endsWith(UNKNOWN));
  const name = ts.isCallExpression(node) ? unwrap(node.expression) : node;
  // What cannot be followed into a catalogue still has its name there.
  if (isInDoubt && isOfCatalogue(checker, name) && !endsHere(checker, site, recordsThrows)) {
    const label = dottedName(name) + UNKNOWN;
    return [{ node, label, identity: label, isMessage: false }];
  }
  return made.flatMap((error): Origin[] => {
    const identity = identityOf(checker, error);
    if (identity.isAnonymous) {
      const messages = endsHere(checker, site, recordsThrows) ? [] : messagesAt(checker, site, identity.kind);
      return messages.map((message) => withMessage(node, identity.kind ?? identity.text, message));
    }
    if (isShown(error, identity, shown) || staysInSight(checker, site, recordsThrows)) return [];
    return [{ node, label: identity.text, identity: identity.text, isMessage: false }];
  });
}

/** `shownFor` gives the errors that were followed from their making to an entry which can vouch for a site.
 * Without options for `throws`, what is only thrown is left out. */
export function originsIn(
  checker: Checker,
  file: TS.SourceFile,
  shownFor: (site: Site) => readonly Identity[],
  throws: ThrowOptions | false,
): Origin[] {
  const recordsThrows = throws !== false;
  const isSafe = (names: readonly string[]): boolean => throws && verdictBySettings(throws, names)?.kind === "safe";
  const isInSafe = ({ node, isForCaller }: Site): boolean => !isForCaller && isSafe(namesOfFunctionAround(node));
  const made = sitesIn(checker, file)
    .filter((site) => !isInSafe(site))
    .flatMap((site) => originsAt(checker, site, shownFor(site), recordsThrows));
  const passed = valueNodesOf(file)
    .filter(ts.isCallExpression)
    .filter((call) => !isSafe([dottedName(call.expression)]))
    .flatMap((call) => messagesPassedBy(checker, call).map(({ kind, message }) => withMessage(call, kind, message)));
  return [...made, ...passed];
}
