/** Writing an effect's type in a file, as its author would. */
import type * as TS from "typescript";
import { relativePath } from "../../support/paths.js";
import { tagsOf } from "../analysis/identity/effect-names.js";
import { isLibraryFile } from "../analysis/program/packages.js";
import { isStructured, returnTypesOf } from "../analysis/program/result-types.js";
import type { Checker } from "../compiler/checker.js";
import { ts } from "../compiler/syntax.js";
import { naming, ofLibrary, type Written } from "./imports.js";

/** The aliases and the constants at the top of the project's files whose text has `word`. Two may fit, so the nearest comes first. */
function declarationsWith(
  checker: Checker,
  near: TS.SourceFile,
  word: string,
): (TS.TypeAliasDeclaration | TS.VariableDeclaration)[] {
  const distance = ({ fileName }: TS.SourceFile): number => relativePath(near.fileName, fileName).split("/").length;
  return checker
    .ownFiles()
    .filter((file) => file.text.includes(word) && !isLibraryFile(file))
    .sort((a, b) => distance(a) - distance(b))
    .flatMap((file) => [...file.statements])
    .flatMap((one): (TS.TypeAliasDeclaration | TS.VariableDeclaration)[] => {
      if (ts.isVariableStatement(one)) return one.getText().includes(word) ? [...one.declarationList.declarations] : [];
      return ts.isTypeAliasDeclaration(one) && !one.typeParameters ? [one] : [];
    });
}

/** By an alias that stands for it, or else by the factory that makes it. */
function byDeclaration(checker: Checker, file: TS.SourceFile, effect: TS.Type): Written | undefined {
  const [tag] = tagsOf(checker, effect);
  const declarations = declarationsWith(checker, file, tag ?? /^\w*/.exec(checker.print(effect))?.[0] ?? "");
  const isSame = (type: TS.Type): boolean =>
    type === effect || (checker.isAssignable(effect, type) && checker.isAssignable(type, effect) && isStructured(type));
  const named = ({ name }: TS.NamedDeclaration): Written | undefined => {
    const symbol = name && checker.symbolAt(name);
    return symbol && naming(checker, file, symbol);
  };
  const alias = declarations.filter(ts.isTypeAliasDeclaration).find((one) => isSame(checker.typeAt(one.type)));
  if (alias) return named(alias);

  const isMaker = (type: TS.Type): boolean => tag !== undefined && tagsOf(checker, type).includes(tag);
  const factories = declarations.filter(ts.isVariableDeclaration).filter(({ name }) => {
    const type = checker.typeAt(name);
    return isStructured(type) && checker.property(type, "is") && returnTypesOf(checker, type).some(isMaker);
  });
  const fitting =
    factories.find(({ name }) => returnTypesOf(checker, checker.typeAt(name)).some(isSame)) ?? factories[0];
  // An open factory's errors have more fields than its alias says.
  const wider =
    fitting &&
    declarations
      .filter(ts.isTypeAliasDeclaration)
      .find((one) => one.parent === fitting.getSourceFile() && one.name.text === fitting.name.getText());
  if (wider && checker.isAssignable(effect, checker.typeAt(wider.type))) return named(wider);
  const factory = fitting && named(fitting);
  if (!factory || factory.text.startsWith("import(")) return undefined;
  const errorOf = ofLibrary(checker, file, "ErrorOf");
  return { text: `${errorOf.text}<typeof ${factory.text}>`, edits: [...errorOf.edits, ...factory.edits] };
}

export function writtenType(checker: Checker, file: TS.SourceFile, effect: TS.Type): Written | undefined {
  const printed = checker.print(effect);
  if (!isStructured(effect) || effect.flags & ts.TypeFlags.TypeParameter) {
    const owner = effect.flags & ts.TypeFlags.EnumLike ? checker.symbolOfType(effect) : undefined;
    const [member] = owner ? checker.declarationsOf(owner) : [];
    const name = (member?.parent as Partial<TS.EnumDeclaration> | undefined)?.name;
    const symbol = name && checker.symbolAt(name);
    const written = symbol && naming(checker, file, symbol);
    if (written) return { ...written, text: printed.replace(/^[^.]*/, written.text) };
    return effect.flags & (ts.TypeFlags.Any | ts.TypeFlags.Unknown) ? undefined : { text: printed, edits: [] };
  }
  const [item, ...others] = checker.elements(effect) ?? [];
  const inner =
    item && others.length === 0 && !(item.flags & ts.TypeFlags.Union) ? writtenType(checker, file, item) : undefined;
  if (inner) return { ...inner, text: `${inner.text}[]` };

  const symbol = checker.symbolOfType(effect);
  const isNamed = symbol && symbol.flags & (ts.SymbolFlags.Class | ts.SymbolFlags.Interface) && !item;
  const own = isNamed ? naming(checker, file, symbol) : undefined;
  if (own) return { ...own, text: own.text + (/<[^]*>$/.exec(printed)?.[0] ?? "") };
  const declared = byDeclaration(checker, file, effect);
  if (declared) return declared;
  if (printed.startsWith("{")) return { text: printed, edits: [] };
  const fields = ["_namespace", "_tag"].flatMap((key) => {
    const field = checker.property(effect, key);
    return field ? `readonly ${key}: ${checker.print(checker.typeOfSymbol(field))}` : [];
  });
  return fields.length > 0 ? { text: `{ ${fields.join("; ")} }`, edits: [] } : undefined;
}
