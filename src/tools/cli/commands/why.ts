/** `canfail why`: where a function's effects come from. */
import { declaredFunctions, exportedFunctions } from "../../analysis/exported-functions.js";
import { comparePlaces, type Origins, type Step, toStep } from "../../analysis/findings.js";
import { pathsTo } from "../../analysis/trace/search.js";
import { toJson } from "../../../support/json.js";
import { Refusal } from "../../../support/refusal.js";
import { didYouMean, listOf, nearest, sortedSet } from "../../../support/text.js";
import type { Command } from "../command.js";
import { originsAsMermaid } from "../formats/mermaid.js";
import { originsAsText } from "../formats/text.js";
import { type Entry, fullName, functionsIn } from "../../check/functions.js";
import type { Workspace } from "../../workspace/workspace.js";

/** What `explain` makes of the one function that `given` names. It is asked while that function's project is open. */
function withFunction<T>(workspace: Workspace, given: string, explain: (name: string, entry: Entry) => T): T {
  const wanted = given.replace(/^\.[\\/]/, "").replace(/\\(?=.*#)/g, "/");
  const known: string[] = [];
  for (const find of [exportedFunctions, declaredFunctions]) {
    const matches = new Map<string, T>();
    for (const { project, files } of workspace.parts()) {
      for (const entry of files.flatMap((file) => functionsIn(project.checker, file, find))) {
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
    `There is no function ${given} that returns a Result${didYouMean(
      wanted,
      known.filter((name) => shortOf(name) === guess),
    )}`,
  );
}

/** The effects that `given` names. A tag may come without its group, and a string without its quotes. */
function effectsCalled(given: string | undefined, names: readonly string[]): readonly string[] {
  if (given === undefined) return names;
  return names.includes(given)
    ? [given]
    : names.filter((one) => one.endsWith(`.${given}`) || one === JSON.stringify(given));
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
      const { checker } = entry;
      const effects = effectsCalled(wanted, entry.names).map((effect) => ({
        effect,
        paths: pathsTo(checker, entry.starts(), effect, entry.effects)
          .map((path) => path.map((step) => toStep(checker, workspace.root, step)))
          .sort(comparePaths),
      }));
      return { origins: { function: name, effects } satisfies Origins, names: entry.names };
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
