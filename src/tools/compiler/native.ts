/** TypeScript 7, a native program that answers through a pipe. */
import { posix } from "node:path";
import type * as TS from "typescript";
import type { createFileSystemLayer } from "typescript-7/fs";
import type * as Native from "typescript-7/sync";
import { memo } from "../../support/memo.js";
import { type Compiler, type Emitted, isDeclarationName, isProjectFile, NOTHING_EMITTED } from "./checker.js";
import type { Opening, Problem, Project, Stage } from "./checker.js";
import { nativeChecker } from "./native-checker.js";
import { foldersAbove, linksIn } from "./overlay.js";
import { useSyntax } from "./syntax.js";
import { toProblems, typeErrorsOf } from "./native-problems.js";
import { type TypeCheck, typeCheckBeside } from "./type-check-beside.js";

/** The entry points of the package. */
export interface NativeModules {
  readonly sync: typeof Native;
  readonly fs: { readonly createFileSystemLayer: typeof createFileSystemLayer };
  readonly syntax: object;
  /** Where `sync` was loaded from. */
  readonly syncUrl: string;
}

/** `EmitOnly.OnlyDts`. */
const ONLY_DECLARATIONS = 2;
/** With fewer files, starting a second compiler costs more than it saves. */
const MANY_FILES = 300;

function emitFrom(program: Native.Program): Emitted {
  const { outputFiles, diagnostics } = program.emitToString(ONLY_DECLARATIONS);
  const declarations = [...outputFiles].filter(([path]) => /\.d\.[cm]?ts$/.test(path));
  return {
    outputs: new Map(declarations.map(([path, { text, sourceFileName }]) => [path, { text, source: sourceFileName }])),
    errors: toProblems(diagnostics),
  };
}

/** Ctrl-C reaches the compiler's process too. What is dead needs no closing, and the command must still say what it wrote. */
function unlessDead(close: () => void): void {
  try {
    close();
  } catch {
    // It has freed its memory by dying.
  }
}

export function nativeCompiler({ sync, fs, syntax, syncUrl }: NativeModules, cwd: string): Compiler {
  const api = new sync.API({ cwd });
  const parse = memo((path: string) => api.parseConfigFile(path));

  const linksAt = memo((folder: string) => linksIn(posix.join(folder, "node_modules")));

  /** A layer does not follow the links on disk, so it is told of each package's link that leads into it. */
  function layerOf(configPath: string, overlay: Opening["overlay"]): ReturnType<typeof createFileSystemLayer> {
    const inLayer = foldersAbove(overlay.keys());
    const links = [...new Set([...foldersAbove([configPath]), ...inLayer])].flatMap(linksAt);
    const symlinks = links
      .filter(([, target]) => inLayer.has(target))
      .map(([link, target]) => [link, { target }] as const);
    return fs.createFileSystemLayer([...overlay], { symlinks: Object.fromEntries(symlinks) });
  }

  /** A program that is made from options does not know where they were written. The tsconfig's own project does. */
  function placedInConfig(configPath: string, problems: Problem[]): Problem[] {
    if (problems.every(({ fileName }) => fileName !== undefined)) return problems;
    const snapshot = api.createSnapshot({ openProjects: [configPath] });
    const placed = toProblems(snapshot.getConfiguredProject(configPath)?.program.getProgramDiagnostics() ?? []);
    snapshot.dispose();
    return problems.flatMap((problem) => {
      const same = placed.filter(({ message }) => message === problem.message);
      return problem.fileName === undefined && same.length > 0 ? same : problem;
    });
  }

  function open(configPath: string, { isBuild, overlay, references, rootFiles }: Opening): Project {
    const { options: written, fileNames, projectReferences } = parse(configPath);
    const options = {
      ...written,
      // An error must not keep a project's declarations from those that reference it, which would hide their effects.
      ...(isBuild ? { noEmitOnError: false } : { noEmit: true }),
      disableSourceOfProjectReferenceRedirect: true,
    };
    const request = {
      createPrograms: [
        { rootFiles: [...(rootFiles ?? fileNames)], compilerOptions: options, options: { projectReferences } },
      ],
      fileSystem: layerOf(configPath, overlay),
    } as const;
    const snapshot = api.createSnapshot(request);
    let beside: TypeCheck | undefined;
    const [program] = snapshot.operation.createdPrograms;
    const declares = options.declaration === true || options.composite === true;
    let emitted: Emitted | undefined;

    const stages: Record<Stage, () => Problem[]> = {
      syntax: () => toProblems(program.getSyntacticDiagnostics()),
      options: () => placedInConfig(configPath, toProblems(program.getProgramDiagnostics())),
      types: () => beside?.errors() ?? typeErrorsOf(program),
      declarations: () => (declares && options.noEmit ? toProblems(program.getDeclarationDiagnostics()) : []),
    };
    const fileNamed = memo((name: string): TS.SourceFile | undefined => program.getSourceFile(name) as never);
    let files: TS.SourceFile[] | undefined;
    return {
      configPath,
      checker: nativeChecker(api, program.getProject(), references),
      // Each file crosses the pipe, and a project that is opened again needs few of them.
      get files() {
        return (files ??= program
          .getSourceFileNames()
          .filter(isProjectFile)
          .flatMap((name) => fileNamed(name) ?? []));
      },
      isStrict: options.strictNullChecks ?? options.strict ?? true,
      checksJs: options.checkJs === true,
      fileNamed,
      declarationFiles: () => fileNames.filter(isDeclarationName).flatMap((name) => fileNamed(name) ?? []),
      errorsIn: ({ fileName }) => toProblems(program.getSemanticDiagnostics(fileName)),
      errorsOf: (stage) => stages[stage](),
      startTypeCheck() {
        if (fileNames.length >= MANY_FILES) beside ??= typeCheckBeside({ syncUrl, cwd, request });
      },
      emit: () => (emitted ??= declares && !options.noEmit ? emitFrom(program) : NOTHING_EMITTED),
      close() {
        unlessDead(() => {
          snapshot.dispose();
        });
      },
    };
  }

  return {
    readConfig(path) {
      const { projectReferences = [], fileNames, options, errors } = parse(path);
      const { error } = api.readConfigFile(path);
      return {
        path,
        references: projectReferences.map((reference) => ({
          path: reference.path.replace(/(?<!\.json)$/, "/tsconfig.json"),
          isCircular: reference.circular === true,
        })),
        fileNames,
        outDirs: [options.outDir, options.declarationDir].flatMap((folder) => folder ?? []),
        errors: toProblems([...(error ? [error] : []), ...errors]),
      };
    },
    open,
    activate: () => void useSyntax(syntax),
    close() {
      unlessDead(() => {
        api.close();
      });
    },
  };
}
