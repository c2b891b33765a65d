/** ESLint's comments that turn a rule off or configure it, read by ESLint's own parser of them. */
import { ConfigCommentParser } from "@eslint/plugin-kit";
import type * as TS from "typescript";
import { isObject } from "../../support/values.js";
import { type Comment, commentsIn } from "../analysis/program/comments.js";
import { type RuleName, RULES } from "../analysis/rules/all-rules.js";
import type { RuleOptions } from "../analysis/rules/rule.js";
import { isNameList, LEVELS, type Setting, type Settings } from "./settings.js";

const parser = new ConfigCommentParser();
const PREFIX = "canfail/";

type Directive = Comment & { readonly label: string; readonly value: string };

export interface Comments {
  /** What the file's `eslint` comments set. */
  readonly settings: Settings;
  isDisabled(rule: RuleName, position: number): boolean;
}

function directivesIn(file: TS.SourceFile): Directive[] {
  return (file.text.includes("eslint") ? commentsIn(file) : []).flatMap((comment) => {
    const { label = "", value = "" } = parser.parseDirective(comment.text) ?? {};
    return comment.isBlock || label.endsWith("-line") ? { ...comment, label, value } : [];
  });
}

/** A setting in one of ESLint's forms. ESLint passes over one that is wrong. */
function toSetting(rule: RuleName, given: unknown): Setting | undefined {
  const [severity, options, ...more] = Array.isArray(given) ? (given as unknown[]) : [given];
  const level = LEVELS.find((name, number) => severity === name || severity === number);
  if (!level || options === undefined || level === "off") return level && { level };
  const { optionNames } = RULES[rule];
  const isValid =
    more.length === 0 &&
    optionNames.length > 0 &&
    isObject(options) &&
    Object.entries(options).every(([name, names]) => optionNames.includes(name) && isNameList(names));
  return isValid ? { level, options: options as RuleOptions } : undefined;
}

/** Of two comments that set one rule, the first counts. */
function settingsFrom(directives: readonly Directive[]): Settings {
  const settings: Settings = {};
  for (const { value } of directives.filter(({ label }) => label === "eslint")) {
    const parsed = parser.parseJSONLikeConfig(value);
    for (const rule of parsed.ok ? (Object.keys(RULES) as RuleName[]) : []) {
      const setting = settings[rule] ?? toSetting(rule, parsed.ok && parsed.config[PREFIX + rule]);
      if (setting) settings[rule] = setting;
    }
  }
  return settings;
}

export function commentsOf(file: TS.SourceFile): Comments {
  const directives = directivesIn(file);
  const lineOf = (position: number): number => file.getLineAndCharacterOfPosition(position).line;

  function isAbout(rule: RuleName, { value }: Directive): boolean {
    const names = Object.keys(parser.parseListConfig(value));
    return names.length === 0 || names.includes(PREFIX + rule);
  }

  function disablesLine(line: number, { label, start, end }: Directive): boolean {
    if (label === "eslint-disable-next-line") return lineOf(end) + 1 === line;
    return label === "eslint-disable-line" && lineOf(start) === line && lineOf(end) === line;
  }

  return {
    settings: settingsFrom(directives),
    isDisabled(rule, position) {
      const own = directives.filter((one) => isAbout(rule, one));
      const last = own.findLast(({ label, start }) => /^eslint-(?:dis|en)able$/.test(label) && start <= position);
      return last?.label === "eslint-disable" || own.some((one) => disablesLine(lineOf(position), one));
    },
  };
}
