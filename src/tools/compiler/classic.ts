/** TypeScript 5 and 6, which run in this process. */
import type * as TS from "typescript";
import { memo } from "../../support/memo.js";
import { type Compiler, type Emitted, isDeclarationName, isProjectFile, NOTHING_EMITTED } from "./checker.js";
import type { Checker, Opening, Output, Problem, Project, Stage } from "./checker.js";
import { checkerOf } from "./classic-checker.js";
import { hostOver, type ParsedFiles } from "./classic-host.js";
import { notedSystem } from "./classic-system.js";
import { firstSpecifierIn, useSyntax } from "./syntax.js";

export function classicCompiler(api: typeof TS): Compiler {
  /** From 5.6 on, `noEmit` checks the declarations too, and a build goes on after an error. */
  const isRecent = !/^5\.[45]\./.test(api.version);
  /** The declaration files of the latest program. The next one shares most of them, and the rest can be freed. */
  let declarations: ParsedFiles = new Map();

  const toProblems = (diagnostics: readonly TS.Diagnostic[]): Problem[] =>
    diagnostics
      .filter(({ category }) => category === api.DiagnosticCategory.Error)
      .map(({ code, messageText, file, start = 0, length = 0 }) => {
        const { line = 0, character = 0 } = file?.getLineAndCharacterOfPosition(start) ?? {};
        const message = api.flattenDiagnosticMessageText(messageText, "\n");
        return {
          code,
          message,
          fileName: file?.fileName,
          start,
          end: start + length,
          line: line + 1,
          column: character + 1,
        };
      });

  function read(path: string, overrides?: TS.CompilerOptions): TS.ParsedCommandLine {
    const errors: TS.Diagnostic[] = [];
    const host = {
      ...notedSystem(api),
      onUnRecoverableConfigFileDiagnostic: (error: TS.Diagnostic) => errors.push(error),
    };
    return api.getParsedCommandLineOfConfigFile(path, overrides, host) ?? { options: {}, fileNames: [], errors };
  }
  const parse = memo((path: string) => read(path));

  function emitFrom(program: TS.Program): Emitted {
    const outputs = new Map<string, Output>();
    const keep: TS.WriteFileCallback = (path, text, _mark, _onError, sources) => {
      if (/\.d\.[cm]?ts$/.test(path)) outputs.set(path, { text, source: sources?.[0]?.fileName });
    };
    const { diagnostics } = program.emit(undefined, keep, undefined, true);
    return { outputs, errors: toProblems(diagnostics) };
  }

  function open(configPath: string, opening: Opening): Project {
    // An error must not keep a project's declarations from those that reference it, which would hide their effects.
    const config = read(configPath, opening.isBuild ? { noEmitOnError: false } : { noEmit: true });
    return build(configPath, config, opening, declarations);
  }

  /** Makes a program, from as much of `earlier` and `oldProgram` as still holds. */
  function build(
    configPath: string,
    config: TS.ParsedCommandLine,
    opening: Opening,
    earlier: ParsedFiles,
    oldProgram?: TS.Program,
  ): Project {
    const { options, fileNames, projectReferences = [] } = config;
    const { overlay, references, rootFiles } = opening;
    const parsed = { earlier: new Map(earlier), now: new Map<string, TS.SourceFile>() };
    const host = Object.assign(hostOver(api, options, overlay, parsed), { getParsedCommandLine: parse });
    const program = api.createProgram({
      rootNames: rootFiles ?? fileNames,
      options,
      projectReferences,
      host,
      ...(oldProgram && { oldProgram }),
    });
    parsed.earlier.clear();
    declarations = new Map([...parsed.now].filter(([, file]) => file.isDeclarationFile && !overlay.has(file.fileName)));
    const checker = checkerOf(program, references, (specifier, from) => {
      const usage = firstSpecifierIn(from);
      const mode = usage ? program.getModeForUsageLocation(from, usage) : from.impliedNodeFormat;
      const found = api.resolveModuleName(specifier, from.fileName, options, host, undefined, undefined, mode);
      return found.resolvedModule && program.getSourceFile(found.resolvedModule.resolvedFileName);
    });
    return projectOver(configPath, config, program, checker, (changed) =>
      build(configPath, config, { ...opening, overlay: changed }, parsed.now, program),
    );
  }

  function projectOver(
    configPath: string,
    { options, fileNames }: TS.ParsedCommandLine,
    program: TS.Program,
    checker: Checker,
    reopen: Project["reopen"],
  ): Project {
    const declares = options.declaration === true || options.composite === true;
    let emitted: Emitted | undefined;
    const emit = (): Emitted => (emitted ??= declares && !options.noEmit ? emitFrom(program) : NOTHING_EMITTED);

    const stages: Record<Stage, () => Problem[]> = {
      syntax: () => toProblems(program.getSyntacticDiagnostics()),
      options: () => toProblems([...program.getOptionsDiagnostics(), ...program.getGlobalDiagnostics()]),
      types: () => toProblems(program.getSemanticDiagnostics()),
      declarations() {
        if (!isRecent) return [...emit().errors];
        return declares && options.noEmit ? toProblems(program.getDeclarationDiagnostics()) : [];
      },
    };
    return {
      configPath,
      checker,
      files: program.getSourceFiles().filter(({ fileName }) => isProjectFile(fileName)),
      isStrict: options.strictNullChecks ?? options.strict ?? !api.version.startsWith("5."),
      checksJs: options.checkJs === true,
      sortsUnions: options.stableTypeOrdering === true,
      fileNames: program.getSourceFiles().map(({ fileName }) => fileName),
      fileNamed: (fileName) => program.getSourceFile(fileName),
      declarationFiles: () => fileNames.filter(isDeclarationName).flatMap((name) => program.getSourceFile(name) ?? []),
      errorsIn: (stage, names) =>
        toProblems(
          names
            .flatMap((name) => program.getSourceFile(name) ?? [])
            .flatMap((file) =>
              stage === "syntax" ? program.getSyntacticDiagnostics(file) : program.getSemanticDiagnostics(file),
            ),
        ),
      errorsOf: (stage) => stages[stage](),
      // In a cycle of inferred types, the errors depend on what was asked first. The program keeps them.
      startTypeCheck: () => void program.getSemanticDiagnostics(),
      emit: () => (isRecent ? emit() : { ...emit(), errors: [] }),
      reopen,
      close: () => undefined,
    };
  }

  return {
    readConfig(path) {
      const config = parse(path);
      return {
        path,
        references: (config.projectReferences ?? []).map((reference) => ({
          path: api.resolveProjectReferencePath(reference),
          isCircular: reference.circular === true,
        })),
        fileNames: config.fileNames,
        outDirs: [config.options.outDir, config.options.declarationDir].flatMap((folder) => folder ?? []),
        errors: toProblems(api.getConfigFileParsingDiagnostics(config)),
      };
    },
    open,
    activate: () => void useSyntax(api),
    close: () => undefined,
  };
}
