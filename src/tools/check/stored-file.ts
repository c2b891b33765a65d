/** Reading a versioned JSON file that canfail wrote, and that git, an editor or a merge may have touched since. */
import { spawnSync } from "node:child_process";
import { basename, dirname } from "node:path";
import { isInside } from "../../support/paths.js";
import { Refusal } from "../../support/refusal.js";
import { isObject } from "../../support/values.js";
import { parseJson, readText } from "../workspace/files.js";

/** The file is a later release's, and not ours to replace. */
class NewerFormat extends Refusal {}

/** `file` is what a message calls it, and `advice` says how to mend it. */
export const readStored = (path: string, file: string, newest: number, advice: string): Record<string, unknown> =>
  parseStored(readText(path, file).text, file, newest, advice);

export const hasConflict = (text: string): boolean => /^(?:<{7}|={7}|>{7})/m.test(text);

export function parseStored(text: string, file: string, newest: number, advice: string): Record<string, unknown> {
  if (hasConflict(text)) throw new Refusal(`${file} has merge conflict markers${advice}.`);
  if (text.trim() === "") throw new Refusal(`${file} is empty${advice}.`);
  const stored = parseJson(text, file, advice);
  const version = isObject(stored) ? stored.version : undefined;
  if (typeof version === "number" && version > newest)
    throw new NewerFormat(
      `${file} has version ${version}, which is newer than this canfail reads (${newest}): upgrade canfail.`,
    );
  if (!isObject(stored) || !Number.isInteger(version) || Number(version) < 1)
    throw new Refusal(`${file} lacks "version": ${newest}${advice}.`);
  return stored;
}

/** Git's markers, with our lines, perhaps those of the base, and theirs. */
const CONFLICT = /^<{7}.*\r?\n([^]*?)(?:^\|{7}.*\r?\n[^]*?)?^={7}\r?\n([^]*?)^>{7}.*(?:\r?\n|$)/gm;

/** Our version and theirs, while git still has the merge open. */
function sidesInIndex(path: string): string[] | undefined {
  const options = { cwd: dirname(path), encoding: "utf8", maxBuffer: Infinity } as const;
  const shown = [2, 3].map((stage) => spawnSync("git", ["show", `:${stage}:./${basename(path)}`], options));
  return shown.every(({ status }) => status === 0) ? shown.map(({ stdout }) => stdout.trimStart()) : undefined;
}

/**
 * The two versions of a file that has merge conflicts, or none. The markers are second best: between them stand the lines
 * that git has merged, so a side may have a key twice, or a comma too many or too few.
 */
export function sidesOf(path: string, file: string): string[] {
  const { text } = readText(path, file);
  const mended = (side: string): string =>
    side.replace(/,(?=\s*\n\s*[\]}])/g, "").replace(/(?<=["\]}])(?=[ \t\r]*\n\s*["{])/g, ",");
  const sides = ["$1", "$2"].map((part) => text.replace(CONFLICT, part));
  return sides[0] === text ? [] : (sidesInIndex(path) ?? sides.map(mended));
}

/** What `read` gives of a file in `folder`, unless that is damaged: writing it again is how that is mended. */
export function unlessDamaged<T>(root: string, folder: string, read: () => T): T | undefined {
  try {
    return read();
  } catch (thrown) {
    if (thrown instanceof NewerFormat || !(thrown instanceof Refusal)) throw thrown;
    // From below, the entries of the other packages would be lost.
    if (!isInside(root, folder)) throw new Refusal(`${thrown.message.slice(0, -1)}, in its own folder.`);
    return undefined;
  }
}
