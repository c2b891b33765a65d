/** What a call throws whose target cannot be found: anything, and above all what its callbacks do. */
import type { Checker } from "../../../compiler/checker.js";
import { ts } from "../../../compiler/syntax.js";
import { CALLED, member } from "../../models/accesses.js";
import { membersNamed } from "../../program/project-index.js";
import { isOpen } from "../../program/result-types.js";
import { declarationsAt } from "../../program/symbols.js";
import { calleeOf, type Invocation, unwrap } from "../../program/tree.js";
import type { Reason } from "../answer.js";
import { callbacksIn, resultOf } from "../calls/operands.js";
import { type Flow, fromEach, join } from "../edges.js";
import {
  type Access,
  callAt,
  isCall,
  isPhase,
  ITERATED,
  type Path,
  type Query,
  REJECTED,
  soughtBy,
  THROWN,
} from "../query.js";
import { unknownValue } from "../unknown.js";

/** On a value of type `any`, these are the methods of a string or a list, unless the project has one of that name. */
const OF_TEXTS_AND_LISTS = new Set(
  `startsWith endsWith includes indexOf match replace replaceAll split slice substring trim toLowerCase toUpperCase toString
   toFixed padStart join concat push map flatMap filter forEach some every reduce sort`.split(/\s+/),
);

const isBuiltIn = (checker: Checker, access: Access | undefined): boolean =>
  access?.kind === "member" &&
  access.declarations.length === 0 &&
  OF_TEXTS_AND_LISTS.has(access.name) &&
  membersNamed(checker, access.name).length === 0;

/** `undefined`, if the query is about something else. */
export function failureOfUnknownCall(checker: Checker, query: Query, reason: Reason): Flow | undefined {
  const { path } = query;
  const at = path.findIndex(isPhase);
  const [call, phase, rest] = [path[at - 1], path[at], path.slice(at + 1)];
  if (!isCall(call) || phase === ITERATED || soughtBy(path, "throwSite")) return undefined;
  const callbacks = (call.args ?? []).flatMap((given) => (given ? callbacksIn(checker, given) : []));
  const phases = phase === REJECTED ? [THROWN, REJECTED] : [THROWN];
  return join(
    fromEach(callbacks, ({ callback }) =>
      fromEach(phases, (one) => resultOf(checker, callback, CALLED, [one, ...rest])),
    ),
    !isBuiltIn(checker, path[at - 2]) && unknownValue(checker, query, reason),
  );
}

/**
 * For a method of a value of type `any`, if nothing in the project has one of that name. Looking for the value would be in
 * vain, and such data goes far.
 */
export function failureOfUntypedMethod(checker: Checker, site: Invocation, path: Path): Flow | undefined {
  const callee = unwrap(calleeOf(site));
  if (!ts.isPropertyAccessExpression(callee) || !isPhase(path[0]) || declarationsAt(checker, callee).length > 0)
    return undefined;
  const { text: name } = callee.name;
  if (!isOpen(checker.typeAt(callee)) || membersNamed(checker, name).length > 0) return undefined;
  return failureOfUnknownCall(
    checker,
    { node: callee.expression, path: [member(name), callAt(site), ...path] },
    "lost",
  );
}
