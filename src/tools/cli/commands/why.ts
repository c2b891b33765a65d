/** `canfail why`: where a function's effects come from. */
import type * as TS from "typescript";
import { toJson } from "../../../support/json.js";
import { Refusal } from "../../../support/refusal.js";
import { didYouMean, listOf, nearest, sortedSet } from "../../../support/text.js";
import { pathsOf } from "../../analysis/entries/paths.js";
import { comparePlaces, type Origins, type Step } from "../../analysis/findings.js";
import { STEP } from "../../analysis/identity/type-names.js";
import type { ThrowOptions } from "../../analysis/models/throwers.js";
import { declaredIn, effectsOfEntry, type Entry, listingFor } from "../../check/lock/entries.js";
import { NEWEST, type Version } from "../../check/lock/lock-file.js";
import { fullName } from "../../check/lock/names.js";
import { constantsIn, stepsIn } from "../../check/lock/relabelling.js";
import { settingsOf, throwOptionsOf } from "../../check/settings.js";
import type { Checker } from "../../compiler/checker.js";
import type { Workspace } from "../../workspace/workspace.js";
import type { Command } from "../command.js";
import { originsAsMermaid } from "../formats/mermaid.js";
import { originsAsText } from "../formats/text.js";

/** What one function returns or receives, and what it throws. */
interface Asked {
  readonly name: string;
  readonly effects: Entry | undefined;
  readonly throws: Entry | undefined;
}

type Finder = (checker: Checker, file: TS.SourceFile, options: ThrowOptions) => readonly Entry[];

const entriesOf =
  (version: Version): Finder =>
  (checker, file) =>
    listingFor(version, checker, file, false).entries;

const throwersOf: Finder = (checker, file, options) =>
  listingFor(NEWEST, checker, file, options).throws?.("private") ?? [];

/** What `explain` makes of the one function that `given` names. It is asked while that function's project is open. */
function withFunction<T>(workspace: Workspace, given: string, explain: (asked: Asked) => T): T {
  const wanted = given.replace(/^\.[\\/]/, "").replace(/\\(?=.*#)/g, "/");
  const settingsFor = settingsOf(workspace.root);
  const known: string[] = [];
  for (const find of [entriesOf(NEWEST), declaredIn, entriesOf(2), entriesOf(1), throwersOf]) {
    const matches = new Map<string, T>();
    for (const { project, files } of workspace.parts()) {
      const findIn = (finder: Finder, file: TS.SourceFile): readonly Entry[] =>
        finder(project.checker, file, throwOptionsOf(settingsFor(file.fileName)));
      for (const entry of files.flatMap((file) => findIn(find, file))) {
        const name = fullName(workspace.root, entry.file.fileName, entry.name);
        known.push(name);
        if (name !== wanted && !name.endsWith(`#${wanted}`)) continue;
        const throws =
          find === throwersOf ? entry : findIn(throwersOf, entry.file).find((one) => one.name === entry.name);
        matches.set(name, explain({ name, effects: find === throwersOf ? undefined : entry, throws }));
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
    `There is no function ${given}${didYouMean(
      wanted,
      known.filter((name) => shortOf(name) === guess),
    )}`,
  );
}

const partsOf = (label: string): string[] => [...stepsIn(label), ...constantsIn(label)];

/** The effects that `given` names, in whole or by one step. A tag may lack its group, and a string its quotes. */
function effectsCalled(given: string | undefined, names: readonly string[]): readonly string[] {
  if (given === undefined) return names;
  const isExact = (name: string): boolean => name === given || name.startsWith(given + STEP);
  const isStep = (step: string): boolean =>
    step === given || step.endsWith(`.${given}`) || step === JSON.stringify(given);
  const isWithin = (name: string): boolean => stepsIn(name).slice(1).includes(given);
  return names.some(isExact)
    ? names.filter((name) => isExact(name) || isWithin(name))
    : names.filter((name) => isStep(name) || partsOf(name).some(isStep));
}

/** An effect may be given as an older lock has it: by its declared type, with no constants, or although nothing makes it. */
function isOlderName(entry: Entry, given: string | undefined): boolean {
  const labels = effectsOfEntry(entry);
  if (given === undefined || labels.includes(given)) return false;
  const older = [...entry.olderReach("labels").keys()];
  return older.includes(given) || (effectsCalled(given, labels).length === 0 && effectsCalled(given, older).length > 0);
}

const comparePaths = (a: readonly Step[], b: readonly Step[]): number =>
  a.length - b.length || (a.map((step, i) => comparePlaces(step, b[i] ?? step)).find(Boolean) ?? 0);

function originsOf(root: string, entry: Entry, wanted: string | undefined): Origins["effects"] {
  const reaches = isOlderName(entry, wanted) ? entry.olderReach("everyPlace") : entry.reach("everyPlace");
  return effectsCalled(wanted, [...reaches.keys()]).map((effect) => ({
    effect,
    paths: pathsOf(entry.checker, root, reaches.get(effect) ?? { found: [], declared: [] }).sort(comparePaths),
  }));
}

/** What a function with Results throws is shown only when it is asked for, so that its effects stay a list of their own. */
function explain(
  root: string,
  { name, effects, throws }: Asked,
  wanted: string | undefined,
): { origins: Origins; names: string[]; alsoThrown: string[] } {
  const [returned, thrown] = [effects, throws].map((entry) => (entry ? effectsOfEntry(entry) : []));
  const own = effects ? originsOf(root, effects, wanted) : [];
  const isShown = throws !== undefined && (wanted === undefined ? !effects : own.length === 0);
  const others = isShown ? originsOf(root, throws, wanted).map((one) => ({ ...one, thrown: true as const })) : [];
  return {
    origins: { function: name, effects: [...own, ...others] },
    names: [...(returned ?? []), ...(thrown ?? [])].flatMap(partsOf),
    alsoThrown: isShown || wanted !== undefined ? [] : (thrown ?? []),
  };
}

export const why: Command = {
  usage: "FUNCTION [EFFECT]",
  summary: "where a function's effects and throws come from",
  operands: { min: 1, max: 2 },
  formats: ["text", "json", "mermaid"],
  switches: {},
  run(workspace, { operands: [given = "", wanted], format, terminal }) {
    const { origins, names, alsoThrown } = withFunction(workspace, given, (asked) =>
      explain(workspace.root, asked, wanted),
    );
    if (wanted !== undefined && origins.effects.length === 0) {
      const rest = names.length > 0 ? didYouMean(wanted, names) : ": it has no effects.";
      throw new Refusal(`${origins.function} cannot fail with ${wanted}${rest}`);
    }
    if (format === "json") return { status: 0, output: toJson({ version: 1, ...origins }) };
    if (format === "mermaid") return { status: 0, output: originsAsMermaid(origins) };
    return { status: 0, output: originsAsText(origins, alsoThrown, terminal.colour) };
  },
};
