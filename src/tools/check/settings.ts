/** The rules' levels and options, from `"canfail"` in the nearest package.json. */
import { relativePath } from "../analysis/findings.js";
import { type RuleName, RULES } from "../analysis/rules/all-rules.js";
import type { RuleSettings } from "./lint.js";
import type { RuleOptions } from "../analysis/rules/rule.js";
import { Refusal } from "../../support/refusal.js";
import { didYouMean } from "../../support/text.js";
import { type Bag, isObject } from "../../support/values.js";
import { parseJson, readText } from "../workspace/files.js";
import { findUp } from "../workspace/workspace.js";

const LEVELS = ["off", "warn", "error"] as const;

/** The settings that apply in `folder`, or `undefined` if its package has none. */
export function settingsIn(root: string, folder: string): RuleSettings | undefined {
  const path = findUp(folder, "package.json");
  if (path === undefined) return undefined;
  const file = relativePath(root, path);
  const settings = (parseJson(readText(path, file).text, file) as Bag)?.canfail;
  if (settings === undefined) return undefined;

  function entriesOf(value: unknown, what: string, kind: string, keys: readonly string[]): [string, unknown][] {
    if (!isObject(value) || Array.isArray(value)) throw new Refusal(`In ${file}, ${what} must be an object.`);
    const unknown = Object.keys(value).find((key) => !keys.includes(key));
    if (unknown !== undefined)
      throw new Refusal(`In ${file}, ${what} has no ${kind} ${unknown}${didYouMean(unknown, keys)}`);
    return Object.entries(value);
  }

  const [[, rules] = ["rules", {}]] = entriesOf(settings, '"canfail"', "setting", ["rules"]);
  return Object.fromEntries(
    entriesOf(rules, '"canfail.rules"', "rule", Object.keys(RULES)).map(([name, setting]) => {
      const [given, options = {}, ...more] = Array.isArray(setting) ? (setting as unknown[]) : [setting];
      const level = LEVELS.find((one) => one === given);
      if (!level || more.length > 0)
        throw new Refusal(
          `In ${file}, ${name} must be "off", "warn", "error" or [level, options], not ${JSON.stringify(setting)}.`,
        );
      for (const [option, names] of entriesOf(options, name, "option", RULES[name as RuleName].optionNames)) {
        if (!Array.isArray(names) || !names.every((one) => typeof one === "string"))
          throw new Refusal(`In ${file}, the option ${option} of ${name} must be a list of names.`);
      }
      return [name, { level, options: options as RuleOptions }];
    }),
  );
}
