/** All that a run has read or looked for, by itself or through the compiler, and what it found. */
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { lstatSync, readdirSync, readFileSync, realpathSync, statSync } from "node:fs";
import { posix } from "node:path";
import { withSlashes } from "../../support/paths.js";

export const digestOf = (data: string | Uint8Array): string => createHash("sha256").update(data).digest("base64");

export function kindOnDisk(path: string): "file" | "folder" | undefined {
  try {
    const found = statSync(path, { throwIfNoEntry: false });
    return found && (found.isDirectory() ? "folder" : "file");
  } catch {
    // A part of the path is a file, or is not ours to read.
    return undefined;
  }
}

/** The files in a repository's `.git/index` that `.gitignore` matches. Without git, there are none. */
export function trackedOnDisk(index: string): string {
  const repository = posix.join(index, "../..");
  const args = ["ls-files", "-z", "--cached", "--ignored", "--exclude-standard"];
  const { status, stdout } = spawnSync("git", args, { cwd: repository, encoding: "utf8", maxBuffer: Infinity });
  return status === 0 ? stdout : "";
}

/** Nobody lists a folder to find any other file, such as an editor's backup. */
const LISTED = /\.(?:[cm]?[jt]sx?|json|vue|svelte|astro)$/;

function listingOnDisk(folder: string): string {
  const names = readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    if (entry.isFile()) return LISTED.test(entry.name) ? entry.name : [];
    // The cache itself is in there.
    if (folder.endsWith("/node_modules") && entry.name.startsWith(".")) return [];
    return `${entry.name}/${entry.isDirectory() ? "" : String(kindOnDisk(`${folder}/${entry.name}`))}`;
  });
  return digestOf(names.sort().join("\0"));
}

const textOnDisk = (path: string): string => digestOf(readFileSync(path));

const QUESTIONS = {
  text: textOnDisk,
  linked: textOnDisk,
  kind: (path: string) => kindOnDisk(path) ?? "",
  listing: listingOnDisk,
  target: (path: string) => realpathSync.native(path),
  tracked: trackedOnDisk,
};

export type Question = keyof typeof QUESTIONS;

export interface Input {
  readonly question: Question;
  readonly path: string;
  readonly answer: string;
}

function answerTo(question: Question, path: string): string {
  try {
    return QUESTIONS[question](path);
  } catch (thrown) {
    return String((thrown as NodeJS.ErrnoException).code);
  }
}

export const reread = (input: Input): Input => ({ ...input, answer: answerTo(input.question, input.path) });

export const hasChanged = (input: Input): boolean => reread(input).answer !== input.answer;

export class Inputs {
  private readonly byPath = new Map<string, Input[]>();

  /** `before` is told of each input before it is read, so that no change can fall between the two. */
  constructor(
    private readonly before: (question: Question, path: string) => void = () => undefined,
    known: readonly Input[] = [],
  ) {
    for (const input of known) this.keep(input);
  }

  get all(): Input[] {
    return [...this.byPath.values()].flat();
  }

  at(path: string): readonly Input[] {
    return this.byPath.get(path) ?? [];
  }

  /** To be called before the disk is asked. The first answer is kept, so a change during a run shows as one. */
  note(question: Question, path: string): void {
    if (this.at(path).some((one) => one.question === question)) return;
    this.before(question, path);
    this.renew({ question, path });
  }

  /** Takes what the disk has now for what was read. */
  renew({ question, path }: Omit<Input, "answer">): void {
    this.keep({ question, path, answer: answerTo(question, path) });
    // A write to the file behind a link is reported where that file is.
    const mayBeLink = question === "text" && !path.includes("/node_modules/") && kindOnDisk(path) === "file";
    if (mayBeLink && lstatSync(path).isSymbolicLink()) this.note("linked", withSlashes(realpathSync(path)));
  }

  private keep(input: Input): void {
    this.byPath.set(input.path, [...this.at(input.path).filter((one) => one.question !== input.question), input]);
  }
}
