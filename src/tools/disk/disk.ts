/** The one way in which the tools read the disk, so that a cache and a watcher know all that an answer rests on. */
import { type Dirent, readdirSync, readFileSync, realpathSync } from "node:fs";
import { addTo } from "../../support/groups.js";
import { memoIn } from "../../support/memo.js";
import { absolutePath, withSlashes } from "../../support/paths.js";
import { type Inputs, kindOnDisk, type Question, trackedOnDisk } from "./inputs.js";

let recording: Inputs | undefined;

/** Notes all that `work` reads in `inputs`. One thread does one such work at a time. */
export async function recordingIn<T>(inputs: Inputs, work: () => Promise<T>): Promise<T> {
  recording = inputs;
  try {
    return await work();
  } finally {
    recording = undefined;
  }
}

export const isRecording = (): boolean => recording !== undefined;

/** For whoever reads the disk by other means. */
export function note(question: Question, path: string): void {
  recording?.note(question, absolutePath(path));
}

const NO_RECORDING = {};

/** A memo of something that is read. It lasts as long as the inputs that it was read under. */
export function memoOfDisk<Value>(read: (key: string) => Value): (key: string) => Value {
  const readUnder = memoIn((_: object, key: string) => read(key));
  return (key) => readUnder(recording ?? NO_RECORDING, key);
}

export function kindOf(path: string): "file" | "folder" | undefined {
  note("kind", path);
  return kindOnDisk(path);
}

export const exists = (path: string): boolean => kindOf(path) !== undefined;

export function bytesOf(path: string): Buffer {
  note("text", path);
  return readFileSync(path);
}

export function entriesOf(folder: string): Dirent[] {
  note("listing", folder);
  return readdirSync(folder, { withFileTypes: true });
}

export function realPathOf(path: string): string {
  note("target", path);
  return withSlashes(realpathSync(path));
}

/** Those of `paths` that go through a link, by the real path of each. */
export function linksAmong(paths: Iterable<string>): Map<string, string[]> {
  const links = new Map<string, string[]>();
  for (const path of paths) {
    const real = exists(path) ? realPathOf(path) : path;
    if (real !== path) addTo(links, real, path);
  }
  return links;
}

/** The files that git tracks though it is told to ignore them, by their paths in the repository. */
export function trackedDespiteIgnore(repository: string): Set<string> {
  const index = `${repository}/.git/index`;
  note("tracked", index);
  return new Set(trackedOnDisk(index).split("\0"));
}
