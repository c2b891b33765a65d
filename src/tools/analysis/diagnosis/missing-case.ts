/** An error that is given to a function from `createMatcher`, whose table has no case for it. */
import type * as TS from "typescript";
import { listOf, sortedSet } from "../../../support/text.js";
import type { Checker } from "../../compiler/checker.js";
import { ts } from "../../compiler/syntax.js";
import type { Query } from "../flow/query.js";
import { effectNames, tagsOf } from "../identity/effect-names.js";
import { ERR } from "../models/accesses.js";
import { libraryCall, libraryName } from "../models/library.js";
import { effectsOf, membersOf } from "../program/result-types.js";
import { declarationsAt } from "../program/symbols.js";
import { dottedName, receiverOf, unwrap } from "../program/tree.js";
import type { Explanation } from "./explanation.js";

/** The table of the matcher that `expression` names, if it is one with no `otherwise`. */
function tableOf(checker: Checker, expression: TS.Expression): TS.Expression | undefined {
  const made = declarationsAt(checker, unwrap(expression)).find(ts.isVariableDeclaration)?.initializer;
  if (!made || !ts.isCallExpression(made) || libraryName(checker, made) !== "createMatcher") return undefined;
  const [table, otherwise] = made.arguments;
  return otherwise ? undefined : table;
}

/** The matcher and its errors, where `argument` is the matcher in `result.mapErr(matcher)` or the error in `matcher(error)`. */
function useAt(
  checker: Checker,
  call: TS.CallExpression,
  argument: TS.Expression,
): { matcher: TS.Expression; effects: readonly TS.Type[]; start: Query } {
  const receiver = libraryCall(checker, call)?.owner === "Result" ? receiverOf(call) : undefined;
  return receiver
    ? {
        matcher: argument,
        effects: effectsOf(checker, checker.typeAt(receiver)),
        start: { node: receiver, path: [ERR] },
      }
    : {
        matcher: call.expression,
        effects: membersOf(checker, checker.typeAt(argument)),
        start: { node: argument, path: [] },
      };
}

export function explainMissingCase(checker: Checker, node: TS.Node): Explanation[] {
  const call = node.parent;
  if (!ts.isExpression(node) || !ts.isCallExpression(call) || call.expression === node) return [];
  const { matcher, effects, start } = useAt(checker, call, node);
  const table = tableOf(checker, matcher);
  if (!table) return [];
  const cases = checker.properties(checker.typeAt(table)).map(({ name }) => name);
  const missing = effects.filter((effect) => tagsOf(checker, effect).some((tag) => !cases.includes(tag)));
  const names = effectNames(checker, missing);
  if (names.length === 0) return [];
  return [
    {
      rule: "unhandled-effect",
      node,
      message: `${dottedName(matcher)} has no case for ${listOf(names)}.`,
      advice: `Add a case for ${names.length > 1 ? "each" : "it"}.`,
      names,
      source: { starts: [start], effects },
      table: {
        node: table,
        missing: sortedSet(missing.flatMap((one) => tagsOf(checker, one))).filter((tag) => !cases.includes(tag)),
        givesResults: false,
      },
      isWhole: true,
    },
  ];
}
