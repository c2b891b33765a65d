/** `canfail lock`: records the effects of every exported function and every handler. */
import { inert } from "../../../support/inert.js";
import { relativePath } from "../../../support/paths.js";
import { Refusal } from "../../../support/refusal.js";
import { count } from "../../../support/text.js";
import type { Finding } from "../../analysis/findings.js";
import { census, subjectOf } from "../../check/lock/causes.js";
import { type Contents, LOCK_NAME, lockText, NEWEST } from "../../check/lock/lock-file.js";
import { type Draft, relock } from "../../check/lock/relock.js";
import { writeAtomically } from "../../workspace/files.js";
import type { Command, Terminal } from "../command.js";
import { acceptedAsText } from "../formats/accepted.js";
import { findingsAsText, note } from "../formats/text.js";

function refusalOver(errors: readonly Finding[]): string {
  const refusal = `${LOCK_NAME} was not written, as the project has ${count(errors.length, "compiler error")}.`;
  const hasComponents = errors.some(({ message }) => /^TS(?:2307|2614|7016):.*\.(?:vue|svelte|astro)\b/.test(message));
  const advice =
    ' If another tool checks your components, set "canfail": { "rules": { "typescript": "off" } } in package.json.';
  return hasComponents ? refusal + advice : `${refusal} Run canfail check --fix, or accept them with canfail baseline.`;
}

export const censusOf = ({ effects, handlers, throws, origins }: Contents): string =>
  census([
    ...[...effects.keys()].map((name) => subjectOf(name, handlers.has(name))),
    ...[...(throws?.keys() ?? [])].map((name) => subjectOf(name, false, true)),
    ...[...origins.values()].flat().map(() => ({ kind: "origin" }) as const),
  ]);

export function writeLock({ path, name, before, isDamaged, now, after }: Draft, terminal: Terminal): string[] {
  const contents = censusOf(after);
  const text = lockText(after);
  const notes =
    after.version < NEWEST
      ? [
          `It stays at version ${after.version}, as it records other projects too: run canfail lock over them all to record more.`,
        ]
      : [];
  // Left alone, the file keeps the line endings that git gave it.
  if (before && !isDamaged && lockText(before) === text) return [`${name} is up to date, with ${contents}.`, ...notes];
  if (!terminal.mayWrite()) throw new Refusal(`Interrupted, before ${name} was written.`);
  writeAtomically(path, name, text);
  const upgrade = before && before.version < after.version ? ` as version ${after.version}` : "";
  return [...(before ? acceptedAsText(before, now) : []), `Wrote ${name}${upgrade}, with ${contents}.`, ...notes];
}

export const lock: Command = {
  usage: "",
  summary: `write ${LOCK_NAME}`,
  operands: { min: 0, max: 0 },
  formats: [],
  switches: {},
  run(workspace, { terminal }) {
    terminal.progress("Type-checking...");
    const { errors, drafts, unlocked } = relock(workspace);
    if (errors.length > 0)
      return { status: 1, output: findingsAsText(errors, terminal.colour), notes: note(refusalOver(errors)) };
    const lines = [
      ...drafts.flatMap((draft) => writeLock(draft, terminal)),
      ...[...unlocked].map(
        (folder) => `No lock records ${relativePath(workspace.root, folder)}: run canfail lock there.`,
      ),
    ];
    return { status: 0, output: lines.map((line) => `${inert(line)}\n`).join("") };
  },
};
