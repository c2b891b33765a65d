/** The declarations of a file as a baseline names them, and the words of each. */
import type * as TS from "typescript";
import { memoIn } from "../../../support/memo.js";
import { absolutePath } from "../../../support/paths.js";
import { wordsIn } from "../../../support/text.js";
import { exportedResults } from "../../analysis/entries/handed-out.js";
import { handlersIn } from "../../analysis/entries/handlers.js";
import { TOP_LEVEL, within } from "../../analysis/entries/ways-in.js";
import type { Finding } from "../../analysis/findings.js";
import { closest, functionOf, nameOf, walk } from "../../analysis/program/tree.js";
import type { Checker, Project } from "../../compiler/checker.js";
import { ts } from "../../compiler/syntax.js";

/** By each declaration's name, its words, less those of the declarations inside it. */
export type Outline = ReadonlyMap<string, readonly string[]>;

const STRING_OR_COMMENT = /("(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|`[^`]*`)|\/\*[^]*?\*\/|\/\/.*/g;

export const withoutComments = (code: string): string =>
  code.replace(STRING_OR_COMMENT, (_, text: string | undefined) => text ?? " ");

/** The lock's regions, and in those the functions and the types that have a name. */
const declarationsIn = memoIn((checker: Checker, file: TS.SourceFile): ReadonlyMap<TS.Node, string> => {
  const { regions } = handlersIn(checker, file, exportedResults(checker, file), false);
  const names = new Map<TS.Node, string>([
    [file, TOP_LEVEL],
    ...regions.map(({ node, name }) => [node, name] as const),
  ]);
  walk(file, (node) => {
    const fn = functionOf(node);
    const isNamed = fn ? !names.has(fn) : ts.isInterfaceDeclaration(node) || ts.isTypeAliasDeclaration(node);
    const own = isNamed && !ts.isExpression(node) ? nameOf(node) : undefined;
    if (own !== undefined && (names.get(node) ?? TOP_LEVEL).endsWith(TOP_LEVEL))
      names.set(node, within({ name: nameAround(names, node) }, own));
  });
  return names;
});

const nameAround = (names: ReadonlyMap<TS.Node, string>, node: TS.Node): string =>
  names.get(closest(node, (one) => names.has(one)) ?? node) ?? TOP_LEVEL;

export const declarationAround = (checker: Checker, node: TS.Node): string =>
  nameAround(declarationsIn(checker, node.getSourceFile()), node);

const outlineOf = memoIn((checker: Checker, file: TS.SourceFile): Outline => {
  const names = declarationsIn(checker, file);
  const texts = new Map<string, string>();
  let position = 0;
  function takeUpTo(end: number, name: string): void {
    texts.set(name, `${texts.get(name) ?? ""} ${file.text.slice(position, end)}`);
    position = end;
  }
  function visit(node: TS.Node, around: string): void {
    const name = ts.isImportDeclaration(node) || ts.isExportDeclaration(node) ? "" : names.get(node);
    if (name !== undefined) takeUpTo(node.pos, around);
    node.forEachChild((child) => {
      visit(child, name ?? around);
    });
    if (name !== undefined) takeUpTo(node.end, name);
  }
  visit(file, TOP_LEVEL);
  // Imports and exports change with every move, and belong to no declaration.
  texts.delete("");
  const outline = new Map([...texts].map(([name, text]) => [name, wordsIn(withoutComments(text))]));
  if (outline.get(TOP_LEVEL)?.length === 0) outline.delete(TOP_LEVEL);
  return outline;
});

/** What a run has seen of the code. */
export interface Sight {
  /** The files whose findings it has looked for. */
  readonly met: ReadonlySet<string>;
  readonly outlineOf: (fileName: string) => Outline | undefined;
}

export function outlineIn(project: Project, fileName: string): Outline | undefined {
  const file = fileName.endsWith(".json") ? undefined : project.fileNamed(fileName);
  return file && outlineOf(project.checker, file);
}

/** While `project` is open. */
export const sightOf = (project: Project, met: ReadonlySet<string>): Sight => ({
  met,
  outlineOf: (fileName) => outlineIn(project, fileName),
});

/** For a run through several projects: the outlines that it needs, kept as each project is closed. */
export class KeptOutlines implements Sight {
  readonly met = new Set<string>();
  private readonly outlines = new Map<string, Outline | undefined>();
  readonly outlineOf = (fileName: string): Outline | undefined => this.outlines.get(fileName);

  constructor(private readonly root: string) {}

  /** Those of the `listed` files, and of the files of `findings`. */
  keep(listed: readonly string[], findings: readonly Finding[], find: Sight["outlineOf"]): void {
    const others = findings.flatMap(({ file, fingerprint }) => (fingerprint ? absolutePath(this.root, file) : []));
    for (const fileName of [...listed, ...others])
      if (!this.outlines.has(fileName)) this.outlines.set(fileName, find(fileName));
  }
}
