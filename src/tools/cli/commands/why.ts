/** `canfail why`: where a function's effects come from. */
import { STEP } from "../../analysis/identity/type-names.js";
import { comparePlaces, type Origins, type Step } from "../../analysis/findings.js";
import { pathsOf } from "../../analysis/entries/paths.js";
import { toJson } from "../../../support/json.js";
import { Refusal } from "../../../support/refusal.js";
import { didYouMean, listOf, nearest, sortedSet } from "../../../support/text.js";
import type { Command } from "../command.js";
import { originsAsMermaid } from "../formats/mermaid.js";
import { originsAsText } from "../formats/text.js";
import { declaredIn, entriesIn, type Entry, fullName, version1EntriesIn } from "../../check/lock/entries.js";
import type { Workspace } from "../../workspace/workspace.js";

/** What `explain` makes of the one function that `given` names. It is asked while that function's project is open. */
function withFunction<T>(workspace: Workspace, given: string, explain: (name: string, entry: Entry) => T): T {
  const wanted = given.replace(/^\.[\\/]/, "").replace(/\\(?=.*#)/g, "/");
  const known: string[] = [];
  for (const find of [entriesIn, declaredIn, version1EntriesIn]) {
    const matches = new Map<string, T>();
    for (const { project, files } of workspace.parts()) {
      for (const entry of files.flatMap((file) => find(project.checker, file))) {
        const name = fullName(workspace.root, entry);
        known.push(name);
        if (name === wanted || name.endsWith(`#${wanted}`)) matches.set(name, explain(name, entry));
      }
    }
    if (matches.size > 1)
      throw new Refusal(`${given} may be ${listOf(sortedSet(matches.keys()), "or")}: name one of them.`);
    const [match] = matches.values();
    if (match !== undefined) return match;
  }
  // A method is often given without its class.
  const shortOf = (name: string): string =>
    wanted.includes("#")
      ? name
      : name.slice(name.lastIndexOf(wanted.includes(".") ? "#" : (/[#.](?=[^#.]*$)/.exec(name)?.[0] ?? "#")) + 1);
  const guess = nearest(wanted, known.map(shortOf));
  throw new Refusal(
    `There is no function ${given} that returns or receives a Result${didYouMean(
      wanted,
      known.filter((name) => shortOf(name) === guess),
    )}`,
  );
}

/** The effects that `given` names, in whole or by one step. A tag may lack its group, and a string its quotes. */
function effectsCalled(given: string | undefined, names: readonly string[]): readonly string[] {
  if (given === undefined) return names;
  const isExact = (name: string): boolean => name === given || name.startsWith(given + STEP);
  const isStep = (step: string): boolean =>
    step === given || step.endsWith(`.${given}`) || step === JSON.stringify(given);
  const isWithin = (name: string): boolean => name.split(STEP).slice(1).includes(given);
  return names.some(isExact)
    ? names.filter((name) => isExact(name) || isWithin(name))
    : names.filter((name) => isStep(name) || name.split(STEP).some(isStep));
}

const comparePaths = (a: readonly Step[], b: readonly Step[]): number =>
  a.length - b.length || (a.map((step, i) => comparePlaces(step, b[i] ?? step)).find(Boolean) ?? 0);

export const why: Command = {
  usage: "FUNCTION [EFFECT]",
  summary: "where a function's effects come from",
  operands: { min: 1, max: 2 },
  formats: ["text", "json", "mermaid"],
  switches: {},
  run(workspace, { operands: [given = "", wanted], format, terminal }) {
    const { origins, names } = withFunction(workspace, given, (name, entry) => {
      const reaches = entry.reach("everyPlace");
      const all = [...reaches.keys()];
      const effects = effectsCalled(wanted, all).map((effect) => ({
        effect,
        paths: pathsOf(entry.checker, workspace.root, reaches.get(effect) ?? { found: [], declared: [] }).sort(
          comparePaths,
        ),
      }));
      return { origins: { function: name, effects } satisfies Origins, names: all.flatMap((one) => one.split(STEP)) };
    });
    if (wanted !== undefined && origins.effects.length === 0) {
      const rest = names.length > 0 ? didYouMean(wanted, names) : ": it has no effects.";
      throw new Refusal(`${origins.function} cannot fail with ${wanted}${rest}`);
    }
    if (format === "json") return { status: 0, output: toJson({ version: 1, ...origins }) };
    if (format === "mermaid") return { status: 0, output: originsAsMermaid(origins) };
    return { status: 0, output: originsAsText(origins, terminal.colour) };
  },
};
