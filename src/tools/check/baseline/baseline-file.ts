/** `canfail.baseline.json`. It is a stored format: every later release must read versions 1 and 2. */
import { join } from "node:path";
import { addTo } from "../../../support/groups.js";
import { toPrettyJson } from "../../../support/pretty-json.js";
import { Refusal } from "../../../support/refusal.js";
import { compareText, sortedByKey, sortedSet } from "../../../support/text.js";
import { isObject } from "../../../support/values.js";
import { readText } from "../../workspace/files.js";
import { isNameList } from "../settings.js";
import { hasConflict, parseStored, sidesOf } from "../stored-file.js";

export const BASELINE_NAME = "canfail.baseline.json";
const NEWEST = 2;
const ADVICE = ": run `canfail baseline` to write it again";

/** One finding, by its fingerprint. What the project declares has its file before it, as in `src/db.ts#save`. */
export interface Accepted {
  readonly rule: string;
  readonly code: string;
  readonly calls: readonly string[];
  readonly errors: readonly string[];
}

export interface Declaration {
  /** As seen from the baseline's folder. */
  readonly file: string;
  readonly name: string;
  /** What its code was like. */
  readonly sketch: string;
  /** The hashed names of all that its file declared. None of those is what it has been renamed to. */
  readonly neighbours: string;
  readonly accepted: readonly Accepted[];
}

/** What version 1 has for the findings of one rule in one declaration. */
export interface Allowance {
  readonly file: string;
  readonly declaration: string;
  readonly rule: string;
  readonly count: number;
  /** The effects that they leave undeclared or unhandled. One more of those adds no finding, and must not pass. */
  readonly effects: readonly string[];
}

export interface Baseline {
  readonly version: number;
  readonly declarations: readonly Declaration[];
  /** All of version 1. Version 2 keeps those that no run has upgraded yet, as in another package, under `counted`. */
  readonly allowances: readonly Allowance[];
}

export const baselineOf = (declarations: readonly Declaration[], allowances: readonly Allowance[]): Baseline => ({
  version: NEWEST,
  declarations,
  allowances,
});

export const sizeOf = ({ declarations, allowances }: Baseline): number =>
  declarations.flatMap(({ accepted }) => accepted).length + allowances.reduce((sum, { count }) => sum + count, 0);

function nested<Item>(
  items: readonly Item[],
  keyFor: (item: Item) => string,
  valueOf: (group: [Item, ...Item[]]) => unknown,
): object {
  const groups = new Map<string, [Item, ...Item[]]>();
  for (const item of items) addTo(groups, keyFor(item), item);
  return Object.fromEntries([...sortedByKey(groups)].map(([key, group]) => [key, valueOf(group)]));
}

const unlessEmpty = (key: string, list: readonly string[]): object => (list.length > 0 ? { [key]: list } : {});

function countsOf(allowances: readonly Allowance[]): object {
  const valueOf = ([{ count, effects }]: [Allowance, ...Allowance[]]): object => ({
    count,
    ...unlessEmpty("effects", effects),
  });
  const byRule = (group: Allowance[]): object => nested(group, ({ rule }) => rule, valueOf);
  const byDeclaration = (group: Allowance[]): object => nested(group, ({ declaration }) => declaration, byRule);
  return nested(allowances, ({ file }) => file, byDeclaration);
}

function entryOf([{ sketch, accepted }]: [Declaration, ...Declaration[]]): object {
  const written = accepted.map(({ rule, code, calls, errors }) => ({
    rule,
    code,
    ...unlessEmpty("calls", calls),
    ...unlessEmpty("errors", errors),
  }));
  return { sketch, accepted: written.sort((a, b) => compareText(JSON.stringify(a), JSON.stringify(b))) };
}

