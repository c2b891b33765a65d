/** Counts the type instantiations that a generated project costs. The count is the same on every machine. */
import { fileURLToPath } from "node:url";
import { createRequire } from "node:module";
import { MODULES } from "./generate.js";

// The project's own compiler, not one that a peer brings along.
const ts = createRequire(new URL("../../package.json", import.meta.url))("typescript");

const inBench = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url)).replaceAll("\\", "/");

/** @param {Record<string, (id: number) => string>} templates */
export function countInstantiations(library, modules, templates = MODULES) {
  const options = {
    strict: true,
    skipLibCheck: true,
    types: [],
    target: ts.ScriptTarget.ES2022,
    module: ts.ModuleKind.NodeNext,
    paths: { canfail: [inBench("../dist/index.d.ts")] },
  };
  const sources = new Map(Array.from({ length: modules }, (_, id) => [inBench(`m${id}.ts`), templates[library](id)]));
  const host = ts.createCompilerHost(options);
  host.readFile = (path) => sources.get(path) ?? ts.sys.readFile(path);
  const program = ts.createProgram([...sources.keys()], options, host);
  const problems = ts.getPreEmitDiagnostics(program);
  if (problems.length > 0) throw new Error(`${library}: ${ts.formatDiagnostics(problems.slice(0, 3), host)}`);
  return program.getInstantiationCount();
}
