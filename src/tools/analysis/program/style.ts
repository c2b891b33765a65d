/** The choices that a formatter makes, read off a file. Where it shows none, the nearest file that does decides. */
import type * as TS from "typescript";
import { memoIn, memoOn } from "../../../support/memo.js";
import { relativePath } from "../../../support/paths.js";
import { compareText } from "../../../support/text.js";
import { type Checker, isProjectFile } from "../../compiler/checker.js";
import { ts } from "../../compiler/syntax.js";
import { walk } from "./tree.js";

type Habit = "singleQuotes" | "semicolons" | "spaceInBraces" | "bareParameter";

/** For each habit, how many more places of a file have it than go against it. */
const habitsOf = memoOn((file: TS.SourceFile): Partial<Record<Habit, number>> => {
  const { text } = file;
  const votes: Partial<Record<Habit, number>> = {};
  const vote = (habit: Habit, isFor: boolean): void => {
    votes[habit] = (votes[habit] ?? 0) + (isFor ? 1 : -1);
  };
  walk(file, (node) => {
    if (ts.isStringLiteral(node) && !ts.isJsxAttribute(node.parent) && !/['"]/.test(node.text))
      vote("singleQuotes", text[node.end - 1] === "'");
    if (ts.isImportDeclaration(node) || ts.isVariableStatement(node) || ts.isReturnStatement(node))
      vote("semicolons", /\S;/.test(text.slice(node.end - 2, node.end)));
    if (ts.isNamedImports(node) || ts.isObjectLiteralExpression(node)) {
      const next = text.charAt(node.getStart() + 1);
      if (!/[\r\n}]/.test(next)) vote("spaceInBraces", next === " ");
    }
    const [only] = ts.isArrowFunction(node) && !node.type && node.parameters.length === 1 ? node.parameters : [];
    if (only && /^[\w$]+$/.test(only.getText())) vote("bareParameter", text[only.end] !== ")");
  });
  return votes;
});

/** The user's files, the nearest to `file` first. */
export const filesNear = memoIn((checker: Checker, file: TS.SourceFile): readonly TS.SourceFile[] =>
  checker
    .ownFiles()
    .map((one) => ({ one, steps: one === file ? 0 : relativePath(file.fileName, one.fileName).split("/").length }))
    .sort((a, b) => a.steps - b.steps || compareText(a.one.fileName, b.one.fileName))
    .map(({ one }) => one),
);

/** Enough to show any habit that the project has. */
const NEIGHBOURS = 30;

export const neighboursOf = (checker: Checker, file: TS.SourceFile): TS.SourceFile[] =>
  filesNear(checker, file)
    .filter((one) => one !== file && isProjectFile(one.fileName))
    .slice(0, NEIGHBOURS);

export class Style {
  constructor(
    private readonly checker: Checker,
    private readonly file: TS.SourceFile,
  ) {}

  /** What ends a statement. */
  get end(): string {
    return this.has("semicolons") === false ? "" : ";";
  }

  /** One step of indentation. */
  get indent(): string {
    const indentIn = ({ text }: TS.SourceFile): string | undefined => /^[ \t]+(?=[^\s*])/m.exec(text)?.[0];
    return indentIn(this.file) ?? neighboursOf(this.checker, this.file).map(indentIn).find(Boolean) ?? "  ";
  }

  quoted(text: string): string {
    const json = JSON.stringify(text);
    const [singles, doubles] = [text.split("'").length, text.split('"').length];
    const isSingle = singles === doubles ? this.has("singleQuotes") : singles < doubles;
    return isSingle ? `'${json.slice(1, -1).replaceAll('\\"', '"').replaceAll("'", "\\'")}'` : json;
  }

  /** The two braces of a list on one line. */
  get braces(): readonly [open: string, close: string] {
    return this.has("spaceInBraces") === false ? ["{", "}"] : ["{ ", " }"];
  }

  braced(text: string): string {
    return this.braces.join(text);
  }

  /** An arrow function of one parameter. */
  arrow(parameter: string, body: string): string {
    return `${this.has("bareParameter") ? parameter : `(${parameter})`} => ${body}`;
  }

  private has(habit: Habit): boolean | undefined {
    const votesIn = (file: TS.SourceFile): number => habitsOf(file)[habit] ?? 0;
    const witness = votesIn(this.file) ? this.file : neighboursOf(this.checker, this.file).find(votesIn);
    return witness && votesIn(witness) > 0;
  }
}
