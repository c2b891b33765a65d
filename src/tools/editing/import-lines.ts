/** Where a new import goes among a file's own. */
import type * as TS from "typescript";
import { afterLastComments, endOfMatch, lineEndOf, startWithComments } from "../analysis/program/layout.js";
import type { Style } from "../analysis/program/style.js";
import { ts } from "../compiler/syntax.js";
import type { Edit } from "./edits.js";
import { areSorted, compareNames, listed } from "./lists.js";

export const importsIn = (file: TS.SourceFile): TS.ImportDeclaration[] =>
  file.statements.filter(ts.isImportDeclaration);

export const specifierOf = ({ moduleSpecifier }: TS.ImportDeclaration): string =>
  (moduleSpecifier as TS.StringLiteral).text;

export const isTypeImport = (statement: TS.Node): boolean => /^(?:import|export)\s+type\b/.test(statement.getText());

/** Node's modules, packages, aliases, folders above, and the file's own folder: the order that formatters keep. */
const GROUPS = [/^node:/, /^@?\w/, /^[^.]/, /^\.\./, /^/];
const groupOf = (specifier: string): number => GROUPS.findIndex((group) => group.test(specifier));

/** The import that one of `specifier` follows, if it is not to be the first. */
function predecessorOf(imports: readonly TS.ImportDeclaration[], specifier: string): TS.ImportDeclaration | undefined {
  const group = groupOf(specifier);
  const same = imports.filter((one) => groupOf(specifierOf(one)) === group);
  const isSorted = areSorted(same.map(specifierOf));
  return (
    same.findLast((one) => !isSorted || compareNames(specifierOf(one), specifier) <= 0) ??
    imports.findLast((one) => groupOf(specifierOf(one)) < group && one.pos < (same[0]?.pos ?? Infinity)) ??
    imports[imports.findIndex((one) => one === same[0]) - 1]
  );
}

const isDirective = (node: TS.Node): boolean => ts.isExpressionStatement(node) && ts.isStringLiteral(node.expression);

/** In a file without semicolons, the one that guards a following `[` or `(` is parsed as this statement's end, and is not its own. */
export function ownEndOf(statement: TS.Node): number {
  const { text } = statement.getSourceFile();
  let last = statement.pos;
  statement.forEachChild((child) => void (last = child.end));
  return /\n[ \t]*;$/.test(text.slice(last, statement.end)) ? last : statement.end;
}

/** `import type { names } from "specifier"`. With `around`, something else takes the place of the braces. */
export function newImport(
  file: TS.SourceFile,
  style: Style,
  { keyword, names, specifier }: { keyword: "import" | "import type"; names: readonly string[]; specifier: string },
  [open, close] = style.braces,
): Edit {
  const [head, tail] = [`${keyword} ${open}`, `${close} from ${style.quoted(specifier)}${style.end}`];
  const list = { items: names, separator: ", ", isSorted: true };
  const eol = lineEndOf(file);
  const previous = predecessorOf(importsIn(file), specifier);
  if (previous) {
    const at = afterLastComments(file.text, ownEndOf(previous));
    const isLineOver = at === file.text.length || endOfMatch(file.text, at, /[ \t]*\r?\n/) > at;
    return listed(at, { ...list, head: eol + head, tail: isLineOver ? tail : tail + eol });
  }
  const first = importsIn(file)[0] ?? file.statements.find((one) => !isDirective(one));
  const gap = first && !ts.isImportDeclaration(first) ? eol + eol : eol;
  return listed(first ? startWithComments(first) : 0, { ...list, head, tail: tail + gap });
}
