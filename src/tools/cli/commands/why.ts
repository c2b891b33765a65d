/** `canfail why`: where a function's effects come from. */
import { declaredFunctions, exportedFunctions } from "../../analysis/exported-functions.js";
import { comparePlaces, type Origins, type Step, toStep } from "../../analysis/findings.js";
import { pathsTo } from "../../analysis/trace/search.js";
import { Refusal } from "../../../support/refusal.js";
import { didYouMean, listOf, nearest } from "../../../support/text.js";
import type { Command } from "../command.js";
import { toJson } from "../formats/json.js";
import { originsAsMermaid } from "../formats/mermaid.js";
import { originsAsText } from "../formats/text.js";
import { type Entry, functionsOf } from "../../check/functions.js";
import type { Workspace } from "../../workspace/workspace.js";

function findFunction(workspace: Workspace, given: string): [string, Entry] {
  const wanted = given.replace(/^\.[\\/]/, "").replace(/\\(?=.*#)/g, "/");
  const known: string[] = [];
  for (const find of [exportedFunctions, declaredFunctions]) {
    const functions = [...functionsOf(workspace, find)];
    const [match, ...more] = functions.filter(([name]) => name === wanted || name.endsWith(`#${wanted}`));
    if (match && more.length === 0) return match;
    if (match)
      throw new Refusal(
        `${given} may be ${listOf(
          [match, ...more].map(([name]) => name),
          "or",
        )}: name one of them.`,
      );
    known.push(...functions.map(([name]) => name));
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

function chooseEffects(name: string, { names }: Entry, given: string | undefined): readonly string[] {
  if (given === undefined) return names;
  // A tag may come without its group, and a string without its quotes.
  const matches = names.includes(given)
    ? [given]
    : names.filter((one) => one.endsWith(`.${given}`) || one === JSON.stringify(given));
  if (matches.length > 0) return matches;
  throw new Refusal(
    `${name} cannot fail with ${given}${names.length > 0 ? didYouMean(given, names) : ": it has no effects."}`,
  );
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
    const [name, entry] = findFunction(workspace, given);
    const { checker } = entry;
    const effects = chooseEffects(name, entry, wanted).map((effect) => ({
      effect,
      paths: pathsTo(checker, entry.starts(), effect, entry.effects)
        .map((path) => path.map((step) => toStep(checker, workspace.root, step)))
        .sort(comparePaths),
    }));
    const origins: Origins = { function: name, effects };
    const output =
      format === "json"
        ? toJson({ version: 1, ...origins })
        : format === "mermaid"
          ? originsAsMermaid(origins)
          : originsAsText(origins, terminal.colour);
    return { status: 0, output };
  },
};
