/** `--tag-classes`: a `_tag` for each of the project's error classes that is an effect. */
import type * as TS from "typescript";
import { capitalised } from "../../support/text.js";
import { type Place, placeOf } from "../analysis/findings.js";
import { ancestorsOf, tagInsertion, untaggedClass } from "../analysis/identity/look-alikes.js";
import { effectsOf, membersOf, propertyType, settled } from "../analysis/program/result-types.js";
import { isBuilt, sourcesOf } from "../analysis/program/counterparts.js";
import { Style } from "../analysis/program/style.js";
import { declarationsAt } from "../analysis/program/symbols.js";
import { baseOf, dottedName, hasModifier, walk } from "../analysis/program/tree.js";
import type { Checker } from "../compiler/checker.js";
import { ts } from "../compiler/syntax.js";
import type { Edit } from "../editing/edits.js";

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

/** Stands for the tag in an edit, until it is known which classes share a name. */
const TAG = "<tag>";

interface ErrorClass {
  readonly name: string;
  readonly fileName: string;
  readonly edit: Edit;
  readonly place: Place;
  /** The keys of the class and of all that it extends. */
  readonly lineage: readonly string[];
}

/** Its name; or, if others have that too, its name after the first part of its path that sets it apart, or with a number. */
function tagOf(own: ErrorClass, all: readonly ErrorClass[]): string {
  const namesakes = all.filter(({ name }) => name === own.name);
  if (namesakes.length === 1) return own.name;
  const partsOf = ({ place }: ErrorClass): string[] => place.file.replace(/\.[cm]?tsx?$/, "").split("/");
  const prefixOf = (one: ErrorClass): string =>
    capitalised(partsOf(one).find((part) => !namesakes.every((other) => partsOf(other).includes(part))) ?? "");
  const alike = namesakes.filter((one) => prefixOf(one) === prefixOf(own));
  return `${prefixOf(own)}${own.name}${alike.length > 1 ? alike.indexOf(own) + 1 : ""}`;
}

/** Whether a class gets a tag is known only once every file is read, as any of them may extend it. */
export class Tagging {
  private readonly classes = new Map<string, ErrorClass>();
  private readonly effects = new Set<string>();
  private readonly extended = new Set<string>();

  constructor(private readonly root: string) {}

  read(checker: Checker, file: TS.SourceFile): void {
    const keysOf = (type: TS.Type): string[] => {
      const declaration = untaggedClass(checker, type);
      return declaration ? inSource(checker, declaration).map(keyOf) : [];
    };
    walk(file, (node) => {
      const ancestors = ts.isClassLike(node) ? ancestorsOf(checker, checker.typeAt(node)).flatMap(keysOf) : [];
      const base = ts.isClassLike(node) ? baseOf(node) : undefined;
      for (const key of [
        ...ancestors,
        ...(base
          ? declarationsAt(checker, base)
              .flatMap((one) => inSource(checker, one))
              .map(keyOf)
          : []),
      ])
        this.extended.add(key);
      if (ts.isClassDeclaration(node) && untaggedClass(checker, checker.typeAt(node)))
        this.add(checker, node, ancestors);
      if (!ts.isCallExpression(node) && !ts.isNewExpression(node) && !ts.isTypeReferenceNode(node)) return;
      const errors = errorsOf(checker, checker.typeAt(node));
      // Under an annotation, `err(new Gone())` may have the type of a base.
      const isErr =
        errors.length > 0 && ts.isCallExpression(node) && /(?:^|\.)err(?:Async)?$/.test(dottedName(node.expression));
      const given = isErr ? node.arguments.flatMap((one) => membersOf(checker, checker.typeAt(one))) : [];
      for (const key of [...errors, ...given].flatMap(keysOf)) this.effects.add(key);
    });
  }

  editsOf(fileName: string): Edit[] {
    const tagged = this.errorClasses(false);
    return tagged
      .filter((one) => one.fileName === fileName)
      .map((one) => ({ ...one.edit, text: one.edit.text.replace(TAG, () => tagOf(one, tagged)) }));
  }

  notices(): (Place & { readonly text: string })[] {
    return this.errorClasses(true).map(({ name, place }) => ({
      ...place,
      text: `${name} has no tag, and was left alone because other classes extend it.`,
    }));
  }

  /** Those that are effects, or can arrive as one that is. */
  private errorClasses(isBase: boolean): ErrorClass[] {
    const isWanted = ([key, { lineage }]: [string, ErrorClass]): boolean =>
      this.extended.has(key) === isBase && lineage.some((one) => this.effects.has(one));
    return [...this.classes].filter(isWanted).map(([, one]) => one);
  }

  private add(checker: Checker, declaration: TS.ClassDeclaration, ancestors: readonly string[]): void {
    const file = declaration.getSourceFile();
    if (file.isDeclarationFile || hasModifier(declaration, ts.ModifierFlags.Ambient)) return;
    const { range, text } = tagInsertion(declaration, new Style(checker, file), TAG);
    this.classes.set(keyOf(declaration), {
      name: declaration.name?.text ?? "default",
      fileName: file.fileName,
      edit: { start: range[0], end: range[1], text },
      place: placeOf(this.root, declaration.name ?? declaration),
      lineage: [keyOf(declaration), ...ancestors],
    });
  }
}
