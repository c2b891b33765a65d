/** `canfail lock`: records the effects of every exported function. */
import { join } from "node:path";
import { Refusal } from "../../../support/refusal.js";
import type { Command } from "../command.js";
import { compilerFindings } from "../../check/compiler-findings.js";
import { writeAtomically } from "../../workspace/files.js";
import { count, findingsAsText, note } from "../formats/text.js";
import { type Effects, effectsByName, functionsOf } from "../../check/functions.js";
import { LOCK_NAME, lockText, NewerLock, readLock } from "../../check/lock-file.js";

/** The lock that is there, unless it is damaged: writing it again is how that is mended. */
function soundLock(root: string): Effects | undefined {
  try {
    return readLock(root);
  } catch (thrown) {
    if (thrown instanceof NewerLock || !(thrown instanceof Refusal)) throw thrown;
    return undefined;
  }
}

export const lock: Command = {
  usage: "",
  summary: `write ${LOCK_NAME}`,
  operands: { min: 0, max: 0 },
  formats: [],
  switches: {},
  run(workspace, { terminal }) {
    const before = soundLock(workspace.root);
    terminal.progress("Type-checking...");
    const { findings } = compilerFindings(workspace);
    if (findings.length > 0) {
      const notes = note(
        `${LOCK_NAME} was not written, as the project has ${count(findings.length, "compiler error")}.`,
      );
      return { status: 1, output: findingsAsText(findings, terminal.colour), notes };
    }
    const effects = effectsByName(functionsOf(workspace));
    const functions = count(effects.size, "function");
    const isSame =
      before?.size === effects.size &&
      [...effects].every(([name, names]) => JSON.stringify(before.get(name)) === JSON.stringify(names));
    // Left alone, the file keeps the line endings that git gave it.
    if (isSame) return { status: 0, output: `${LOCK_NAME} is up to date, with ${functions}.\n` };
    if (!terminal.mayWrite()) throw new Refusal("Interrupted. No file was changed.");
    writeAtomically(join(workspace.root, LOCK_NAME), LOCK_NAME, lockText(effects));
    return { status: 0, output: `Wrote ${LOCK_NAME}, with ${functions}.\n` };
  },
};
