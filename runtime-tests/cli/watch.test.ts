import { spawn } from "node:child_process";
import { once } from "node:events";
import { renameSync, rmSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { childrenOf, expectEnded } from "../processes.js";
import { run, COMPILER_OF_EACH_API, tsconfig, writeFiles } from "../support.js";
import { BIN, canfail, ENV, expectRefusal, inProcess, project } from "./support.js";

const LOAD =
  'import { err, ok } from "canfail";\nexport const load = (id: string) => (id ? ok(id) : err({ _tag: "Gone" }));\n';
const DROP = 'import { load } from "../load.js";\nload("");\n';

function watching(folder: string, ...args: string[]) {
  const child = spawn(join(folder, BIN), ["check", "--watch", ...args], { cwd: folder, env: ENV });
  onTestFinished(() => void child.kill());
  let output = "";
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (chunk) => (output += String(chunk)));
  /** Waits for an answer that has `text`, and forgets all before it. */
  const shows = (text: string) =>
    vi.waitFor(
      () => {
        expect(output).toContain(text);
        expect(output).toContain("canfail: Watching for changes.\n");
        output = "";
      },
      { timeout: 60_000, interval: 10 },
    );
  return { child, shows };
}

test.each(COMPILER_OF_EACH_API)(
  "under %s, it answers after each change, and outlasts a broken project",
  async (compiler) => {
    const folder = project({ "src/load.ts": LOAD }, compiler);
    const { child, shows } = watching(folder);
    await shows("Nothing to fix in 1 file.");
    writeFiles(folder, { "src/new/drop.ts": DROP });
    await shows("src/new/drop.ts:2:1  must-use-result");
    // Many editors save by renaming.
    writeFiles(folder, { "src/new/drop.tmp": `\n${DROP}` });
    renameSync(join(folder, "src/new/drop.tmp"), join(folder, "src/new/drop.ts"));
    await shows("src/new/drop.ts:3:1  must-use-result");
    writeFiles(folder, { "src/load.ts": "export const load = (" });
    await shows("src/load.ts:1:22  typescript");
    writeFiles(folder, { "src/load.ts": "export const load = (id: string) => id;" });
    await shows("Nothing to fix in 2 files.");
    writeFiles(folder, { "tsconfig.json": "{ broken", "src/load.ts": LOAD });
    await shows("canfail: tsconfig.json cannot be used");
    writeFiles(folder, { "tsconfig.json": tsconfig({ skipLibCheck: true }) });
    await shows("Found 1 error.");
    rmSync(join(folder, "src/new"), { recursive: true });
    await shows("Nothing to fix in 1 file.");
    const compilers = childrenOf(child.pid);
    child.kill("SIGINT");
    expect(await once(child, "exit")).toEqual([null, "SIGINT"]);
    await expectEnded(compilers);
  },
);

test("it reads the lock again, and starts a dead compiler again", async () => {
  const folder = project({ "src/load.ts": LOAD });
  const { child, shows } = watching(folder);
  await shows("No lock was compared");
  await inProcess(folder, "lock");
  await shows("the effects of 1 function match the lock");
  process.kill(childrenOf(child.pid)[0] ?? NaN, "SIGKILL");
  writeFiles(folder, { "src/load.ts": LOAD.replace("Gone", "Late") });
  await shows("Late is new here");
});

test("it follows a hidden folder that a generator removes and makes again", async () => {
  const folder = project({ ".made/deep/load.ts": LOAD, "src/drop.ts": DROP.replace("../", "../.made/deep/") });
  const { shows } = watching(folder);
  await shows("must-use-result");
  rmSync(join(folder, ".made"), { recursive: true });
  await shows("TS2307");
  writeFiles(folder, { ".made/deep/load.ts": "export const load = (id: string) => id;" });
  await shows("Nothing to fix");
  writeFiles(folder, { ".made/deep/load.ts": LOAD });
  await shows("must-use-result");
});

test("it checks an ignored file from the moment that git tracks it", async () => {
  const folder = project({ ".gitignore": "made", "load.ts": LOAD, "made/drop.ts": DROP });
  run("git", ["init"], folder);
  const { shows } = watching(folder);
  await shows("1 file that git ignores");
  run("git", ["add", "--force", "made"], folder);
  await shows("made/drop.ts:2:1  must-use-result");
});

test("it follows a link to a file, also once that leads elsewhere", async () => {
  const fine = "export const n: 1 = 1;";
  const folder = project({
    "src/load.ts": LOAD,
    ".kept/one.ts": fine,
    ".kept/two.ts": `${fine}\nexport const m: 1 = 2;`,
  });
  const link = (name: string) => run("ln", ["-sfn", `../.kept/${name}`, "src/link.ts"], folder);
  link("one.ts");
  const { shows } = watching(folder);
  await shows("Nothing to fix in 2 files");
  link("two.ts");
  await shows("src/link.ts:2:14");
  writeFiles(folder, { ".kept/two.ts": fine });
  await shows("Nothing to fix in 2 files");
});

test("it is refused beside --fix, and with no project", () => {
  const folder = project({ "src/load.ts": LOAD });
  expectRefusal(canfail(folder, ["check", "--watch", "--fix"]), "--fix cannot be used with --watch");
  expectRefusal(canfail(folder, ["check", "--watch", "-p", "absent"]), "There is no tsconfig at absent");
});
