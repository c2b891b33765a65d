/** The levels and options of the rules, from `"canfail"` in package.json. */
import { dirname } from "node:path";
import picomatch from "picomatch";
import { memo } from "../../support/memo.js";
import { relativePath } from "../../support/paths.js";
import { Refusal } from "../../support/refusal.js";
import { didYouMean, listOf } from "../../support/text.js";
import { type Bag, isObject } from "../../support/values.js";
import type { Finding } from "../analysis/findings.js";
import type { ThrowOptions } from "../analysis/models/throwers.js";
import { type RuleName, RULES } from "../analysis/rules/all-rules.js";
import type { RuleOptions } from "../analysis/rules/rule.js";
import { parseJson, readText } from "../workspace/files.js";
import { fileIn, foldersInRepository } from "../workspace/folders.js";

export const LEVELS = ["off", "warn", "error"] as const;
export type Level = (typeof LEVELS)[number];

export interface LockOptions {
  /** The level of a difference that adds no failure. */
  readonly stale?: "warn" | "error";
  /** Whether it records what the entry points throw. By default it does. */
  readonly throws?: boolean;
}

export interface Setting<Options = RuleOptions> {
  readonly level: Level;
  /** With none, those that were set before stay. */
  readonly options?: Options | undefined;
}

export type Settings = Partial<Record<RuleName | "typescript", Setting> & { lock: Setting<LockOptions> }>;

/** The settings for a file, by its absolute path. */
export type SettingsFor = (fileName: string) => Settings;

const OPTION_NAMES = new Map<string, readonly string[]>([
  ...Object.entries(RULES).map(([name, rule]) => [name, rule.optionNames] as const),
  ["typescript", []],
  ["lock", ["stale", "throws"]],
]);

/** The values of the options that are no list of names. */
const CHOICES = new Map<string, readonly unknown[]>([
  ["stale", ["warn", "error"]],
  ["throws", [true, false]],
]);

export const levelOf = (settings: Settings, rule: keyof Settings): Level =>
  settings[rule]?.level ?? (rule === "lock" || rule === "typescript" ? undefined : RULES[rule].defaultLevel) ?? "error";

/** The functions that are said to throw, or to be safe. They are set for a rule, and hold wherever throws are asked for. */
export function throwOptionsOf(settings: Settings): RuleOptions {
  const all = [settings["no-untracked-throw"], settings["undeclared-throw"]];
  const namesOf = (option: string): string[] => all.flatMap((one) => one?.options?.[option] ?? []);
  return { throwing: namesOf("throwing"), safe: namesOf("safe") };
}

/** The same for the lock, unless that leaves throws out. */
export const lockedThrowsOf = (settings: Settings): ThrowOptions | false =>
  settings.lock?.options?.throws !== false && throwOptionsOf(settings);

/** `finding` at a level: as a warning, or not at all. */
export const atLevel = (level: Level, finding: Finding): Finding[] =>
  level === "off" ? [] : [{ ...finding, severity: level === "warn" ? "warning" : "error" }];

/** `later` over `earlier`. As in ESLint, a level alone keeps the options. */
export function overridden(earlier: Settings, later: Settings): Settings {
  const merged = (Object.entries(later) as [keyof Settings, Setting<object>][]).map(
    ([name, { level, options }]) => [name, { level, options: options ?? earlier[name]?.options }] as const,
  );
  return { ...earlier, ...Object.fromEntries(merged) };
}

export const isNameList = (value: unknown): value is string[] =>
  Array.isArray(value) && value.every((one) => typeof one === "string");

/** Reads one package's settings. `file` is what a message calls its package.json. */
function readSettings(file: string, given: unknown): (pathInPackage: string) => Settings {
  function fieldsOf(value: unknown, what: string, kind: string, keys: readonly string[]): Record<string, unknown> {
    if (!isObject(value) || Array.isArray(value)) throw new Refusal(`In ${file}, ${what} must be an object.`);
    const unknown = Object.keys(value).find((key) => !keys.includes(key));
    if (unknown !== undefined)
      throw new Refusal(`In ${file}, ${what} has no ${kind} ${unknown}${didYouMean(unknown, keys)}`);
    return value;
  }

  function readSetting(name: string, setting: unknown): Setting {
    const [first, options, ...more] = Array.isArray(setting) ? (setting as unknown[]) : [setting];
    const level = LEVELS.find((one) => one === first);
    if (!level || more.length > 0)
      throw new Refusal(
        `In ${file}, ${name} must be "off", "warn", "error" or [level, options], not ${JSON.stringify(setting)}.`,
      );
    if (options === undefined) return { level };
    for (const [option, value] of Object.entries(fieldsOf(options, name, "option", OPTION_NAMES.get(name) ?? []))) {
      const choices = CHOICES.get(option);
      if (choices ? choices.includes(value) : isNameList(value)) continue;
      const wanted = choices
        ? `${listOf(
            choices.map((one) => JSON.stringify(one)),
            "or",
          )}, not ${JSON.stringify(value)}`
        : "a list of names";
      throw new Refusal(`In ${file}, the option ${option} of ${name} must be ${wanted}.`);
    }
    return { level, options: options as Setting["options"] };
  }

  function readRules(rules: unknown, what: string): Settings {
    const fields = Object.entries(fieldsOf(rules, what, "rule", [...OPTION_NAMES.keys()]));
    return Object.fromEntries(fields.map(([name, setting]) => [name, readSetting(name, setting)]));
  }

  function readOverride(override: unknown, i: number): { matches: (path: string) => boolean; rules: Settings } {
    const what = `canfail.overrides[${i}]`;
    const { files, rules } = fieldsOf(override, `"${what}"`, "setting", ["files", "rules"]);
    if (!isNameList(files) || files.length === 0 || files.includes(""))
      throw new Refusal(`In ${file}, "${what}.files" must be a list of patterns.`);
    const ignore = files.filter((one) => one.startsWith("!")).map((one) => one.slice(1));
    const wanted = files.filter((one) => !one.startsWith("!"));
    const matches = picomatch(wanted.length > 0 ? wanted : "**", { dot: true, ignore });
    return { matches, rules: readRules(rules, `"${what}.rules"`) };
  }

  const { rules = {}, overrides = [] } = fieldsOf(given, '"canfail"', "setting", ["rules", "overrides"]);
  if (!Array.isArray(overrides)) throw new Refusal(`In ${file}, "canfail.overrides" must be a list.`);
  const common = readRules(rules, '"canfail.rules"');
  const special = overrides.map(readOverride);
  return (path) =>
    special.filter(({ matches }) => matches(path)).reduce((all, one) => overridden(all, one.rules), common);
}

/** A file is judged by its own package. For a rule that this leaves unset, the packages around it decide. */
export function settingsOf(root: string): SettingsFor {
  const ofPackage = memo((folder: string) => {
    const path = fileIn(folder, "package.json");
    if (path === undefined) return undefined;
    const file = relativePath(root, path);
    const given = (parseJson(readText(path, file).text, file) as Bag)?.canfail;
    return given === undefined ? undefined : readSettings(file, given);
  });
  const outermostFirst = memo((folder: string) => foldersInRepository(folder).reverse());
  return memo((fileName) =>
    outermostFirst(dirname(fileName)).reduce<Settings>(
      (outer, folder) => ({ ...outer, ...ofPackage(folder)?.(relativePath(folder, fileName)) }),
      {},
    ),
  );
}
