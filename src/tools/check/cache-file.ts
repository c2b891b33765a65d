/** The file that `check --cache` keeps. It is whole and ours, or it is ignored. */
import { mkdirSync, readdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { posix } from "node:path";
import { deserialize, serialize } from "node:v8";
import { digestOf } from "../disk/inputs.js";
import { foldersInRepository, fileIn } from "../workspace/folders.js";
import type { Start } from "../workspace/start.js";

/** After this, a temporary file is one that a killed run has left. */
const HOUR = 3_600_000;

export class CacheFile<Contents> {
  private readonly path: string;
  /** What the contents are good for: these projects, this very build of canfail, and this Node. */
  private readonly owner: string;

  constructor({ root, configs }: Start) {
    const projects = JSON.stringify([root, configs]);
    // A `node_modules` of our own making would be one more place for the compiler to look in.
    const holder = foldersInRepository(root).find((folder) => fileIn(folder, "node_modules")) ?? root;
    this.path = `${holder}/node_modules/.cache/canfail/${digestOf(projects).replace(/\W/g, "").slice(0, 16)}`;
    this.owner = [projects, digestOf(readFileSync(new URL(import.meta.url))), process.version].join("\n");
  }

  read(): Contents | undefined {
    try {
      const bytes = readFileSync(this.path);
      const end = bytes.indexOf("\n");
      const body = bytes.subarray(end + 1);
      return bytes.toString("latin1", 0, end) === this.sealOf(body) ? (deserialize(body) as Contents) : undefined;
    } catch {
      // There is none yet, or it cannot be read. A cold run gives the same answer.
      return undefined;
    }
  }

  /** Gives the reason, if it fails. Of two runs at once, the later one's file stays. */
  write(contents: Contents): string | undefined {
    const folder = posix.dirname(this.path);
    const temporary = `${this.path}.${process.pid}.tmp`;
    const body = serialize(contents);
    try {
      mkdirSync(folder, { recursive: true });
      writeFileSync(temporary, Buffer.concat([Buffer.from(`${this.sealOf(body)}\n`), body]));
      renameSync(temporary, this.path);
      for (const left of readdirSync(folder).filter((name) => name.endsWith(".tmp"))) {
        const written = statSync(`${folder}/${left}`, { throwIfNoEntry: false })?.mtimeMs ?? 0;
        if (Date.now() - written > HOUR) rmSync(`${folder}/${left}`, { force: true });
      }
      return undefined;
    } catch (thrown) {
      return (thrown as NodeJS.ErrnoException).code ?? String(thrown);
    }
  }

  private sealOf(body: Buffer): string {
    return digestOf(this.owner + digestOf(body));
  }
}
