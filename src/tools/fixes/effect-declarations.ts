/** The alias or the factory that an effect's type can be written by. */
import type * as TS from "typescript";
import { tagsOf } from "../analysis/identity/effect-names.js";
import { isLibraryFile } from "../analysis/program/packages.js";
import { isStructured, returnTypesOf } from "../analysis/program/result-types.js";
import { filesNear } from "../analysis/program/style.js";
import { exportsOf } from "../analysis/program/symbols.js";
import { type Checker, isOwnFile } from "../compiler/checker.js";
import { ts } from "../compiler/syntax.js";
import { precedentsIn } from "./specifiers.js";

/** The type that `name` declares; or, with `members`, the factory at those members of its value. */
export interface Declared {
  readonly name: TS.Node;
  readonly members?: readonly string[];
}

function statementsOf(node: TS.Node): readonly TS.Node[] {
  if (ts.isSourceFile(node) || ts.isModuleBlock(node)) return node.statements.flatMap(statementsOf);
  return ts.isModuleDeclaration(node) && node.body ? statementsOf(node.body) : [node];
}

/** The aliases and the constants that may be about `word`: the project's, the nearest first, and then its packages'. */
function declarationsWith(checker: Checker, near: TS.SourceFile, word: string): TS.Node[] {
  const files = filesNear(checker, near).filter((file) => !isLibraryFile(file));
  const own = files
    .filter((file) => file.text.includes(word))
    .flatMap(statementsOf)
    .flatMap((one): readonly TS.Node[] => {
      if (ts.isVariableStatement(one)) return one.getText().includes(word) ? one.declarationList.declarations : [];
      return [one];
    });
  const packages = new Set(files.flatMap((file) => precedentsIn(checker, file)).map(({ target }) => target));
  const imported = [...packages]
    .filter((file) => !isOwnFile(checker, file) && !isLibraryFile(file))
    .flatMap((file) => {
      const module = checker.symbolAt(file);
      const hasWord = module && checker.exportsOf(module).some(({ name }) => name.includes(word));
      return hasWord ? [...exportsOf(checker, file)] : [];
    })
    .flatMap(([symbol, name]) => (name.includes(word) ? checker.declarationsOf(symbol) : []));
  return [...own, ...imported];
}

export function declarationOfEffect(checker: Checker, file: TS.SourceFile, effect: TS.Type): Declared | undefined {
  const [tag] = tagsOf(checker, effect);
  const word = tag ?? /^\w*/.exec(checker.print(effect))?.[0] ?? "";
  if (word === "") return undefined;
  const declarations = declarationsWith(checker, file, word);
  const aliases = declarations.filter(ts.isTypeAliasDeclaration).filter((one) => !one.typeParameters);
  const isSame = (type: TS.Type): boolean =>
    type === effect || (checker.isAssignable(effect, type) && checker.isAssignable(type, effect) && isStructured(type));
  const alias =
    aliases.find((one) => checker.typeAt(one.type) === effect) ??
    aliases.find((one) => isSame(checker.typeAt(one.type)));
  if (alias) return { name: alias.name };

  const makes = (type: TS.Type): readonly TS.Type[] =>
    isStructured(type) && checker.property(type, "is") ? returnTypesOf(checker, type) : [];
  const factories = declarations
    .filter(ts.isVariableDeclaration)
    .flatMap(({ name }) => {
      const type = checker.typeAt(name);
      if (makes(type).length > 0 || !isStructured(type)) return [{ name, members: [], made: makes(type) }];
      return checker
        .properties(type)
        .map((member) => ({ name, members: [member.name], made: makes(checker.typeOfSymbol(member)) }));
    })
    .filter(({ made }) => made.some((one) => tag !== undefined && tagsOf(checker, one).includes(tag)));
  const factory = factories.find(({ made }) => made.some(isSame)) ?? factories[0];
  // An open factory's errors have more fields than its alias says.
  const wider = aliases.find(
    (one) => one.getSourceFile() === factory?.name.getSourceFile() && one.name.text === factory.name.getText(),
  );
  return wider && checker.isAssignable(effect, checker.typeAt(wider.type)) ? { name: wider.name } : factory;
}
