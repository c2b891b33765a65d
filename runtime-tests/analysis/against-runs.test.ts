/**
 * The analysis against the programs' own runs: whatever arrives, returned or thrown, is in the answer, or the answer is
 * unknown. CANFAIL_SEEDS asks for more programs, a hundred to a seed, and CANFAIL_FIGURES names a file for the counts.
 */
import { appendFileSync } from "node:fs";
import { transformSync } from "esbuild";
import { describe, expect, test } from "vitest";
import { project } from "../cli/support.js";
import { node, SEEDS, tsconfig, USUAL_COMPILERS, writeFiles } from "../support.js";
import { type Program, seededPrograms, SHARED, singleLayerPrograms } from "./programs.js";
import { answersIn, PACKAGE } from "./support.js";

type Channel = "errors" | "throws";

/** Prints the labels of what each program returns and throws, over all its places. */
const runnerFor = (programs: readonly Program[]) => `
  const labelOf = (error) => error.constructor.name.replace(/^_/, "") + (error.code ? \` > "\${error.code}"\` : "");
  const arrivals = {};
  for (const [name, places] of ${JSON.stringify(programs.map(({ name, places }) => [name, places]))}) {
    const { run } = await import(\`./\${name}.js\`);
    await import(\`./\${name}-setup.js\`);
    const [errors, throws] = [new Set(), new Set()];
    for (let n = 0; n <= places; n++) {
      try {
        const result = await run(n);
        if (result.isErr()) errors.add(labelOf(result.error));
      } catch (thrown) {
        throws.add(labelOf(thrown));
      }
    }
    arrivals[name] = { errors: [...errors], throws: [...throws] };
  }
  console.log(JSON.stringify(arrivals));`;

function arrivalsIn(
  folder: string,
  programs: readonly Program[],
  files: Record<string, string>,
): Record<string, Record<Channel, string[]>> {
  const compiled = Object.entries(files).map(([name, text]) => [
    `run/${name.replace(/ts$/, "js")}`,
    transformSync(text, { loader: "ts", target: "es2022" }).code,
  ]);
  writeFiles(folder, { ...Object.fromEntries(compiled), "run/all.js": runnerFor(programs) });
  const { stdout, stderr } = node(["run/all.js"], folder);
  expect(stderr).toBe("");
  return JSON.parse(stdout);
}

async function compare(programs: readonly Program[], compiler: string) {
  const files = Object.assign({ "shared.ts": SHARED }, ...programs.map((program) => program.files));
  const folder = project(
    { ...files, "tsconfig.json": tsconfig({ skipLibCheck: true, lib: ["es2023", "esnext.disposable"] }) },
    compiler,
  );
  writeFiles(folder, PACKAGE);
  const answers = await answersIn(folder, (name) => name.endsWith("#run"));
  const arrivals = arrivalsIn(folder, programs, files);

  const figures = { answers: 0, unknown: 0, arrived: 0, named: 0, listed: 0, unmade: 0 };
  const misses: string[] = [];
  for (const { name, files: own } of programs) {
    for (const channel of ["errors", "throws"] as const) {
      // Every program has classes of the same names, which the lock qualifies by their files.
      const labels = (answers.get(`${name}.ts#run`)?.[channel] ?? []).map((label) =>
        label.replace(/^Problem > /, "").replace(/^p\d+(?:-setup)?\./, ""),
      );
      const unknowns = labels.filter((label) => label.endsWith("?")).map((label) => label.replace(/^kit > |\?$/g, ""));
      const listed = labels.filter((label) => !label.endsWith("?"));
      const arrived = arrivals[name]?.[channel] ?? [];
      const missed = arrived.filter(
        (label) => !listed.includes(label) && !unknowns.some((prefix) => label.startsWith(prefix)),
      );
      if (missed.length > 0)
        misses.push(
          `${channel} lacks ${missed.join()}, and has ${labels.join()}:\n${Object.values(own)
            .join("\n")
            .replace(/^(?:import .*"(?:canfail|kit|.\/shared.js)";|class E\d.*|class Coded[^]*?\n}|)\n/gm, "")}`,
        );
      figures.answers++;
      figures.unknown += Number(unknowns.length > 0);
      figures.arrived += arrived.length;
      figures.named += arrived.filter((label) => listed.includes(label)).length;
      figures.listed += listed.length;
      figures.unmade += listed.filter((label) => !arrived.includes(label)).length;
    }
  }
  if (process.env.CANFAIL_FIGURES)
    appendFileSync(
      process.env.CANFAIL_FIGURES,
      `${JSON.stringify({ compiler, programs: programs.length, misses: misses.length, ...figures })}\n`,
    );
  expect(misses).toEqual([]);
  // An answer that is always unknown, or lists every error there is, would have no miss either.
  expect(figures.arrived).toBeGreaterThan(programs.length);
  expect(figures.unknown / figures.answers).toBeLessThan(0.5);
  expect(figures.unmade / figures.listed).toBeLessThan(0.15);
}

describe.each(USUAL_COMPILERS)("%s", (compiler) => {
  test("each layer by itself", () => compare(singleLayerPrograms(), compiler));

  test.each(Array.from({ length: SEEDS }, (_, seed) => seed))("the programs of seed %i", (seed) =>
    compare(seededPrograms(seed, 100), compiler),
  );
});
