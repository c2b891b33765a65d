import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { expect } from "vitest";
import { run } from "../../src/tools/cli/run.js";
import { userProject } from "../packed.js";
import { read } from "../pages.js";
import { tsconfig } from "../support.js";

export const fixture = (name: string) => read(`runtime-tests/cli/fixtures/${name}`);

/** The fastest compiler, for what does not depend on one. */
export const ANY_COMPILER = "typescript-7";

/** Reading the browser's declarations would be a third of each run, so they are there only for files that name one. */
function libFor(files: Record<string, string | Buffer>) {
  const usesDom =
    /\b(?:console|URL|fetch|set(?:Timeout|Interval)|document|window|atob|structuredClone|Response|Event)\b/;
  return Object.values(files).some((text) => usesDom.test(String(text))) ? {} : { lib: ["es2022"] };
}

export const project = (files: Record<string, string | Buffer>, compiler = ANY_COMPILER, tools: string[] = []) =>
  userProject({ "tsconfig.json": tsconfig({ skipLibCheck: true, ...libFor(files) }), ...files }, [
    `typescript=${compiler}`,
    ...tools,
  ]);

export const BIN = "node_modules/.bin/canfail";
const { FORCE_COLOR, NO_COLOR, GITHUB_WORKSPACE, NODE_PATH, ...plain } = process.env;
export const ENV = plain;

/** Runs the installed command, in `cwd` below the project. */
export function canfail(folder: string, args: string[], { cwd = ".", env = {} } = {}) {
  const options = {
    cwd: join(folder, cwd),
    env: { ...ENV, ...env },
    encoding: "utf8",
    maxBuffer: 1e8,
    timeout: 240_000,
  } as const;
  const { status, stdout, stderr } = spawnSync(join(folder, BIN), args, options);
  return { status, stdout, stderr };
}

/** Runs the command's source in this process, which spares a test the start of a compiler. */
export async function inProcess(folder: string, ...args: string[]) {
  const terminal = { colour: false, progress: () => undefined, mayWrite: () => true };
  const { status, output = "", notes = "" } = await run([...args, "--project", folder], terminal);
  return { status, stdout: output, stderr: notes };
}

/** The findings of `check`, each as `file:line rule effects`. */
export async function findingsIn(folder: string) {
  const { stdout, stderr } = await inProcess(folder, "check", "--format", "json");
  expect(stderr).toBe("");
  const findings: any[] = JSON.parse(stdout).findings;
  return findings.map(({ file, line, rule, severity, effects }) =>
    [`${String(file)}:${String(line)}`, severity === "warning" ? `${String(rule)}?` : rule, ...effects].join(" "),
  );
}

export function json(folder: string, ...args: string[]) {
  const { stdout, stderr } = canfail(folder, [...args, "--format", "json"]);
  expect(stderr).toBe("");
  return JSON.parse(stdout);
}

/** Exit code 2, nothing on stdout, and one line on stderr. */
export function expectRefusal(outcome: ReturnType<typeof canfail>, cause: string | RegExp) {
  expect(outcome).toEqual({ status: 2, stdout: "", stderr: expect.stringMatching(/^canfail: .*\n$/) });
  expect(outcome.stderr).toMatch(cause);
}

/** A project whose lock is the version 1 fixture. */
export const SHOP = {
  "src/users.ts": `import { createError, createErrorGroup, err, ok } from "canfail";
const NotFound = createError("NotFound");
const Forbidden = createErrorGroup("Http").create("Forbidden");
export function getUser(id: string) {
  if (id === "") return err(NotFound());
  return id === "root" ? err(Forbidden()) : ok(id);
}
export class UserService {
  async find(id: string) { return getUser(id); }
  protected hidden() { return getUser(""); }
  private secret = () => getUser("");
  count() { return 1; }
}
export class Admins extends UserService {}
export const api = { users: { get: getUser }, stored: getUser("") };
export { getUser as fetchUser };
`,
  "src/store.ts": `import { err, ok, type Result } from "canfail";
class Gone extends Error { at = 1; }
type Offline = "offline";
export const makeStore = () => ({
  read: (): Result<number, Gone | "late" | { reason: Offline | "busy" }> => err("late"),
  size: () => 1,
});
`,
  "src/page.ts": 'import { ok } from "canfail";\nexport default function page() { return ok(1).toAsync(); }\n',
  "src/index.ts":
    'export * from "./users.js";\nexport * as store from "./store.js";\nexport { default } from "./page.js";\n',
};

/** A project whose lock is the version 2 fixture. */
export const WIDE_SHOP = {
  ...SHOP,
  "src/wide.ts": `import { err, type Result } from "canfail";
class Problem extends Error { status = 500; }
class Lost extends Problem {}
interface Fault { kind: string }
declare function far(): Result<1, Problem>;
export const load = (n: number): Result<1, Problem | Fault> => (n ? far() : err(n < 1 ? new Lost() : { kind: "déjà vu" }));
declare const app: { get(path: string, run: () => void): void };
app.get("/items/:id", () => void load(1));
`,
};

/** A project whose lock is the version 3 fixture. Version 2 records no more of it than of WIDE_SHOP. */
export const FULL_SHOP = {
  ...WIDE_SHOP,
  "src/rows.ts": `class Unseen extends Error { constructor(readonly status: number) { super(); } }
export function parseRow(row: string) { if (row.length > 80) throw new Error(\`Row \${row} is too long\`); }
export const keep = (log: unknown[]) => void log.push(new Unseen(409));
`,
};
