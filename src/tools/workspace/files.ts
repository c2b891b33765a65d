/** Reading and writing a user's file. */
import {
  accessSync,
  chmodSync,
  chownSync,
  closeSync,
  constants,
  existsSync,
  fsyncSync,
  openSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { basename, dirname, join } from "node:path";
import { Refusal } from "../../support/refusal.js";
import { bytesOf } from "../disk/disk.js";

export interface TextFile {
  /** Without a byte-order mark. */
  readonly text: string;
  /** Gives other text the file's own mark and encoding. */
  readonly encode: (text: string) => Buffer;
}

const ENCODINGS = [
  { mark: "\xef\xbb\xbf", name: "utf-8", encode: (text: string) => Buffer.from(`\uFEFF${text}`) },
  { mark: "\xff\xfe", name: "utf-16le", encode: (text: string) => Buffer.from(`\uFEFF${text}`, "utf16le") },
  { mark: "\xfe\xff", name: "utf-16be", encode: (text: string) => Buffer.from(`\uFEFF${text}`, "utf16le").swap16() },
];

const REASONS: Partial<Record<string, string>> = {
  EACCES: "permission is denied",
  EPERM: "permission is denied",
  EROFS: "the file system is read-only",
  ENOSPC: "the disk is full",
  EISDIR: "it is a folder",
  ERR_ENCODING_INVALID_ENCODED_DATA: "it is not UTF-8",
};

const reasonFor = (thrown: unknown): string => {
  const { code = "", message } = thrown as NodeJS.ErrnoException;
  return REASONS[code] ?? (code || message);
};

/** UTF-8, or UTF-16 if a byte-order mark says so. `name` is what a message calls the file. */
export function readText(path: string, name: string): TextFile {
  try {
    const bytes = bytesOf(path);
    const encoding = ENCODINGS.find(({ mark }) => bytes.toString("latin1", 0, mark.length) === mark);
    const text = new TextDecoder(encoding?.name, { fatal: true }).decode(bytes);
    if (!encoding && bytes.subarray(0, 2).includes(0)) throw new Error("it is not UTF-8");
    return { text, encode: encoding?.encode ?? ((other) => Buffer.from(other)) };
  } catch (thrown) {
    throw new Refusal(`${name} cannot be read: ${reasonFor(thrown)}.`);
  }
}

export function parseJson(text: string, name: string, advice = ""): unknown {
  try {
    return JSON.parse(text);
  } catch (thrown) {
    throw new Refusal(`${name} is not valid JSON (${(thrown as Error).message.replace(/\s+/g, " ")})${advice}.`);
  }
}

/** A rename would replace a read-only file, and root may write anywhere: the mode is the user's wish all the same. */
function checkWritable(path: string, what: string): void {
  if ((statSync(path).mode & 0o222) === 0) throw new Error(`${what} is read-only`);
  accessSync(path, constants.W_OK);
}

/** Gives `copy` the owner and the mode of `target`. False if a rename would still change something: a hard link, or the owner. */
function takesPlaceOf(copy: string, target: string): boolean {
  const [{ nlink, uid, gid, mode }, own] = [statSync(target), statSync(copy)];
  try {
    if (uid !== own.uid || gid !== own.gid) chownSync(copy, uid, gid);
  } catch {
    return false;
  }
  chmodSync(copy, mode);
  return nlink === 1;
}

/** Replaces a file whole or not at all, and keeps its mode, its owner and any link to it. */
export function writeAtomically(path: string, name: string, content: string | Buffer): void {
  const exists = existsSync(path);
  const target = exists ? realpathSync(path) : path;
  const temporary = join(dirname(target), `.${basename(target)}.${process.pid}.tmp`);
  try {
    // On Windows, the attribute of a folder marks it as customised, and forbids nothing.
    if (process.platform !== "win32") checkWritable(dirname(target), "its folder");
    if (exists) checkWritable(target, "it");
    const descriptor = openSync(temporary, "w");
    try {
      writeFileSync(descriptor, content);
      fsyncSync(descriptor);
    } finally {
      closeSync(descriptor);
    }
    if (!exists || takesPlaceOf(temporary, target)) renameSync(temporary, target);
    else {
      // The copy has shown that the disk has room.
      writeFileSync(target, content);
      rmSync(temporary);
    }
  } catch (thrown) {
    if (existsSync(temporary)) rmSync(temporary);
    throw new Refusal(`${name} cannot be written: ${reasonFor(thrown)}.`);
  }
}
