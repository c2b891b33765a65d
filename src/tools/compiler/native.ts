/** TypeScript 7, a native program that answers through a pipe. */
import type * as TS from "typescript";
import type { createFileSystemLayer } from "typescript-7/fs";
import type * as Native from "typescript-7/sync";
import { type Compiler, isProjectFile, type Problem, type Project } from "./checker.js";
import { nativeChecker } from "./native-checker.js";

/** Complaints about output. `tsc --noEmit` makes none of them, but a project cannot be opened with that flag. */
const ABOUT_EMIT = new Set([5009, 5011, 5055, 5056, 5096]);

/** `DiagnosticCategory.Error`. */
const ERROR = 1;

const textOf = ({ text, messageChain = [] }: Native.Diagnostic, depth = 0): string =>
  ["  ".repeat(depth) + text, ...messageChain.map((part) => textOf(part, depth + 1))].join("\n");

const toProblems = (diagnostics: readonly Native.Diagnostic[]): Problem[] =>
  diagnostics
    .filter(({ category, code }) => category === ERROR && !ABOUT_EMIT.has(code))
    .map((error) => ({
      code: error.code,
      message: textOf(error),
      fileName: error.fileName,
      start: Math.max(error.pos, 0),
      end: error.end,
    }));

export function nativeCompiler({ API }: typeof Native, layerOf: typeof createFileSystemLayer, cwd: string): Compiler {
  const api = new API({ cwd });

  function open(configPath: string, overlay?: ReadonlyMap<string, string>): Project {
    const snapshot = api.createSnapshot({
      openProjects: [configPath],
      ...(overlay && { fileSystem: layerOf([...overlay]) }),
    });
    const project = snapshot.getConfiguredProject(configPath);
    if (!project) throw new Error(`TypeScript did not open ${configPath}`);
    const { program } = project;
    const options = program.getCompilerOptions();
    const names = program.getSourceFileNames().filter(isProjectFile);
    const fileNamed = (name: string): TS.SourceFile | undefined => program.getSourceFile(name) as never;
    return {
      configPath,
      checker: nativeChecker(api, project),
      files: names.flatMap((name) => fileNamed(name) ?? []),
      isStrict: options.strictNullChecks ?? options.strict ?? true,
      fileNamed,
      syntaxErrors: () => toProblems(program.getSyntacticDiagnostics()),
      typeErrors() {
        const semantic = program.getSemanticDiagnostics();
        const errors = toProblems([...program.getProgramDiagnostics(), ...program.getGlobalDiagnostics(), ...semantic]);
        const declares = options.declaration === true || options.composite === true;
        return errors.length === 0 && declares ? toProblems(program.getDeclarationDiagnostics()) : errors;
      },
    };
  }

  return {
    readConfig(path) {
      const { projectReferences = [], fileNames, errors } = api.parseConfigFile(path);
      const { error } = api.readConfigFile(path);
      return {
        references: projectReferences.map((reference) => reference.path.replace(/(?<!\.json)$/, "/tsconfig.json")),
        hasFiles: fileNames.length > 0,
        errors: toProblems([...(error ? [error] : []), ...errors]),
      };
    },
    open,
    close() {
      api.close();
    },
  };
}
