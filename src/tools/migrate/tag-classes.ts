/** `--tag-classes`: a `_tag` for each of the project's error classes that is an effect. */
import type * as TS from "typescript";
import { type Place, placeOf } from "../analysis/findings.js";
import { tagInsertion, untaggedClass } from "../analysis/look-alikes.js";
import { effectsOf, membersOf, propertyType, settled } from "../analysis/result-types.js";
import { isBuilt, sourcesOf } from "../analysis/sources.js";
import { declarationsAt } from "../analysis/symbols.js";
import { walk } from "../analysis/tree.js";
import type { Checker } from "../compiler/checker.js";
import { ts } from "../compiler/syntax.js";
import type { Edit } from "./edits.js";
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

/** The class itself, for one that a referenced project declares. */
const inSource = (checker: Checker, declaration: TS.Node): TS.ClassDeclaration[] =>
  (isBuilt(checker, declaration) ? sourcesOf(checker, declaration) : [declaration]).filter(ts.isClassDeclaration);

interface ErrorClass {
  readonly fileName: string;
  readonly edit: Edit;
  /** What to say if it has to be left alone. */
  readonly notice: Place & { readonly text: string };
}

/** Whether a class gets a tag is known only once every file is read, as any of them may extend it. */
export class Tagging {
  private readonly effects = new Map<string, ErrorClass>();
  private readonly extended = new Set<string>();

  constructor(private readonly root: string) {}

  read(checker: Checker, file: TS.SourceFile): void {
    walk(file, (node) => {
      const base = ts.isClassLike(node)
        ? node.heritageClauses?.find(({ token }) => token === ts.SyntaxKind.ExtendsKeyword)?.types[0]
        : undefined;
      for (const declaration of base ? declarationsAt(checker, base.expression) : [])
        for (const one of inSource(checker, declaration)) this.extended.add(keyOf(one));
      const errors =
        ts.isCallExpression(node) || ts.isNewExpression(node) || ts.isTypeReferenceNode(node)
          ? errorsOf(checker, checker.typeAt(node))
          : [];
      for (const declaration of errors.flatMap((error) => untaggedClass(checker, error) ?? []))
        for (const one of inSource(checker, declaration)) this.add(one);
    });
  }

  editsOf(fileName: string): Edit[] {
    return [...this.effects].flatMap(([key, one]) =>
      one.fileName === fileName && !this.extended.has(key) ? one.edit : [],
    );
  }

  notices(): ErrorClass["notice"][] {
    return [...this.effects].flatMap(([key, { notice }]) => (this.extended.has(key) ? notice : []));
  }

  private add(declaration: TS.ClassDeclaration): void {
    if (this.effects.has(keyOf(declaration))) return;
    const file = declaration.getSourceFile();
    const { range, text } = tagInsertion(declaration, quoteIn(file), /;\s*$/m.test(file.text) ? ";" : "");
    const notice = {
      ...placeOf(this.root, declaration.name ?? declaration),
      text: `${declaration.name?.text ?? "This class"} has no tag, and was left alone because other classes extend it.`,
    };
    this.effects.set(keyOf(declaration), {
      fileName: file.fileName,
      edit: { start: range[0], end: range[1], text },
      notice,
    });
  }
}
