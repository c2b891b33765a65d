/** `canfail.lock.json`. It is a stored format: every later release must read version 1. */
import { existsSync } from "node:fs";
import { join } from "node:path";
import { Refusal } from "../../support/refusal.js";
import { sortedSet } from "../../support/text.js";
import { isObject } from "../../support/values.js";
import { parseJson, readText } from "../workspace/files.js";
import { toJson } from "../cli/formats/json.js";
import type { Effects } from "./functions.js";

export const LOCK_NAME = "canfail.lock.json";
const VERSION = 1;
const ADVICE = ": run `canfail lock` to write it again";

/** The lock is a later release's, and not ours to replace. */
export class NewerLock extends Refusal {}

export const lockText = (effects: Effects): string =>
  toJson({ version: VERSION, effects: Object.fromEntries(effects) });

export function readLock(root: string): Effects | undefined {
  const path = join(root, LOCK_NAME);
  if (!existsSync(path)) return undefined;
  const { text } = readText(path, LOCK_NAME);
  if (/^(?:<{7}|={7}|>{7})/m.test(text)) throw new Refusal(`${LOCK_NAME} has merge conflict markers${ADVICE}.`);
  if (text.trim() === "") throw new Refusal(`${LOCK_NAME} is empty${ADVICE}.`);
  const lock = parseJson(text, LOCK_NAME, ADVICE);
  const { version, effects } = isObject(lock) ? lock : ({} as Record<string, unknown>);
  if (typeof version === "number" && version > VERSION) {
    throw new NewerLock(
      `${LOCK_NAME} has version ${version}, which is newer than this canfail reads (${VERSION}): upgrade canfail.`,
    );
  }
  if (version !== VERSION) throw new Refusal(`${LOCK_NAME} lacks "version": ${VERSION}${ADVICE}.`);
  if (!isObject(effects) || Array.isArray(effects))
    throw new Refusal(`${LOCK_NAME} lacks an object of "effects"${ADVICE}.`);
  return new Map(
    Object.entries(effects).map(([name, list]) => {
      if (Array.isArray(list) && list.every((one) => typeof one === "string")) return [name, sortedSet(list)];
      throw new Refusal(`In ${LOCK_NAME}, the effects of ${name} are not a list of names${ADVICE}.`);
    }),
  );
}
