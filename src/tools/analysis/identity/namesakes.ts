/** Telling apart two errors that have one name, as `Users.NotFound` and `Orders.NotFound`. */
import type * as TS from "typescript";
import { addTo } from "../../../support/groups.js";
import { memoOn } from "../../../support/memo.js";
import type { Checker } from "../../compiler/checker.js";
import { ts } from "../../compiler/syntax.js";
import { isOurs, packageFolderOf, packageNameOf } from "../program/packages.js";
import { inEveryFile } from "../program/project-index.js";
import { baseOf, nameOf, valueNodesOf } from "../program/tree.js";

/** The class or the factory of an error, as plain data. */
export interface Maker {
  /** Where it is declared. */
  readonly id: string;
  readonly fileName: string;
  /** Whether it is a dependency's. */
  readonly isForeign: boolean;
  /** What it is declared in, or else its own name, if that is not the error's. */
  readonly scope: string | undefined;
  /** That, or else its file's name. */
  readonly qualifier: string;
  /** The same behind its file's path, for where that is not enough. */
  readonly longQualifier: string;
}

const TAG = /\b(?:createError\s*\(|TaggedError\s*\(|ErrorFactory<)\s*["'`]([^"'`\n]*)/;

/** The tag of the errors that a class or a factory makes. It goes by the text alone. */
function tagOf(node: TS.Node): string | undefined {
  if (ts.isClassLike(node)) {
    const field = node.members.find((one) => nameOf(one) === "_tag");
    return (field ? /["'`]([^"'`\n]*)/.exec(field.getText()) : TAG.exec(baseOf(node)?.getText() ?? ""))?.[1];
  }
  const { initializer, type } = node as Partial<TS.VariableDeclaration>;
  const value = initializer ? ts.isCallExpression(initializer) && initializer : type;
  // What is further in belongs to a member or an argument.
  return value && nameOf(node) !== undefined ? TAG.exec(/^[^{,]*/.exec(value.getText())?.[0] ?? "")?.[1] : undefined;
}

const errorNameOf = (node: TS.Node): string | undefined =>
  tagOf(node) ?? (ts.isClassLike(node) ? nameOf(node) : undefined);

/** The folders and files whose names say nothing of what is in them. */
const NONDESCRIPT = /^(?:src|dist|build|lib|out|index|errors?|exceptions?|types?)$/;

export const makerOf = memoOn((declaration: TS.Node): Maker => {
  const { fileName } = declaration.getSourceFile();
  const path = fileName.replace(/(?:\.d)?\.[^./]*$/, "").split("/");
  const around: string[] = [];
  for (let node = declaration.parent; !ts.isSourceFile(node); node = node.parent) around.unshift(nameOf(node) ?? "");
  const own = nameOf(declaration);
  const names = [around.filter(Boolean).join("."), own === errorNameOf(declaration) ? undefined : own].find(Boolean);
  const inPackage = path.slice(packageFolderOf(fileName).split("/").length);
  const file = inPackage.findLast((part) => !NONDESCRIPT.test(part)) ?? path.at(-1) ?? "";
  return {
    id: `${fileName} ${declaration.pos}`,
    fileName,
    isForeign: !isOurs(declaration),
    scope: names,
    qualifier: names ?? file,
    longQualifier: [packageNameOf(fileName), inPackage.join("/"), names].filter(Boolean).join("/"),
  };
});

const errorsInEveryFile = inEveryFile((file) =>
  /\bclass\b|createError|ErrorFactory/.test(file.text)
    ? valueNodesOf(file).flatMap((node) => {
        const name = errorNameOf(node);
        return name === undefined
          ? []
          : { name, file, qualifier: makerOf(node).qualifier, isTag: tagOf(node) !== undefined };
      })
    : [],
);

const declaredErrors = (checker: Checker): ReturnType<typeof errorsInEveryFile> =>
  errorsInEveryFile(checker).filter(({ file }) => !checker.references.isIgnored(file));

/** The project's classes that have no tag, and so go by a name that is only the code's. */
export const untaggedClassesIn = (checker: Checker): string[] =>
  declaredErrors(checker).flatMap(({ name, isTag }) => (isTag ? [] : name));

/** The qualifiers of each name that is declared more than once. */
export const namesakesIn = memoOn((checker: Checker): ReadonlyMap<string, readonly string[]> => {
  const byName = new Map<string, string[]>();
  for (const { name, qualifier } of declaredErrors(checker)) addTo(byName, name, qualifier);
  return new Map([...byName].filter(([, { length }]) => length > 1));
});

export const qualifiedNamesIn = (checker: Checker): string[] =>
  [...namesakesIn(checker)].flatMap(([name, qualifiers]) => qualifiers.map((one) => `${one}.${name}`));

export function qualifiedName(checker: Checker, name: string, maker: Maker | undefined): string {
  const qualifiers = maker && namesakesIn(checker).get(name);
  if (!qualifiers) return name;
  const isEnough = qualifiers.filter((one) => one === maker.qualifier).length < 2;
  return `${isEnough ? maker.qualifier : maker.longQualifier}.${name}`;
}
