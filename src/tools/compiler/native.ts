/** TypeScript 7, a native program that answers through a pipe. */
import { posix } from "node:path";
import type { createFileSystemLayer, FileSystemCallbacks, serverFS } from "typescript-7/fs";
import type * as Native from "typescript-7/sync";
import type * as TS from "typescript";
import { memo } from "../../support/memo.js";
import {
  type Compiler,
  type Emitted,
  isDeclarationName,
  isProjectFile,
  NOTHING_EMITTED,
  type Opening,
  type Problem,
  type Project,
  type Stage,
} from "./checker.js";
import { isRecording, note } from "../disk/disk.js";
import type { Question } from "../disk/inputs.js";
import { nativeChecker } from "./native-checker.js";
import { toProblems, typeErrorsOf } from "./native-problems.js";
import { changedIn, foldersAbove, linksIn } from "./overlay.js";
import { firstSpecifierIn, useSyntax } from "./syntax.js";
import { type TypeCheck, typeCheckBeside } from "./type-check-beside.js";

/** The entry points of the package. */
export interface NativeModules {
  readonly sync: typeof Native;
  readonly fs: { readonly createFileSystemLayer: typeof createFileSystemLayer; readonly serverFS: typeof serverFS };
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

/** The compiler still reads the disk itself, and tells us first. That costs a round trip each time. */
function notingDisk({ serverFS: choices }: NativeModules["fs"]): FileSystemCallbacks {
  const noting =
    (question: Question) =>
    (path: string): typeof serverFS.useOS => {
      note(question, path);
      return choices.useOS;
    };
  return {
    readFile: noting("text"),
    fileExists: noting("kind"),
    directoryExists: noting("kind"),
    stat: noting("kind"),
    getAccessibleEntries: noting("listing"),
    realpath: noting("target"),
    writeFile: choices.useOS,
    removeFile: choices.useOS,
  };
}

export function nativeCompiler({ sync, fs, syntax, syncUrl }: NativeModules, cwd: string): Compiler {
  const api = new sync.API({ cwd, ...(isRecording() && { fs: notingDisk(fs) }) });
  const parse = memo((path: string) => api.parseConfigFile(path));

  const resolverOf = memo((path: string) => api.createModuleResolver(parse(path).options));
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

  function requestFor(configPath: string, { isBuild, overlay, rootFiles }: Opening): Native.CreateSnapshotParams {
    const { options, fileNames, projectReferences } = parse(configPath);
    const compilerOptions = {
      ...options,
      // An error must not keep a project's declarations from those that reference it, which would hide their effects.
      ...(isBuild ? { noEmitOnError: false } : { noEmit: true }),
      disableSourceOfProjectReferenceRedirect: true,
    };
    return {
      createPrograms: [{ rootFiles: [...(rootFiles ?? fileNames)], compilerOptions, options: { projectReferences } }],
      fileSystem: layerOf(configPath, overlay),
    };
  }

  /** `snapshot` holds the project's one program. */
  function projectOf(configPath: string, opening: Opening, snapshot: Native.Snapshot): Project {
    const [project] = snapshot.getProjects();
    if (!project) throw new Error(`TypeScript made no program of ${configPath}`);
    const { program } = project;
    const { options, fileNames: listed } = parse(configPath);
    const declares = options.declaration === true || options.composite === true;
    const emits = opening.isBuild && !options.noEmit;
    let emitted: Emitted | undefined;
    let beside: TypeCheck | undefined;
    let typeErrors: Problem[] | undefined;

    const stages: Record<Stage, () => Problem[]> = {
      syntax: () => toProblems(program.getSyntacticDiagnostics()),
      options: () => placedInConfig(configPath, toProblems(program.getProgramDiagnostics())),
      types: () => (typeErrors ??= beside?.errors() ?? typeErrorsOf(program)),
      declarations: () => (declares && !emits ? toProblems(program.getDeclarationDiagnostics()) : []),
    };
    const fileNames = program.getSourceFileNames();
    const fileNamed = memo((name: string): TS.SourceFile | undefined => program.getSourceFile(name) as never);
    let files: TS.SourceFile[] | undefined;
    const resolveModule = (specifier: string, from: TS.SourceFile): TS.SourceFile | undefined => {
      const usage = firstSpecifierIn(from);
      const mode = usage
        ? program.getModeForUsageLocation(from.fileName, usage as never)
        : program.getSourceFileMetadata(from.fileName)?.impliedNodeFormat;
      const folder = posix.dirname(from.fileName);
      const found = resolverOf(configPath).resolveModuleName(specifier, folder, mode as never, { snapshot });
      const name = found.resolvedModule?.resolvedFileName;
      return name === undefined ? undefined : (fileNamed(opening.references.outputOf(name) ?? name) ?? fileNamed(name));
    };
    const close = (): void => {
      unlessDead(() => {
        snapshot.dispose();
      });
    };
    return {
      configPath,
      checker: nativeChecker(api, project, resolveModule, opening.references, {
        path: configPath,
        isComposite: options.composite === true,
      }),
      // Each file crosses the pipe, and a project that is opened again needs few of them.
      get files() {
        return (files ??= fileNames.filter(isProjectFile).flatMap((name) => fileNamed(name) ?? []));
      },
      isStrict: options.strictNullChecks ?? options.strict ?? true,
      sortsUnions: true,
      checksJs: options.checkJs === true,
      fileNames,
      fileNamed,
      declarationFiles: () => listed.filter(isDeclarationName).flatMap((name) => fileNamed(name) ?? []),
      errorsIn(stage, names) {
        // To the compiler, no files would mean all of them.
        if (names.length === 0) return [];
        return toProblems(
          stage === "types" ? program.getSemanticDiagnostics(names) : program.getSyntacticDiagnostics(names),
        );
      },
      errorsOf: (stage) => stages[stage](),
      startTypeCheck() {
        if (listed.length >= MANY_FILES && !typeErrors)
          beside ??= typeCheckBeside({ syncUrl, cwd, request: requestFor(configPath, opening) });
      },
      emit: () => (emitted ??= declares && emits ? emitFrom(program) : NOTHING_EMITTED),
      reopen(overlay) {
        const changed = changedIn(overlay, opening.overlay);
        const next = snapshot.update({
          // The links of the first layer still hold. Told of one again, the compiler loses the package behind it.
          fileSystem: fs.createFileSystemLayer([...changed]),
          fileNotifications: { changed: [...changed.keys()] },
          ensurePrograms: true,
        });
        if (next !== snapshot) close();
        return projectOf(configPath, { ...opening, overlay }, next);
      },
      close,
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
    open: (path, opening) => projectOf(path, opening, api.createSnapshot(requestFor(path, opening))),
    activate: () => void useSyntax(syntax),
    close() {
      unlessDead(() => {
        api.close();
      });
    },
  };
}
