/** The user's files in one state of a program, with what each imports. It holds no checker, so it outlasts its program. */
import type * as TS from "typescript";
import { memoOn } from "../../../../support/memo.js";
import type { Project } from "../../../compiler/checker.js";
import { ts } from "../../../compiler/syntax.js";
import { importedByPackages } from "./imported-by-packages.js";
import { outlineOf, type Piece } from "./outline.js";

export interface Module {
  readonly text: string;
  readonly pieces: readonly Piece[];
  /** The file that each of its specifiers leads to. */
  readonly targets: readonly (string | undefined)[];
  /** Whether it may change any file with no import to show it: a script, a UMD module, a module of JSX's, or JavaScript with its JSDoc. */
  readonly isGlobal: boolean;
}

export interface ModuleMap {
  readonly modules: ReadonlyMap<string, Module>;
  /** Every file of the program, those of dependencies too. */
  readonly fileNames: ReadonlySet<string>;
  /** A change to what one of these exports may come back through a package, to any file. */
  readonly importedByPackages: ReadonlySet<string>;
}

const outlines = memoOn(outlineOf);

/** A module of `earlier` whose text is the same is taken over. */
export function moduleMapOf(project: Project, earlier?: ModuleMap): ModuleMap {
  const { checker } = project;
  // Declaration files are among them, as the user may edit those too.
  const files = project.fileNames
    .filter((name) => !/\/node_modules\/|\.json$/.test(name))
    .flatMap((name) => project.fileNamed(name) ?? []);
  const known = ({ fileName, text }: TS.SourceFile): Module | undefined => {
    const module = earlier?.modules.get(fileName);
    return module?.text === text ? module : undefined;
  };
  const unknown = files.filter((file) => !known(file));
  checker.askAll?.(
    "symbolAt",
    unknown.flatMap((file) => [file, ...outlines(file).specifiers]),
  );

  function read(file: TS.SourceFile): Module {
    const { pieces, specifiers } = outlines(file);
    const targets = specifiers.map((specifier) => {
      const symbol = checker.symbolAt(specifier);
      return symbol && checker.declarationsOf(symbol).find(ts.isSourceFile)?.fileName;
    });
    const isUmd = file.statements.some(({ kind }) => kind === ts.SyntaxKind.NamespaceExportDeclaration);
    const isGlobal = isUmd || !checker.symbolAt(file) || /\.[cm]?jsx?$|\/jsx(?:-dev)?-runtime\b/.test(file.fileName);
    return { text: file.text, pieces, targets, isGlobal };
  }
  return {
    modules: new Map(files.map((file) => [file.fileName, known(file) ?? read(file)])),
    fileNames: new Set(project.fileNames),
    importedByPackages:
      earlier && project.fileNames.every((name) => earlier.fileNames.has(name))
        ? earlier.importedByPackages
        : importedByPackages(project),
  };
}
