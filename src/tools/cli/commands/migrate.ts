/** `canfail migrate neverthrow`: rewrites a project so that it behaves as before. */
import { dirname } from "node:path";
import { Refusal } from "../../../support/refusal.js";
import { count } from "../../../support/text.js";
import type { Command, Terminal } from "../command.js";
import { readText, writeAtomically } from "../../workspace/files.js";
import { diffOf } from "../formats/diff.js";
import { inert } from "../formats/escape.js";
import { findingsAsText, note, placeText } from "../formats/text.js";
import { type Change, newErrors, planMigration } from "../migration-plan.js";
import { findUp } from "../../workspace/folders.js";

/** Writes until one fails. Gives how many were written, and why it stopped. */
function write(changes: readonly Change[], terminal: Terminal): { written: number; failure?: string } {
  for (const [written, { path, name, before, after }] of changes.entries()) {
    try {
      if (!terminal.mayWrite()) throw new Refusal("It was interrupted.");
      const { text, encode } = readText(path, name);
      if (text !== before) throw new Refusal(`${name} was changed in the meantime.`);
      writeAtomically(path, name, encode(after));
    } catch (thrown) {
      if (!(thrown instanceof Refusal)) throw thrown;
      return { written, failure: thrown.message };
    }
  }
  return { written: changes.length };
}

export const migrate: Command = {
  usage: "neverthrow",
  summary: "rewrite a project for canfail",
  operands: { min: 1, max: 1, choices: ["neverthrow"] },
  formats: [],
  switches: {
    write: "change the files; without it, print a diff",
    "tag-classes": "give a _tag to each error class that is an effect",
  },
  run(workspace, { switches, terminal }) {
    terminal.progress("Reading the project...");
    const { changes, notices } = planMigration(workspace, switches.has("tag-classes"));
    for (const { path, name, before } of changes) {
      const missing = ["canfail", ...(/['"]neverthrow['"]/.test(before) ? ["neverthrow"] : [])].find(
        (one) => !findUp(dirname(path), `node_modules/${one}/package.json`),
      );
      if (missing) throw new Refusal(`${name} cannot be migrated until ${missing} is installed.`);
    }
    terminal.progress("Type-checking the result...");
    const errors = newErrors(workspace, changes);

    const isWriting = switches.has("write");
    const { written, failure } = isWriting ? write(changes, terminal) : { written: 0 };
    const output = changes.map(({ name, before, after }, i) =>
      isWriting
        ? `${i < written ? "Rewritten" : "Unchanged"}: ${inert(name)}\n`
        : diffOf(name, before, after, terminal.colour),
    );
    if (changes.length === 0) output.push("Nothing to change.\n");
    else if (!isWriting)
      output.push(`\n${count(changes.length, "file")} would change. Run again with --write to change them.\n`);
    if (notices.length > 0)
      output.push("\nLook at these:\n", ...notices.map((notice) => `  ${placeText(notice)}  ${inert(notice.text)}\n`));
    if (failure !== undefined)
      return {
        status: 2,
        output: output.join(""),
        notes: note(`${failure.slice(0, -1)}, so ${written} of ${count(changes.length, "file")} were rewritten.`),
      };
    if (errors.length > 0)
      output.push(`\n${count(errors.length, "new compiler error")}:\n\n`, findingsAsText(errors, terminal.colour));
    else if (changes.length > 0) output.push("\nNo new compiler error.\n");
    return { status: errors.length > 0 ? 1 : 0, output: output.join("") };
  },
};
