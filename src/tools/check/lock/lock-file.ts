/** `canfail.lock.json`. It is a stored format: every later release must read versions 1 and 2. */
import { join } from "node:path";
import { toJson } from "../../../support/json.js";
import { Refusal } from "../../../support/refusal.js";
import { sortedByKey, sortedSet } from "../../../support/text.js";
import { isObject } from "../../../support/values.js";
import { readStored } from "../stored-file.js";
import type { Effects } from "./entries.js";

export const LOCK_NAME = "canfail.lock.json";
const ADVICE = ": run `canfail lock` to write it again";

export interface Recorded {
  readonly version: 1 | 2;
  /** Of the functions and the handlers together. */
  readonly effects: Effects;
  readonly handlers: ReadonlySet<string>;
}

export const NOTHING_RECORDED: Recorded = { version: 2, effects: new Map(), handlers: new Set() };

/** The functions and the handlers apart, each sorted. */
export function sectionsOf({ effects, handlers }: Omit<Recorded, "version">): { effects: Effects; handlers: Effects } {
  const section = (isHandler: boolean): Effects =>
    sortedByKey([...effects].filter(([name]) => handlers.has(name) === isHandler));
  return { effects: section(false), handlers: section(true) };
}

export function sectionsAsJson(recorded: Omit<Recorded, "version">): { effects: object; handlers: object } {
  const { effects, handlers } = sectionsOf(recorded);
  return { effects: Object.fromEntries(effects), handlers: Object.fromEntries(handlers) };
}

export function lockText(recorded: Recorded): string {
  const { effects, handlers } = sectionsAsJson(recorded);
  return toJson(recorded.version === 1 ? { version: 1, effects } : { version: 2, effects, handlers });
}

function readSection(file: string, key: string, section: unknown): [string, string[]][] {
  if (!isObject(section) || Array.isArray(section)) throw new Refusal(`${file} lacks an object of "${key}"${ADVICE}.`);
  return Object.entries(section).map(([name, list]) => {
    if (Array.isArray(list) && list.every((one) => typeof one === "string")) return [name, sortedSet(list)];
    throw new Refusal(`In ${file}, the effects of ${name} are not a list of names${ADVICE}.`);
  });
}

/** Reads the lock in `folder`. `file` is what a message calls it. */
export function readLock(folder: string, file: string): Recorded {
  const stored = readStored(join(folder, LOCK_NAME), file, 2, ADVICE);
  // The JSON of `report` serves as a lock too. It says version 1, and holds what version 2 does.
  const version = stored.version === 1 && stored.handlers === undefined ? 1 : 2;
  const effects = readSection(file, "effects", stored.effects);
  const handlers = version === 1 ? [] : readSection(file, "handlers", stored.handlers);
  return { version, effects: new Map([...effects, ...handlers]), handlers: new Set(handlers.map(([name]) => name)) };
}
