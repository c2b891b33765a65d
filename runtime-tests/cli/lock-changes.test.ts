/**
 * What the lock says of a change. Each case in fixtures/changes.ts.txt and thrown-changes.ts.txt is locked, changed and checked, with
 * `"stale": "warn"`. The first fixture's first lines tell how to add one.
 */
import { expect, test } from "vitest";
import { USUAL_COMPILERS, tsconfig, writeFiles } from "../support.js";
import { fixture, inProcess, project } from "./support.js";

const [HEAD = "", ...CASES] = (fixture("changes.ts.txt") + fixture("thrown-changes.ts.txt")).split(/^\/\/ == /m);
const PACKAGE = {
  "node_modules/kit/package.json": '{ "name": "kit", "type": "module" }',
  "node_modules/kit/index.d.ts": fixture("changes.d.ts.txt"),
};
const IMPORTS = `import * as C from "canfail"; import { err, ok, type Result } from "canfail"; import * as kit from "kit";
import { Denied, flag, Gone, load, Problem, save, text } from "../shared.js";`;

function filesOf(side: "$1" | "$2") {
  const files = CASES.flatMap((one, i) =>
    `main.ts\n${one.slice(one.indexOf("\n"))}`.split(/^\/\/ -- /m).map((file) => {
      const [name = "", ...lines] = file.replace(/«([^]*?)→([^]*?)»/g, side).split("\n");
      return [`c${i}/${name}`, [IMPORTS, ...lines].join("\n")];
    }),
  );
  return { ...Object.fromEntries(files), "shared.ts": HEAD };
}

/** The entry or the origin that a finding is about, and its label. */
function subjectOf({ message, effects }: { message: string; effects: string[] }) {
  const [, origin] =
    /(?:is new|can now reject with .*,) in c\d+\/\w+\.ts#(.*?)(?:, and |\. Handle)/.exec(message) ?? [];
  const [, entry] = /^c\d+\/\w+\.ts#(.*?) (?:can now fail|is not in the lock)/.exec(message) ?? [];
  const [, thrower] = /^c\d+\/\w+\.ts#(.*?) can now throw/.exec(message) ?? [];
  const subject =
    origin === undefined ? (entry ?? (thrower === undefined ? message : `throws ${thrower}`)) : `origin ${origin}`;
  return `${subject}: ${effects.join(", ")}`;
}

test.each(USUAL_COMPILERS)("%s tells each new failure from each harmless change", async (compiler) => {
  const rules = { lock: ["error", { stale: "warn" }], "must-use-result": "off", "no-untracked-throw": "off" };
  const folder = project(
    {
      ...filesOf("$1"),
      "package.json": JSON.stringify({ type: "module", canfail: { rules } }),
      "tsconfig.json": tsconfig({ skipLibCheck: true, experimentalDecorators: true }),
    },
    compiler,
    ["hono", "@trpc/server"],
  );
  writeFiles(folder, PACKAGE);
  expect(await inProcess(folder, "lock")).toMatchObject({ stderr: "", stdout: expect.stringMatching(/^Wrote/) });
  writeFiles(folder, filesOf("$2"));
  const all: any[] = JSON.parse((await inProcess(folder, "check", "--format", "json")).stdout).findings;
  expect(all.filter(({ rule }) => rule === "typescript")).toEqual([]);

  const verdicts = CASES.map((_, i) => {
    const own = all.filter(({ rule, message }) => rule === "lock" && message.includes(`c${i}/`));
    const red = own.filter(({ severity }) => severity === "error").map((one) => `red ${subjectOf(one)}`);
    const alarms = own.filter(
      ({ severity, message }) => severity !== "error" && /can (now )?(fail|throw)|is new/.test(message),
    );
    expect(alarms).toEqual([]);
    return red.length > 0 ? red.sort() : [own.length > 0 ? "stale" : "same"];
  });
  const titled = (lines: (i: number) => string[]) =>
    CASES.flatMap((one, i) => lines(i).map((line) => `${one.slice(0, one.indexOf("\n"))} | ${line}`));
  expect(titled((i) => verdicts[i] ?? [])).toEqual(
    titled((i) => CASES[i]?.match(/(?<=^\/\/ )(?:red .*|stale$|same$)/gm)?.sort() ?? []),
  );
});
