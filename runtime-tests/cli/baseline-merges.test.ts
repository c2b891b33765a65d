/**
 * The baseline as a team uses it, with real git: two seeded branches fix, add, rename and move, and are merged. No fault
 * that neither accepted may pass, and no accepted one may come back. CANFAIL_SEEDS asks for more histories.
 */
import { spawnSync } from "node:child_process";
import { readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { SEEDS, writeFiles } from "../support.js";
import { findingsIn, inProcess, project } from "./support.js";

const SHARED = `import { err, type Result } from "canfail";
export class Gone extends Error { readonly _tag = "Gone"; }
export declare function log(...values: unknown[]): void;
export declare const app: { get(path: string, run: (id: string) => unknown): void };
export const save = (_: string): Result<1, Gone> => err(new Gone());
export const remove = (id: string) => save(id);
export const parse = (id: unknown): unknown => JSON.parse(String(id));
`;
const IMPORTS =
  'import type { Result } from "canfail";\nimport { app, log, parse, remove, save } from "../shared.js";\n';

/** Each fault, and what mends it. Every function has the same ones, so no text tells whose they are. */
const FAULTS = [
  ["save(id);", "log(save(id));"],
  ["remove(id);", ""],
  ["if (save(id.trim())) log(id);", "if (save(id.trim()).isOk()) log(id);"],
  ["const size: number = id;", "const size: number = id.length;"],
  ["log(remove(id) as Result<1, never>);", ""],
  ["log(save(id).map(parse));", ""],
] as const;

interface Fn {
  name: string;
  readonly id: number;
  /** By the index of each fault. One that was mended never comes again: nobody could tell that from its staying. */
  readonly faults: Map<number, "accepted" | "unaccepted" | "mended">;
}
interface File {
  name: string;
  functions: Fn[];
}

function textOf({ name, id, faults }: Fn): string {
  const lines = [...faults].map(([i, state]) =>
    state === "mended" ? FAULTS[i]?.[1] : `${FAULTS[i]?.[0]} // ${state}`,
  );
  const body = [`log("step${id}", id.at(${id}), { count${id}: 1, kind: "kind${id}" });`, ...lines].join("\n  ");
  if (id % 3 === 0) return `app.get("/${name}", (id) => {\n  ${body}\n});\n`;
  if (id % 3 === 1) return `export function ${name}(id: string) {\n  ${body}\n}\n`;
  return `export class Of${name} { run(id: string) {\n  ${body}\n} }\n`;
}

const sourcesOf = (files: File[]) =>
  Object.fromEntries(files.map(({ name, functions }) => [`src/${name}.ts`, IMPORTS + functions.map(textOf).join("")]));

function history(seed: number) {
  const numbers = fc.sample(fc.noBias(fc.nat(9999)), { seed, numRuns: 999 });
  const below = (n: number) => (numbers.pop() ?? 0) % n;
  const pick = <T>(items: readonly T[]): T | undefined => items[below(Math.max(items.length, 1))];
  let count = 0;
  function addFault({ faults }: Fn) {
    const free = pick([...FAULTS.keys()].filter((i) => !faults.has(i)));
    return free !== undefined && faults.set(free, "unaccepted");
  }
  function newFunction(): Fn {
    const fn = { name: `f${++count}`, id: count, faults: new Map() };
    for (let i = below(3); i > 0; i--) addFault(fn);
    return fn;
  }
  function edit(files: File[]) {
    const [file, other] = [pick(files), pick(files)];
    const fn = pick(file?.functions ?? []);
    if (!file || !other || !fn) return;
    const mend = () => fn.faults.set(pick([...fn.faults.keys()]) ?? 0, "mended");
    const takeOut = () => (file.functions = file.functions.filter((one) => one !== fn));
    pick([
      mend,
      () => addFault(fn),
      () => (mend(), addFault(pick(file.functions) ?? fn)),
      () => (fn.name = `f${++count}`),
      () => (takeOut(), other.functions.push(fn)),
      () => (file.name = `${pick(["a", "m", "z"])}${++count}`),
      () => (takeOut(), addFault(pick(other.functions) ?? fn)),
      () => file.functions.unshift(newFunction()),
    ])?.();
  }
  const files = ["b", "c", "n", "o"].map((name) => ({
    name,
    functions: [newFunction(), newFunction(), newFunction()],
  }));
  return { files, edit, pick };
}

async function play(seed: number): Promise<"clean" | "conflict"> {
  const { files, edit, pick } = history(seed);
  const folder = project({ "shared.ts": SHARED, ".gitignore": "node_modules" });
  const git = (...args: string[]) =>
    spawnSync("git", ["-c", "user.name=a", "-c", "user.email=a@example.com", "-c", "merge.renames=false", ...args], {
      cwd: folder,
    }).status;
  const acceptIn = (own: File[]) => {
    for (const { faults } of own.flatMap(({ functions }) => functions))
      for (const [i, state] of faults) if (state === "unaccepted") faults.set(i, "accepted");
  };
  const unaccepted = () =>
    Object.keys(sourcesOf(files)).flatMap((name) =>
      readFileSync(join(folder, name), "utf8")
        .split("\n")
        .flatMap((line, i) => (line.endsWith("// unaccepted") ? `${name}:${i + 1}` : [])),
    );
  const expectPlaces = (places: string[], what: string) => {
    expect(places.map((one) => one.split(" ")[0]).sort(), `${what}, with seed ${seed}`).toEqual(unaccepted().sort());
  };

  acceptIn(files);
  writeFiles(folder, sourcesOf(files));
  await inProcess(folder, "baseline");
  expect([git("init", "-b", "base"), git("add", "."), git("commit", "-m", "base")]).toEqual([0, 0, 0]);
  // Each branch has files of its own, so that only the baseline can conflict.
  for (const side of [0, 1]) {
    const own = files.filter((_, i) => i % 2 === side);
    git("checkout", "-b", `side${side}`, "base");
    for (const name of Object.keys(sourcesOf(own))) rmSync(join(folder, name));
    for (let i = 0; i < 4; i++) edit(own);
    const command = pick([["baseline"], ["baseline"], ["baseline", "--prune"], []]) ?? [];
    if (command.length === 1) acceptIn(own);
    writeFiles(folder, sourcesOf(own));
    if (command.length > 0) expect((await inProcess(folder, ...command)).status).toBe(0);
    edit(own.map((file) => (rmSync(join(folder, `src/${file.name}.ts`)), file)));
    writeFiles(folder, sourcesOf(own));
    git("add", "--all");
    git("commit", "--allow-empty", "-m", "work");
  }

  const hasConflict = git("merge", "side0", "-m", "merge") !== 0;
  if (hasConflict) {
    expect((await inProcess(folder, "check")).stderr).toContain("has merge conflict markers");
    const conflicted = readFileSync(join(folder, "canfail.baseline.json"));
    expect(await inProcess(folder, "baseline", "--prune")).toMatchObject({ status: 0, stderr: "" });
    expectPlaces(await findingsIn(folder), "check after --prune");
    writeFiles(folder, { "canfail.baseline.json": conflicted });
  } else expectPlaces(await findingsIn(folder), "check");
  expectPlaces((await inProcess(folder, "baseline")).stdout.match(/^src\/\w+\.ts:\d+/gm) ?? [], "baseline");
  expect(await findingsIn(folder)).toEqual([]);
  return hasConflict ? "conflict" : "clean";
}

test("after a merge, with or without conflicts, just the faults that neither side accepted are shown", async () => {
  const merges = new Set();
  // In the first, git moves the block of a file that the other side has changed.
  for (let seed = 32; seed < 32 + 4 * SEEDS; seed++) merges.add(await play(seed));
  expect(merges).toEqual(new Set(["clean", "conflict"]));
});
