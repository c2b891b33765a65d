/** `--tag-classes`: a `_tag` for each of the project's error classes that is an effect. */
import type * as TS from "typescript";
import { tagInsertion, untaggedClass } from "../analysis/look-alikes.js";
import { effectsOf, membersOf, propertyType, settled } from "../analysis/result-types.js";
import { declarationsAt } from "../analysis/symbols.js";
import { walk } from "../analysis/tree.js";
import type { Checker } from "../compiler/checker.js";
import { ts } from "../compiler/syntax.js";
import type { Edit, Notice } from "./edits.js";
import { quoteIn } from "./neverthrow.js";

/** The errors of a Result of either library. */
const errorsOf = (checker: Checker, type: TS.Type): TS.Type[] => [
  ...effectsOf(checker, type),
  ...settled(checker, type).flatMap((member) => {
    const error = propertyType(checker, member, "_unsafeUnwrap") && propertyType(checker, member, "error");
    return error ? membersOf(checker, error) : [];
  }),
];

/** Each project of a workspace has nodes of its own for a file that they share. */
const keyOf = (node: TS.Node): string => `${node.getSourceFile().fileName}:${node.pos}`;

export function tagClasses(files: readonly { checker: Checker; file: TS.SourceFile }[]): {
  edits: [fileName: string, edit: Edit][];
  notices: Notice[];
} {
  const effects = new Map<string, TS.ClassDeclaration>();
  const extended = new Set<string>();
  for (const { checker, file } of files) {
    walk(file, (node) => {
      const base = ts.isClassLike(node)
        ? node.heritageClauses?.find(({ token }) => token === ts.SyntaxKind.ExtendsKeyword)?.types[0]
        : undefined;
      for (const declaration of base ? declarationsAt(checker, base.expression) : []) extended.add(keyOf(declaration));
      const errors =
        ts.isCallExpression(node) || ts.isNewExpression(node) || ts.isTypeReferenceNode(node)
          ? errorsOf(checker, checker.typeAt(node))
          : [];
      for (const declaration of errors.flatMap((error) => untaggedClass(checker, error) ?? []))
        effects.set(keyOf(declaration), declaration);
    });
  }
  const classes = [...effects.values()];
  const edits = classes
    .filter((one) => !extended.has(keyOf(one)))
    .map((one): [string, Edit] => {
      const file = one.getSourceFile();
      const {
        range: [start, end],
        text,
      } = tagInsertion(one, quoteIn(file), /;\s*$/m.test(file.text) ? ";" : "");
      return [file.fileName, { start, end, text }];
    });
  const notices = classes
    .filter((one) => extended.has(keyOf(one)))
    .map((one) => ({
      node: one.name ?? one,
      text: `${one.name?.text ?? "This class"} has no tag, and was left alone because other classes extend it.`,
    }));
  return { edits, notices };
}
