/** What a script may rely on in an installed command: its flags, formats, exit codes, rule names and JSON keys. */
import { canfail } from "../cli/support.js";
import { writeFiles } from "../support.js";

const CLEAN = `
  import { err, ok, type Result } from "canfail";
  export const load = (id: string) => (id ? ok(id) : err({ _tag: "Gone" }));`;

/** One finding of each rule. */
const FAULTY = `"use server";
  import { ok, type Result } from "canfail";
  import { load } from "./clean.js";
  export const undeclared = (): Result<string, never> => load("");
  export const unhandled = load("").run();
  export const unknownTag = load("").catchTag("Gon", ok);
  export const mistyped: 1 = 2;
  load("");
  export const throwing = () => ok(JSON.parse("") as 1);
  export const cast = load("") as Result<string, never>;
  export declare function ambiguous(): Result<1, unknown>;
  export const sent = async () => ok(1);`;

/** Each key of some JSON, by its path and with its type. */
function keysOf(value: unknown, path: string): string[] {
  if (Array.isArray(value)) return value.flatMap((item) => keysOf(item, `${path}[]`));
  if (typeof value !== "object" || value === null)
    return [`${path} ${path.endsWith(".version") ? String(value) : typeof value}`];
  return Object.entries(value).flatMap(([key, part]) => keysOf(part, `${path}.${key}`));
}

function flagsOf(folder: string) {
  const commands = canfail(folder, ["--help"]).stdout.match(/(?<=^ {2}canfail )\w+/gm) ?? [];
  return commands.flatMap((command) => {
    const { stdout } = canfail(folder, [command, "--help"]);
    const flags = stdout.match(/(?<=^ {2}(?:-\w, )?)--?[\w-]+/gm) ?? [];
    const formats = /--format (\S+)/.exec(stdout)?.[1]?.split("|") ?? [];
    return [
      ...flags.map((flag) => `command ${command} flag ${flag}`),
      ...formats.map((format) => `command ${command} format ${format}`),
    ];
  });
}

export function commandSurfaceOf(folder: string) {
  const run = (state: string, ...args: string[]) => {
    const { status, stdout } = canfail(folder, args);
    const name = `command ${args.join(" ")}, ${state}:`;
    const json = args.includes("json") ? JSON.parse(stdout) : {};
    const rules = (json.findings ?? []).map(
      ({ rule, severity }: any) => `${name} rule ${String(rule)} ${String(severity)}`,
    );
    return [`${name} exit ${String(status)}`, ...keysOf(json, `${name} key `), ...rules];
  };
  writeFiles(folder, { "clean.ts": CLEAN });
  const whenClean = [
    ...run("clean", "lock"),
    ...run("clean", "check", "--format", "json"),
    ...run("clean", "report", "--format", "json"),
    ...run("clean", "why", "load", "Gone", "--format", "json"),
    ...run("clean", "why", "absent"),
    ...run("clean", "check", "--absent"),
  ];
  writeFiles(folder, { "faulty.ts": FAULTY });
  const whenFaulty = run("faulty", "check", "--format", "json");
  return [...new Set([...flagsOf(folder), ...whenClean, ...whenFaulty])].sort();
}
