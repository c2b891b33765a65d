/** Reading the command line. */
import { parseArgs } from "node:util";
import { Refusal } from "../../support/refusal.js";
import { didYouMean, listOf } from "../../support/text.js";
import { VERSION } from "../../support/version.js";
import type { Command, Request, Usage } from "./command.js";
import { check } from "./commands/check.js";
import { init } from "./commands/init.js";
import { lock } from "./commands/lock.js";
import { migrate } from "./commands/migrate.js";
import { report } from "./commands/report.js";
import { why } from "./commands/why.js";
import { baseline } from "./commands/baseline.js";
import { lsp } from "./commands/lsp.js";

const COMMANDS = new Map<string, Command | Usage>(
  Object.entries({ check, report, why, init, lock, baseline, migrate, lsp }),
);

const COMMON = [
  ["-p, --project PATH", "a tsconfig or its folder; by default the nearest"],
  ["-h, --help", "this text, or that of a command"],
  ["-v, --version", "the version of canfail"],
] as const;

const table = (rows: readonly (readonly [string, string])[]): string =>
  rows.map(([left, right]) => `  ${left.padEnd(32)}${right}\n`).join("");

function help(name: string | undefined, command: Usage | undefined): string {
  const commands = [...COMMANDS].map(([one, { usage, summary }]) => [`canfail ${one} ${usage}`, summary] as const);
  const codes = "Exit code 0: nothing to fix. 1: findings. 2: it could not run.\n";
  if (!command)
    return `Tracks how the functions of a TypeScript project can fail.\n\n${table(commands)}\n${table(COMMON)}\n${codes}`;
  const formats =
    command.formats.length > 0
      ? [[`--format ${command.formats.join("|")}`, `by default ${String(command.formats[0])}`] as const]
      : [];
  const switches = Object.entries(command.switches).map(([flag, text]) => [`--${flag}`, text] as const);
  return `${`canfail ${String(name)} ${command.usage}`.trim()}: ${command.summary}\n\n${table([...formats, ...switches, ...COMMON])}\n${codes}`;
}

export type Invocation =
  | { readonly text: string }
  | (Omit<Request, "terminal"> & { readonly command: Command | Usage; readonly project: string | undefined });

export function readArguments(args: string[]): Invocation {
  const options = {
    project: { type: "string", short: "p" },
    format: { type: "string" },
    help: { type: "boolean", short: "h" },
    version: { type: "boolean", short: "v" },
  } as const;
  const { tokens, positionals, values } = parseArgs({
    args,
    options,
    strict: false,
    allowPositionals: true,
    tokens: true,
  });
  const [name, ...operands] = positionals;
  if (values.version) return { text: `${VERSION}\n` };
  if (name === "help") return { text: help(operands[0], COMMANDS.get(operands[0] ?? "")) };
  const command = COMMANDS.get(name ?? "");
  if (name !== undefined && !command)
    throw new Refusal(`There is no command ${name}${didYouMean(name, COMMANDS.keys())}`);
  if (values.help) return { text: help(name, command) };

  const known = [
    "project",
    "help",
    "version",
    ...Object.keys(command?.switches ?? {}),
    ...(command?.formats.length === 0 ? [] : ["format"]),
  ];
  // Some editors add that flag to every server that they start.
  const flags = tokens
    .filter((token) => token.kind === "option")
    .filter((flag) => !(command === lsp && flag.name === "clientProcessId"));
  for (const { name: flag, rawName, value, inlineValue } of flags) {
    if (!known.includes(flag))
      throw new Refusal(
        `${name ?? "canfail"} has no flag ${rawName}${didYouMean(
          `--${flag}`,
          known.map((one) => `--${one}`),
        )}`,
      );
    const takesValue = flag === "project" || flag === "format";
    if (takesValue && (!value || (!inlineValue && value.startsWith("-"))))
      throw new Refusal(`${rawName} needs a value.`);
    if (!takesValue && value !== undefined) throw new Refusal(`${rawName} takes no value.`);
  }
  if (name === undefined || !command)
    throw new Refusal(`Name a command: ${listOf([...COMMANDS.keys()], "or")} (see canfail --help).`);

  if (values.fix && values.watch)
    throw new Refusal("--fix cannot be used with --watch, as it would rewrite the file that you are typing in.");
  if (values.cache && values.watch)
    throw new Refusal("--cache cannot be used with --watch, which keeps its answers in memory.");
  if (values.cache && values.fix)
    throw new Refusal("--cache cannot be used with --fix, which has to compile each change that it makes.");

  const format = String(values.format ?? command.formats[0]);
  if (values.format !== undefined && !command.formats.includes(format)) {
    throw new Refusal(
      `${name} has no format ${format}, only ${listOf(command.formats)}${didYouMean(format, command.formats)}`,
    );
  }
  const { min, max, choices } = command.operands;
  if (operands.length < min || operands.length > max) {
    const problem =
      operands.length < min ? "An argument is missing" : `${String(operands[max])} is one argument too many`;
    throw new Refusal(`${problem}: use \`${`canfail ${name} ${command.usage}`.trim()}\`.`);
  }
  const [first = ""] = operands;
  if (choices && !choices.includes(first))
    throw new Refusal(`${name} does not know ${first}${didYouMean(first, choices)}`);
  return {
    command,
    operands,
    format,
    switches: new Set(flags.map((flag) => flag.name)),
    project: values.project as string | undefined,
  };
}
