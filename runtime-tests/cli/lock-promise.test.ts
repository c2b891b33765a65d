/** The lock's promise: a failure that really arrives turns `check` red, by name. CANFAIL_SEEDS asks for more programs. */
import ts from "typescript";
import { expect, test } from "vitest";
import { COMPILERS, SEEDS, USUAL_COMPILERS, node, writeFiles } from "../support.js";
import { programs } from "./lock-programs.js";
import { inProcess, project } from "./support.js";

const COUNT = 20 * SEEDS;

test.each(USUAL_COMPILERS)("%s", async (compiler) => {
  const all = programs(COMPILERS.indexOf(compiler), COUNT);
  const files = (version: "before" | "harmless" | "failing") =>
    Object.fromEntries(all.map((program, i) => [`p${i}.ts`, program[version]]));
  const folder = project(files("before"), compiler);
  async function lockFindings() {
    const findings: any[] = JSON.parse((await inProcess(folder, "check", "--format", "json")).stdout).findings;
    return findings.filter(({ rule }) => rule === "lock" || rule === "typescript");
  }
  /** Whether Fresh arrives, in a run of each program. */
  function arrivals(version: "harmless" | "failing") {
    const options = { compilerOptions: { target: ts.ScriptTarget.ES2022, module: ts.ModuleKind.ES2022 } };
    writeFiles(
      folder,
      Object.fromEntries(all.map((one, i) => [`run/p${i}.mjs`, ts.transpileModule(one[version], options).outputText])),
    );
    const runs = all.map(({ run }, i) => `m = await import("./run/p${i}.mjs"); console.log(seen(await ${run}));`);
    const seen = 'const seen = (value) => util.inspect(value, { depth: 5 }).includes("Fresh");';
    const { stdout, stderr } = node(
      ["--input-type=module", "-e", `import util from "node:util"; let m; ${seen} ${runs.join("\n")}`],
      folder,
    );
    expect(stderr).toBe("");
    return stdout
      .trim()
      .split("\n")
      .map((line) => line.includes("true"));
  }

  expect(await inProcess(folder, "lock")).toMatchObject({ status: 0, stdout: expect.stringMatching(/^Wrote/) });
  writeFiles(folder, files("harmless"));
  expect(arrivals("harmless")).toEqual(all.map(() => false));
  expect(await lockFindings()).toEqual([]);

  writeFiles(folder, files("failing"));
  expect(arrivals("failing")).toEqual(all.map(() => true));
  const findings = await lockFindings();
  const isNamed = (name: string) =>
    findings.some(
      ({ message, effects, trace }) =>
        message.startsWith(`${name} can now`) && effects[0].includes("Fresh") && trace.at(-1).line === 4,
    );
  expect(all.filter(({ name }, i) => !isNamed(`p${i}.ts#${name}`)).map(({ failing }) => failing)).toEqual([]);
});
