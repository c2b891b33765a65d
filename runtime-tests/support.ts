import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { createServer, type RequestListener } from "node:http";
import type { AddressInfo } from "node:net";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { setImmediate } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { runInNewContext } from "node:vm";
import { err, ok, type Result } from "canfail";
import fc from "fast-check";
import { onTestFinished, vi } from "vitest";

export const ROOT = fileURLToPath(new URL("..", import.meta.url));

export const a = { _tag: "A", a: 1 } as const;
export const b = { _tag: "B", b: "two" } as const;
export type AB = typeof a | typeof b;
export const good: Result<number, AB> = ok(1);
export const failing = (error: AB): Result<number, AB> => err(error);

export const bug = new Error("bug");
export const throwing =
  (thrown: unknown = bug) =>
  (): never => {
    throw thrown;
  };

/** A value as plain JavaScript would see it, for calls that the types refuse. */
export const untyped = (value: unknown): any => value;

export const anyResult = fc.oneof(
  fc.integer().map((n) => ok(n)),
  fc.constantFrom(a, b).map(failing),
) as fc.Arbitrary<Result<number, AB>>;

const revoked = Proxy.revocable({}, {});
revoked.revoke();
export const NON_ERRORS: unknown[] = [
  undefined,
  null,
  0,
  "",
  false,
  NaN,
  1n,
  Symbol("thrown"),
  Object.create(null),
  revoked.proxy,
];
export const foreignError = runInNewContext('new RangeError("from another realm")') as Error;

export function deferred<T>() {
  let resolve!: (value: T) => void;
  let reject!: (reason: unknown) => void;
  const promise = new Promise<T>((...settle) => ([resolve, reject] = settle));
  return { promise, resolve, reject };
}

/** Lets every pending job run. Vitest fails the run if a rejection is unhandled by then. */
export const settle = () => setImmediate();

export function watchConsole() {
  const spy = vi.spyOn(console, "error").mockImplementation(() => undefined);
  onTestFinished(() => {
    spy.mockRestore();
  });
  return spy;
}

export function writeFiles(folder: string, files: Record<string, string | Buffer>) {
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
}

/** A folder with these files, which lasts for one test. */
export function scratch(files: Record<string, string | Buffer> = {}, parent = tmpdir()) {
  mkdirSync(parent, { recursive: true });
  const folder = mkdtempSync(join(parent, "canfail-"));
  onTestFinished(() => {
    rmSync(folder, { recursive: true, force: true });
  });
  writeFiles(folder, files);
  return folder;
}

/** As `scratch`, inside the checkout, where `canfail` resolves to the build. */
export const scratchProject = (files: Record<string, string>) => scratch(files, join(ROOT, ".tmp"));

export function run(command: string, args: string[], cwd = ROOT) {
  const { status, stdout, stderr } = spawnSync(command, args, { cwd, encoding: "utf8", timeout: 240_000 });
  return { status, stdout, stderr };
}

export const node = (args: string[], cwd = ROOT) => run(process.execPath, args, cwd);

export const SILENT_SUCCESS = { status: 0, stdout: "", stderr: "" };

/** The packages of the supported compilers. Each is called by its path, as only one of them can own `.bin/tsc`. */
export const COMPILERS = ["typescript-5.4", "typescript", "typescript-7"];

/** CI sets this. Without it, `npm test` leaves out the slowest tests. */
export const IS_THOROUGH = Boolean(process.env.CANFAIL_THOROUGH);
/** For a slow test that should need no more than the quickest compiler. */
export const USUAL_COMPILERS = IS_THOROUGH ? COMPILERS : COMPILERS.slice(2);
/** For a test that leans on the compiler's API. 5.4 and 6 have one API, and 7 has another. */
export const COMPILER_OF_EACH_API = IS_THOROUGH ? COMPILERS : COMPILERS.slice(1);
/** How many sets of programs a seeded test generates. */
export const SEEDS = Number(process.env.CANFAIL_SEEDS ?? (IS_THOROUGH ? 3 : 1));

export const tsc = (compiler: string, args: string[], cwd = ROOT) =>
  node([join(ROOT, "node_modules", compiler, "bin/tsc"), ...args, "--pretty", "false"], cwd);

export const tsconfig = (compilerOptions: object = {}) =>
  JSON.stringify({
    compilerOptions: {
      strict: true,
      target: "es2022",
      module: "nodenext",
      types: [],
      noEmit: true,
      // Checking the compiler's own declarations would be most of each run. Ours are still checked.
      skipDefaultLibCheck: true,
      ...compilerOptions,
    },
  });

/** A server on a free loopback port, which lasts for one test. */
export async function serve(listener: RequestListener) {
  const server = createServer(listener);
  await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));
  onTestFinished(() => {
    server.close().closeAllConnections();
  });
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
}
