/** The paths of `why`, on the source: one program answers for every function. */
import { expect, test } from "vitest";
import { compilerFindings } from "../../src/tools/check/compiler-findings.js";
import { why } from "../../src/tools/cli/commands/why.js";
import { findStart } from "../../src/tools/workspace/start.js";
import { inWorkspace } from "../../src/tools/workspace/workspace.js";
import { service } from "../lsp/service.js";
import { USUAL_COMPILERS, untyped, writeFiles } from "../support.js";
import { fixture, inProcess, project } from "./support.js";

const SOURCE = fixture("traces.ts.txt");
const OTHER = `
  import { createError, createErrorGroup, err, type ErrorOf, type Result } from "canfail";
  export const A = createError("A");
  export const B = createError("B");
  export const Grouped = createErrorGroup("Http").create("A");
  export interface Repo { find(): Result<number, ErrorOf<typeof A>> }
  export default () => err(A({ from: "default" }));
  function original(n: unknown): Result<1, ErrorOf<typeof B>>;
  function original() { return err(B({ from: "renamed" })); }
  export { original as renamed };
  export const grouped = () => err(Grouped());`;

test.each(USUAL_COMPILERS)("%s finds each path, and none on which the effect is handled", async (name) => {
  const folder = project({ "main.ts": SOURCE, "other.ts": OTHER }, name);
  writeFiles(folder, {
    "node_modules/mapped/package.json": '{ "type": "module", "exports": "./dist/index.js" }',
    "node_modules/mapped/dist/index.d.ts":
      'export function fromMapped(): import("canfail").Result<1, { _tag: "Far" }>;',
    "node_modules/mapped/dist/index.d.ts.map": '{ "version": 3, "sources": ["../src/index.ts"], "mappings": "" }',
    "node_modules/mapped/src/index.ts": `import { err } from "canfail";
      const inner = () => err({ _tag: "Far" } as const);
      export function fromMapped() { return inner(); }`,
    "node_modules/dependency/package.json": '{ "type": "module" }',
    "node_modules/dependency/index.d.ts":
      'export function fromDependency(): import("canfail").Result<1, { _tag: "Remote" }>;',
  });
  const expected = SOURCE.match(/(?<=^\/\/= ).*/gm) ?? [];
  await inWorkspace(findStart(folder), (workspace) => {
    expect(compilerFindings(workspace)).toEqual([]);
    function linesOf(fn = "", ...effect: string[]): string[] {
      const { output = "" } = why.run(workspace, untyped({ operands: [`main.ts#${fn}`, ...effect], format: "json" }));
      // The constants only tell the places apart, which the paths do too.
      return JSON.parse(output).effects.flatMap(({ effect, paths }: any) =>
        paths.map(
          (path: any[]) =>
            `${fn} ${String(effect.replace(/ > ["\d].*/, ""))}: ${path.map((step) => step.text).join(" > ")}`,
        ),
      );
    }
    const made = [...new Set(expected.map((line) => line.split(" ")[0]))].flatMap((fn) => linesOf(fn));
    // What is only declared shows when it is asked for.
    const declared = expected
      .filter((line) => line.endsWith("never makes it"))
      .flatMap((line) => linesOf(...line.split(/:? /, 2)));
    expect([...made, ...declared].sort()).toEqual([...expected].sort());
  });
});

test.each(USUAL_COMPILERS)(
  "%s infers a callback in its context, though its inside is asked about first",
  async (name) => {
    const folder = service(name);
    for (const paths of [[], ["booking.ts"]])
      expect((await inProcess(folder, "report", ...paths)).stdout).toContain(
        "\n  DbDown, SlotTaken, ValidationFailed\n",
      );
  },
);
