/** Output for a person. */
import { addTo } from "../../../support/groups.js";
import { inert } from "../../../support/inert.js";
import { count, listOf } from "../../../support/text.js";
import type { Finding, Origins, Place, Step } from "../../analysis/findings.js";
import type { Sections } from "../../check/lock/lock-file.js";
import type { Effects } from "../../check/lock/names.js";

const CODES = { bold: 1, dim: 2, red: 31, green: 32, yellow: 33, cyan: 36 };
export type Paint = (style: keyof typeof CODES, text: string) => string;

export const painter =
  (colour: boolean): Paint =>
  (style, text) =>
    colour ? `\u001b[${CODES[style]}m${text}\u001b[0m` : text;

/** A longer path is shown by its two ends. JSON has all of it. */
const MAX_STEPS = 40;

export const note = (sentence: string): string => `canfail: ${inert(sentence)}\n`;

export const placeText = ({ file, line, column }: Place): string => inert(`${file}:${line}:${column}`);

export function stepsAsText(steps: readonly Step[], indent: string, paint: Paint): string[] {
  const hidden = steps.length - MAX_STEPS;
  const shown = hidden > 1 ? steps.toSpliced(MAX_STEPS / 2, hidden) : steps;
  const width = Math.max(...shown.map((step) => placeText(step).length));
  const lines = shown.map((step) => `${indent}${paint("dim", placeText(step).padEnd(width))}  ${inert(step.text)}`);
  return hidden > 1 ? lines.toSpliced(MAX_STEPS / 2, 0, `${indent}... ${hidden} more steps`) : lines;
}

/** The message, the paths and the advice. Only the compiler's own messages have lines. */
export const bodyOf = ({ rule, message, traces, advice }: Finding, paint: Paint): string[] => [
  ...(rule === "typescript" ? message.split(/\n(?= )/) : [message]).map(inert),
  ...traces.flatMap((steps, i) => [...(i > 0 ? [""] : []), ...stepsAsText(steps, "  ", paint)]),
  ...(advice === undefined ? [] : [inert(advice)]),
];

export function findingsAsText(findings: readonly Finding[], colour: boolean): string {
  const paint = painter(colour);
  return findings
    .map((finding) => {
      const rule =
        finding.severity === "error" ? paint("red", finding.rule) : paint("yellow", `${finding.rule} (warning)`);
      return `${paint("bold", placeText(finding))}  ${rule}\n${bodyOf(finding, paint)
        .map((line) => `${line && "  "}${line}\n`)
        .join("")}\n`;
    })
    .join("");
}

export function totalsOf(findings: readonly Finding[]): string {
  const errors = findings.filter(({ severity }) => severity === "error").length;
  const totals = [
    ...(errors > 0 ? [count(errors, "error")] : []),
    ...(errors < findings.length ? [count(findings.length - errors, "warning")] : []),
  ];
  return `Found ${totals.join(" and ")}.`;
}

export function effectsAsText({ effects: functions, handlers, throws, origins }: Sections, colour: boolean): string {
  if (functions.size + handlers.size + throws.size + origins.size === 0)
    return "No exported function returns a Result, or throws.\n";
  const paint = painter(colour);
  const listed = (names: readonly string[]): string =>
    names.length > 0 ? inert(names.join(", ")) : paint("dim", "no effects");
  const section = (effects: Effects, suffix: string): string =>
    [...effects].map(([name, names]) => `${paint("bold", inert(name))}${suffix}\n  ${listed(names)}\n`).join("");
  return (
    section(functions, "") +
    section(handlers, paint("dim", " (handler)")) +
    section(throws, paint("dim", " (throws)")) +
    section(origins, paint("dim", " (origin)"))
  );
}

export function originsAsText(
  { function: name, effects }: Origins,
  alsoThrown: readonly string[],
  colour: boolean,
): string {
  const paint = painter(colour);
  const also =
    alsoThrown.length > 0 ? [`It can also throw ${inert(listOf(alsoThrown))}: name one to see its paths.\n`] : [];
  if (effects.length === 0) return [`${inert(name)} has no effects.\n`, ...also].join("");
  // Effects that come the same way are shown together.
  const byPaths = new Map<string, [Origins["effects"][number], ...Origins["effects"]]>();
  for (const one of effects) addTo(byPaths, JSON.stringify([one.thrown, one.paths]), one);
  return [...byPaths.values()]
    .map((group) => {
      const [{ paths, thrown }] = group;
      const names = listOf(group.map(({ effect }) => paint("bold", inert(effect))));
      const from = paths.length > 1 ? `, from ${paths.length} places` : "";
      const blocks = paths.map((steps) => `${stepsAsText(steps, "  ", paint).join("\n")}\n`);
      return `${inert(name)} can ${thrown ? "throw" : "fail with"} ${names}${from}:\n${blocks.join("\n") || "  Its source could not be found.\n"}`;
    })
    .concat(also)
    .join("\n");
}
