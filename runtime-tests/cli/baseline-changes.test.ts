/** What a baseline says of a change. The first lines of fixtures/baseline-changes.ts.txt tell how to add a case. */
import { rmSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { tsconfig, USUAL_COMPILERS, writeFiles } from "../support.js";
import { findingsIn, fixture, inProcess, project } from "./support.js";

const [HEAD = "", ...CASES] = fixture("baseline-changes.ts.txt").split(/^\/\/ == /m);
const IMPORTS = `import { err, ok, type Result } from "canfail"; import { app, Denied, Fault, flag, Gone, log, remove, save, t, text } from "../shared.js";`;

const filesOf = (side: "$1" | "$2"): [name: string, text: string][] =>
  CASES.flatMap((one, i) =>
    `main.ts${one.slice(one.indexOf("\n"))}`.split(/^\/\/ -- /m).map((file): [string, string] => {
      const [name = "", ...lines] = file.replace(/«([^]*?)→([^]*?)»/g, side).split("\n");
      return [`c${i}/${name}`, [IMPORTS, ...lines].join("\n")];
    }),
  );

/** `c3/main.ts:2` as the case's title and that place. */
const titled = (places: string[]) =>
  [...new Set(places)].map((place) => `${CASES[parseInt(place.slice(1))]?.split("\n")[0]}: ${place}`).sort();

test.each(USUAL_COMPILERS)(
  "%s tells each new fault from each accepted one, before and after --prune",
  async (compiler) => {
    const empty = CASES.map((_, i) => [`c${i}/canfail.baseline.json`, '{ "version": 2, "findings": {} }']);
    const config = tsconfig({ skipLibCheck: true, lib: ["es2022", "esnext.disposable"] });
    const folder = project(
      { ...Object.fromEntries([...filesOf("$1"), ...empty]), "shared.ts": HEAD, "tsconfig.json": config },
      compiler,
    );
    expect(await inProcess(folder, "baseline")).toMatchObject({ status: 0, stderr: "" });
    expect(await findingsIn(folder)).toEqual([]);

    for (const [name] of filesOf("$1")) rmSync(join(folder, name));
    writeFiles(folder, Object.fromEntries(filesOf("$2")));
    const marked = filesOf("$2").flatMap(([name, text]) =>
      text.split("\n").flatMap((line, i) => (line.endsWith("// new") ? `${name}:${i + 1}` : [])),
    );
    const reported = async () => titled((await findingsIn(folder)).map((one) => one.split(" ")[0] ?? ""));
    expect(await reported()).toEqual(titled(marked));
    await inProcess(folder, "baseline", "--prune");
    expect(await reported()).toEqual(titled(marked));
    expect((await inProcess(folder, "check")).stdout).not.toContain("gone: run");

    const listed = (await inProcess(folder, "baseline")).stdout.match(/^c\d+\/\w+\.ts:\d+(?=:\d+ {2}Accepted)/gm);
    expect(titled(listed ?? [])).toEqual(titled(marked));
    expect(await findingsIn(folder)).toEqual([]);
  },
);
