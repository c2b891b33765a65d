/** `canfail lock`: records the effects of every exported function. */
import { relativePath } from "../../../support/paths.js";
import { Refusal } from "../../../support/refusal.js";
import { count } from "../../../support/text.js";
import type { Finding } from "../../analysis/findings.js";
import { LOCK_NAME, lockText } from "../../check/lock-file.js";
import { type Draft, relock } from "../../check/relock.js";
import { writeAtomically } from "../../workspace/files.js";
import type { Command, Terminal } from "../command.js";
import { inert } from "../formats/escape.js";
import { findingsAsText, note } from "../formats/text.js";

function refusalOver(errors: readonly Finding[]): string {
  const refusal = `${LOCK_NAME} was not written, as the project has ${count(errors.length, "compiler error")}.`;
  const hasComponents = errors.some(({ message }) => /^TS(?:2307|2614|7016):.*\.(?:vue|svelte|astro)\b/.test(message));
  const advice =
    ' If another tool checks your components, set "canfail": { "rules": { "typescript": "off" } } in package.json.';
  return hasComponents ? refusal + advice : refusal;
}

function write({ path, name, before, after }: Draft, terminal: Terminal): string {
  const functions = count(after.size, "function");
  const text = lockText(after);
  // Left alone, the file keeps the line endings that git gave it.
  if (before && lockText(before) === text) return `${name} is up to date, with ${functions}.`;
  if (!terminal.mayWrite()) throw new Refusal(`Interrupted, before ${name} was written.`);
  writeAtomically(path, name, text);
  return `Wrote ${name}, with ${functions}.`;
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
      ...drafts.map((draft) => write(draft, terminal)),
      ...[...unlocked].map(
        (folder) => `No lock records ${relativePath(workspace.root, folder)}: run canfail lock there.`,
      ),
    ];
    return { status: 0, output: lines.map((line) => `${inert(line)}\n`).join("") };
  },
};
