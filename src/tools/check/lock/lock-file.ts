/** `canfail.lock.json`. It is a stored format: every later release must read versions 1, 2 and 3. */
import { join } from "node:path";
import { toJson } from "../../../support/json.js";
import { toPrettyJson } from "../../../support/pretty-json.js";
import { Refusal } from "../../../support/refusal.js";
import { sortedByKey, sortedSet } from "../../../support/text.js";
import { isObject } from "../../../support/values.js";
import { readText } from "../../workspace/files.js";
import { parseStored, sidesOf } from "../stored-file.js";
import type { Effects } from "./names.js";

export const LOCK_NAME = "canfail.lock.json";
const ADVICE = ": run `canfail lock` to write it again";

export type Version = 1 | 2 | 3;
export const NEWEST = 3;

export interface Contents {
  /** Of the functions and the handlers together. */
  readonly effects: Effects;
  readonly handlers: ReadonlySet<string>;
  /** What the entry points throw. A lock may leave that out. */
  readonly throws: Effects | undefined;
  /** The labels of the origins in each declaration. */
  readonly origins: Effects;
}

export interface Recorded extends Contents {
  readonly version: Version;
  /** Whether it is the JSON of `report`, whose `throws` has more than the entry points. */
  readonly isReport?: boolean;
}

export const NOTHING_RECORDED: Recorded = {
  version: NEWEST,
  effects: new Map(),
  handlers: new Set(),
  throws: undefined,
  origins: new Map(),
};

/** The parts of the contents that have labels. */
export const SECTIONS = ["effects", "throws", "origins"] as const;

export type Sections = Record<"effects" | "handlers" | "throws" | "origins", Effects>;

/** The functions, the handlers, the throws and the origins apart, each sorted. */
export function sectionsOf({ effects, handlers, throws = new Map(), origins }: Contents): Sections {
  const section = (isHandler: boolean): Effects =>
    sortedByKey([...effects].filter(([name]) => handlers.has(name) === isHandler));
  return {
    effects: section(false),
    handlers: section(true),
    throws: sortedByKey(throws),
    origins: sortedByKey(origins),
  };
}

export function sectionsAsJson(contents: Contents): Record<keyof Sections, object | undefined> {
  const { effects, handlers, throws, origins } = sectionsOf(contents);
  return {
    effects: Object.fromEntries(effects),
    handlers: Object.fromEntries(handlers),
    throws: contents.throws && Object.fromEntries(throws),
    origins: Object.fromEntries(origins),
  };
}

export function lockText(recorded: Recorded): string {
  const [{ version }, { effects, handlers, throws, origins }] = [recorded, sectionsAsJson(recorded)];
  if (version === NEWEST) return toPrettyJson({ version, effects, handlers, throws, origins });
  return toJson(version === 1 ? { version, effects } : { version, effects, handlers });
}

function readSection(file: string, key: string, section: unknown): [string, string[]][] {
  if (!isObject(section) || Array.isArray(section)) throw new Refusal(`${file} lacks an object of "${key}"${ADVICE}.`);
  return Object.entries(section).map(([name, list]) => {
    if (Array.isArray(list) && list.every((one) => typeof one === "string")) return [name, sortedSet(list)];
    const what = key === "handlers" ? "effects" : key;
    throw new Refusal(`In ${file}, the ${what} of ${name} are not a list of names${ADVICE}.`);
  });
}

/** The JSON of `report` serves as a lock too. It says version 1, and has the sections of the release that printed it. */
function versionOf({ version, handlers, origins }: Record<string, unknown>): Version {
  if (version !== 1) return version === 2 ? 2 : NEWEST;
  return origins === undefined ? (handlers === undefined ? 1 : 2) : NEWEST;
}

function parseLock(text: string, file: string): Recorded {
  const stored = parseStored(text, file, NEWEST, ADVICE);
  const version = versionOf(stored);
  const effects = readSection(file, "effects", stored.effects);
  const handlers = version < 2 ? [] : readSection(file, "handlers", stored.handlers);
  return {
    version,
    effects: new Map([...effects, ...handlers]),
    handlers: new Set(handlers.map(([name]) => name)),
    throws:
      version < 3 || stored.throws === undefined ? undefined : new Map(readSection(file, "throws", stored.throws)),
    ...(version !== stored.version && { isReport: true }),
    origins: new Map(version < 3 ? [] : readSection(file, "origins", stored.origins)),
  };
}

/** Reads the lock in `folder`. `file` is what a message calls it. */
export const readLock = (folder: string, file: string): Recorded =>
  parseLock(readText(join(folder, LOCK_NAME), file).text, file);

function bothOf(ours: Effects, theirs: Effects): Effects {
  const names = new Set([...ours.keys(), ...theirs.keys()]);
  return new Map([...names].map((name) => [name, sortedSet([ours, theirs].flatMap((one) => one.get(name) ?? []))]));
}

/** For a lock with merge conflicts: what either side had accepted. Of two versions, the newer is taken. */
export function readMergedLock(folder: string, file: string): Recorded | undefined {
  const sides = sidesOf(join(folder, LOCK_NAME), file).map((side) => parseLock(side, file));
  const [ours, theirs] = sides.sort((a, b) => b.version - a.version);
  if (!ours || ours.version !== theirs?.version) return ours;
  return {
    version: ours.version,
    effects: bothOf(ours.effects, theirs.effects),
    handlers: new Set([...ours.handlers, ...theirs.handlers]),
    throws: ours.throws && theirs.throws ? bothOf(ours.throws, theirs.throws) : (ours.throws ?? theirs.throws),
    origins: bothOf(ours.origins, theirs.origins),
  };
}