export function baselineText({ version, declarations, allowances }: Baseline): string {
  const findings = nested(
    declarations,
    ({ file }) => file,
    (group) => ({ neighbours: group[0].neighbours, declarations: nested(group, ({ name }) => name, entryOf) }),
  );
  return toPrettyJson({ version, findings, ...(allowances.length > 0 && { counted: countsOf(allowances) }) });
}

/** Reads the parts of a baseline, and refuses one that is not as it was written. */
class Reader {
  constructor(private readonly name: string) {}

  private refusal(problem: string): Refusal {
    return new Refusal(`In ${this.name}, ${problem}${ADVICE}.`);
  }

  private objectAt(value: unknown, what: string): Record<string, unknown> {
    if (!isObject(value) || Array.isArray(value)) throw this.refusal(`${what} must be an object`);
    return value;
  }

  private entriesOf(value: unknown, what: string): [string, unknown][] {
    return Object.entries(this.objectAt(value, what));
  }

  allowances(value: unknown, key: string): Allowance[] {
    return this.entriesOf(value, `"${key}"`).flatMap(([file, declarations]) =>
      this.entriesOf(declarations, `the entry of ${file}`).flatMap(([declaration, rules]) =>
        this.entriesOf(rules, `the entry of ${file}#${declaration}`).map(([rule, allowed]) => {
          const { count, effects = [] } = isObject(allowed) ? allowed : ({} as Record<string, unknown>);
          if (typeof count !== "number" || !Number.isInteger(count) || count < 0 || !isNameList(effects))
            throw this.refusal(`${rule} of ${file}#${declaration} needs a whole "count", and names as its "effects"`);
          return { file, declaration, rule, count, effects: sortedSet(effects) };
        }),
      ),
    );
  }

  private accepted(value: unknown, owner: string): Accepted {
    const { rule, code, calls = [], errors = [] } = this.objectAt(value, `a finding of ${owner}`);
    if (typeof rule !== "string" || typeof code !== "string" || !isNameList(calls) || !isNameList(errors))
      throw this.refusal(`a finding of ${owner} needs a "rule" and a "code", and names as its "calls" and "errors"`);
    return { rule, code, calls: sortedSet(calls), errors: sortedSet(errors) };
  }

  declarations(value: unknown): Declaration[] {
    return this.entriesOf(value, '"findings"').flatMap(([file, entry]) => {
      const { neighbours, declarations } = this.objectAt(entry, `the entry of ${file}`);
      if (typeof neighbours !== "string") throw this.refusal(`the entry of ${file} needs its "neighbours"`);
      return this.entriesOf(declarations, `the "declarations" of ${file}`).map(([name, own]) => {
        const owner = `${file}#${name}`;
        const { sketch, accepted } = this.objectAt(own, `the entry of ${owner}`);
        if (typeof sketch !== "string" || !Array.isArray(accepted))
          throw this.refusal(`the entry of ${owner} needs a "sketch", and a list as "accepted"`);
        return { file, name, sketch, neighbours, accepted: accepted.map((one) => this.accepted(one, owner)) };
      });
    });
  }
}

function parseBaseline(text: string, name: string): Baseline {
  const advice = hasConflict(text) ? ": run `canfail baseline --prune` to keep what either side accepted" : ADVICE;
  const { version, findings, counted = {} } = parseStored(text, name, NEWEST, advice);
  const reader = new Reader(name);
  if (version === 1) return { version, declarations: [], allowances: reader.allowances(findings, "findings") };
  return baselineOf(reader.declarations(findings), reader.allowances(counted, "counted"));
}

/** Reads the baseline in `folder`. `name` is what a message calls it. */
export const readBaseline = (folder: string, name: string): Baseline =>
  parseBaseline(readText(join(folder, BASELINE_NAME), name).text, name);

/** The two sides of a baseline that has merge conflicts, or none. */
export const readSides = (folder: string, name: string): Baseline[] =>
  sidesOf(join(folder, BASELINE_NAME), name).map((side) => parseBaseline(side, name));
