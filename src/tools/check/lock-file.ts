/** `canfail.lock.json`. It is a stored format: every later release must read version 1. */
import { join } from "node:path";
import { toJson } from "../../support/json.js";
import { Refusal } from "../../support/refusal.js";
import { sortedByKey, sortedSet } from "../../support/text.js";
import { isObject } from "../../support/values.js";
import { parseJson, readText } from "../workspace/files.js";
import type { Effects } from "./functions.js";

export const LOCK_NAME = "canfail.lock.json";
const VERSION = 1;
const ADVICE = ": run `canfail lock` to write it again";

/** The lock is a later release's, and not ours to replace. */
export class NewerLock extends Refusal {}

export const lockText = (effects: Effects): string =>
  toJson({ version: VERSION, effects: Object.fromEntries(sortedByKey(effects)) });

/** Reads the lock in `folder`. `file` is what a message calls it. */
export function readLock(folder: string, file: string): Effects {
  const { text } = readText(join(folder, LOCK_NAME), file);
  if (/^(?:<{7}|={7}|>{7})/m.test(text)) throw new Refusal(`${file} has merge conflict markers${ADVICE}.`);
  if (text.trim() === "") throw new Refusal(`${file} is empty${ADVICE}.`);
  const lock = parseJson(text, file, ADVICE);
  const { version, effects } = isObject(lock) ? lock : ({} as Record<string, unknown>);
  if (typeof version === "number" && version > VERSION) {
    throw new NewerLock(
      `${file} has version ${version}, which is newer than this canfail reads (${VERSION}): upgrade canfail.`,
    );
  }
  if (version !== VERSION) throw new Refusal(`${file} lacks "version": ${VERSION}${ADVICE}.`);
  if (!isObject(effects) || Array.isArray(effects)) throw new Refusal(`${file} lacks an object of "effects"${ADVICE}.`);
  return new Map(
    Object.entries(effects).map(([name, list]) => {
      if (Array.isArray(list) && list.every((one) => typeof one === "string")) return [name, sortedSet(list)];
      throw new Refusal(`In ${file}, the effects of ${name} are not a list of names${ADVICE}.`);
    }),
  );
}
