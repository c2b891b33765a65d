/** `check --fix`: declaring effects, round after round, in memory. A round's edits show the next what its callers lack. */
import { relativePath } from "../../../support/paths.js";
import type { Finding, Place } from "../../analysis/findings.js";
import { applied, distinctEdits, type Fix } from "../../fixes/fix.js";
import type { Workspace } from "../../workspace/workspace.js";
import { type Widening, type Fault, faultsOf, newFaults, nextFixes } from "./faults.js";
import { addThrowsTags } from "./throws-tags.js";

export interface Repair {
  /** The text of each changed file, before and after. */
  readonly files: ReadonlyMap<string, { readonly before: string; readonly after: string }>;
  readonly made: readonly (Place & Pick<Widening, "owner" | "effect">)[];
  /** The declarations that had to be exported for that. */
  readonly exported: readonly (Place & { readonly name: string })[];
  /** Those that were left out: each has a reason, or the new error that it would have led to. */
  readonly refused: readonly (Widening & { readonly breaks?: Finding })[];
}

interface Round {
  readonly faults: readonly Fault[];
  readonly texts: ReadonlyMap<string, string>;
}

/** The errors of a workspace, or just of the files that `isWanted` picks. */
function roundOf(workspace: Workspace, isWanted?: (text: string) => boolean): Round {
  const [faults, texts] = [[] as Fault[], new Map<string, string>()];
  for (const { project, files } of workspace.parts()) {
    const editable = [...files, ...project.declarationFiles()].filter(({ fileName }) => workspace.mayChange(fileName));
    for (const { fileName, text } of editable) texts.set(fileName, text);
    const wanted = isWanted && files.filter(({ text }) => isWanted(text));
    const problems = [
      ...project.errorsOf("syntax"),
      ...(wanted
        ? project.errorsIn(
            "types",
            wanted.map(({ fileName }) => fileName),
          )
        : project.errorsOf("types")),
    ];
    for (const problem of problems)
      faults.push(...faultsOf(workspace.root, project, problem, (name) => texts.has(name)));
  }
  return { faults, texts };
}

const mentions = (text: string, name: string): boolean => text.split(/[^\p{L}\p{N}_$#]+/u).includes(name);

/** One try at fixing all that can be, less the `banned`. */
class Attempt {
  readonly overlay = new Map<string, string>();
  /** Each with the code whose error called for it. */
  readonly made = new Map<string, Fix & Widening & { context: string }>();
  /** The errors that are left at the end. */
  left: readonly Fault[] = [];

  constructor(
    private readonly workspace: Workspace,
    private readonly banned: ReadonlySet<string>,
  ) {}

  /** Gives the errors that it has added. A fault that was there at first is fixed only if `isInScope`. */
  run(first: Round, isInScope: (finding: Finding) => boolean): readonly Fault[] {
    const isDue = (round: Round): Fault[] => {
      const fresh = new Set(newFaults(first.faults, round.faults));
      return round.faults.filter((fault) => fresh.has(fault) || isInScope(fault.finding));
    };
    let [round, isWhole] = [first, true];
    for (;;) {
      const owners = this.apply(isDue(round), round.texts);
      this.left = round.faults;
      if (owners.length === 0 && isWhole) return newFaults(first.faults, round.faults);
      // Most new errors are in the files that name a changed function. The whole is checked once those have none.
      isWhole = owners.length === 0;
      const isWanted = isWhole ? undefined : (text: string): boolean => owners.some((owner) => text.includes(owner));
      round = this.workspace.withFiles(this.overlay, (changed) => roundOf(changed, isWanted));
    }
  }

  /** Gives the names of the functions that it has changed. */
  private apply(faults: readonly Fault[], texts: Round["texts"]): string[] {
    const fixes = nextFixes(faults, (key) => !this.banned.has(key) && !this.made.has(key));
    for (const [fileName, text] of applied(distinctEdits(fixes), (name) => texts.get(name) ?? ""))
      this.overlay.set(fileName, text);
    for (const fix of fixes) this.made.set(fix.key, fix);
    return [...new Set(fixes.map(({ owner }) => owner))];
  }

  /** The edits that led to a new error: those of the functions that it names, and those that called for them in turn. */
  blame({ context, finding }: Fault): Widening[] {
    const all = [...this.made.values()];
    const sameEffect = all.filter(({ effect }) => finding.effects.length === 0 || finding.effects.includes(effect));
    const named = sameEffect.filter(({ owner }) => mentions(context, owner));
    const inFile = sameEffect.filter(({ file }) => file === finding.file);
    const blamed = new Set([named, inFile, sameEffect, all].find(({ length }) => length > 0));
    for (const { context: cause, effect } of blamed)
      for (const one of all) if (one.effect === effect && mentions(cause, one.owner)) blamed.add(one);
    return [...blamed];
  }
}

/** An edit that would lead to an error which it cannot fix is left out. */
function declareEffects(workspace: Workspace, isInScope: (finding: Finding) => boolean): Repair {
  const first = roundOf(workspace);
  const refused = new Map<string, Repair["refused"][number]>();
  let attempt: Attempt;
  for (;;) {
    attempt = new Attempt(workspace, new Set(refused.keys()));
    const added = attempt.run(first, isInScope);
    if (added.length === 0) break;
    for (const fault of added)
      for (const one of attempt.blame(fault)) refused.set(one.key, { ...one, breaks: fault.finding });
  }

  // Only those matter that an error of today asks for: the others follow from them.
  const asked = new Set(first.faults.flatMap(({ fixes }) => fixes.map(({ key }) => key)));
  const suspects = [...refused.values()];
  const banned = new Set([...refused.keys()].filter((key) => asked.has(key)));
  // The blame goes by name, so each function that has a namesake among the blamed gets a try of its own.
  for (const { key, owner, effect } of suspects) {
    const hasNamesake = suspects.some((one) => one.owner === owner && one.effect === effect && one.key !== key);
    if (!banned.has(key) || !hasNamesake) continue;
    const alone = new Attempt(workspace, new Set([...banned].filter((one) => one !== key)));
    if (alone.run(first, isInScope).length > 0) continue;
    banned.delete(key);
    attempt = alone;
  }

  const made = [...attempt.made.values()];
  const impossible = attempt.left
    .filter(({ finding }) => isInScope(finding))
    .flatMap(({ fixes }) => fixes.filter(({ reason }) => reason !== undefined));
  return {
    files: new Map([...attempt.overlay].map(([path, after]) => [path, { before: first.texts.get(path) ?? "", after }])),
    made,
    exported: distinctEdits(made).flatMap(({ fileName, exports }) =>
      exports ? { ...exports, file: relativePath(workspace.root, fileName) } : [],
    ),
    refused: [
      ...suspects.filter(({ key }) => banned.has(key)),
      ...new Map(impossible.map((one) => [one.key, one])).values(),
    ],
  };
}

/** Works out the edits, and writes nothing. */
export function repair(workspace: Workspace, isInScope: (finding: Finding) => boolean): Repair {
  const declared = declareEffects(workspace, isInScope);
  const overlay = new Map([...declared.files].map(([path, { after }]) => [path, after]));
  const tagged =
    overlay.size > 0
      ? workspace.withFiles(overlay, (changed) => addThrowsTags(changed, isInScope))
      : addThrowsTags(workspace, isInScope);
  const files = new Map(declared.files);
  for (const [path, { before, after }] of tagged.files)
    files.set(path, { before: files.get(path)?.before ?? before, after });
  return { ...declared, files, made: [...declared.made, ...tagged.made] };
}
