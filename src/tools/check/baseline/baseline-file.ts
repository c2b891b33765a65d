/** `canfail.baseline.json`. It is a stored format: every later release must read version 1. */
import { join } from "node:path";
import { toJson } from "../../../support/json.js";
import { Refusal } from "../../../support/refusal.js";
import { sortedByKey, sortedSet } from "../../../support/text.js";
import { isObject } from "../../../support/values.js";
import { isNameList } from "../settings.js";
import { readStored } from "../stored-file.js";
import { addTo } from "../../../support/groups.js";

export const BASELINE_NAME = "canfail.baseline.json";
const ADVICE = ": run `canfail baseline` to write it again";

/** The findings of one rule in one declaration. */
export interface Allowance {
  /** As seen from the baseline's folder. */
  readonly file: string;
  readonly declaration: string;
  readonly rule: string;
  readonly count: number;
  /** The effects that they leave undeclared or unhandled. One more of those adds no finding, and must not pass. */
  readonly effects: readonly string[];
}

export const keyOf = ({ file, declaration, rule }: Omit<Allowance, "count" | "effects">): string =>
  JSON.stringify([file, declaration, rule]);

function nested<Item>(
  items: readonly Item[],
  keyFor: (item: Item) => string,
  valueOf: (group: Item[]) => unknown,
): object {
  const groups = new Map<string, Item[]>();
  for (const item of items) addTo(groups, keyFor(item), item);
  return Object.fromEntries([...sortedByKey(groups)].map(([key, group]) => [key, valueOf(group)]));
}

export function baselineText(allowances: readonly Allowance[]): string {
  const valueOf = ([one]: Allowance[]): unknown => ({
    count: one?.count,
    ...(one?.effects.length ? { effects: one.effects } : {}),
  });
  const byRule = (group: Allowance[]): object => nested(group, ({ rule }) => rule, valueOf);
  const byDeclaration = (group: Allowance[]): object => nested(group, ({ declaration }) => declaration, byRule);
  return toJson({ version: 1, findings: nested(allowances, ({ file }) => file, byDeclaration) });
}

/** Reads the baseline in `folder`. `name` is what a message calls it. */
export function readBaseline(folder: string, name: string): Allowance[] {
  function entriesOf(value: unknown, what: string): [string, unknown][] {
    if (!isObject(value) || Array.isArray(value)) throw new Refusal(`In ${name}, ${what} must be an object${ADVICE}.`);
    return Object.entries(value);
  }
  const { findings } = readStored(join(folder, BASELINE_NAME), name, 1, ADVICE);
  return entriesOf(findings, '"findings"').flatMap(([file, declarations]) =>
    entriesOf(declarations, `the entry of ${file}`).flatMap(([declaration, rules]) =>
      entriesOf(rules, `the entry of ${file}#${declaration}`).map(([rule, allowed]) => {
        const { count, effects = [] } = isObject(allowed) ? allowed : ({} as Record<string, unknown>);
        if (typeof count !== "number" || !Number.isInteger(count) || count < 0 || !isNameList(effects))
          throw new Refusal(
            `In ${name}, ${rule} of ${file}#${declaration} needs a whole "count", and names as its "effects"${ADVICE}.`,
          );
        return { file, declaration, rule, count, effects: sortedSet(effects) };
      }),
    ),
  );
}
