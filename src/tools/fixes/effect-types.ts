/** Writing an effect's type in a file, as its author would. */
import type * as TS from "typescript";
import { isLibraryFile } from "../analysis/program/packages.js";
import { isStructured } from "../analysis/program/result-types.js";
import { Style } from "../analysis/program/style.js";
import { nameOf } from "../analysis/program/tree.js";
import type { Checker } from "../compiler/checker.js";
import { ts } from "../compiler/syntax.js";
import { declarationOfEffect } from "./effect-declarations.js";
import type { FileEdit, Written } from "./fix.js";
import { isWritten, libraryType, naming, type Obstacle } from "./imports.js";

type Outcome = Written | Obstacle | undefined;

/** The class, the interface, the enum or the alias whose name the compiler prints for `type`. */
function symbolNaming(checker: Checker, type: TS.Type): TS.Symbol | undefined {
  const alias = checker.aliasOf(type)?.symbol;
  if (alias) return alias;
  const symbol = checker.symbolOfType(type);
  const [member] = symbol ? checker.declarationsOf(symbol).filter(ts.isEnumMember) : [];
  if (member) return checker.symbolAt(member.parent.name);
  const { Class, Interface, Enum } = ts.SymbolFlags;
  return symbol && symbol.flags & (Class | Interface | Enum) ? symbol : undefined;
}

/** By name, the symbols that the printed form of `type` mentions. */
function symbolsIn(checker: Checker, type: TS.Type): Map<string, TS.Symbol> {
  const symbols = new Map<string, TS.Symbol>();
  const types = new Set([type]);
  for (const one of types) {
    const symbol = symbolNaming(checker, one);
    // The symbol of a default export is called "default".
    const name = symbol && checker.declarationsOf(symbol).map(nameOf)[0];
    if (symbol && name !== undefined && !symbols.has(name)) symbols.set(name, symbol);
    let parts = checker.aliasOf(one)?.typeArguments ?? checker.typeArguments(one);
    if (!symbol && one.flags & ts.TypeFlags.UnionOrIntersection) parts = checker.partsOf(one);
    else if (!symbol && parts.length === 0 && isStructured(one))
      parts = checker.properties(one).map((field) => checker.typeOfSymbol(field));
    for (const part of parts) types.add(part);
  }
  return symbols;
}

/** A string, a brace with its space, or a name that is no key and no member. */
const TOKEN = /"(?:[^"\\]|\\.)*"|\{ |; \}|(?<![.\p{ID_Continue}$])[\p{ID_Continue}$]+(?![\p{ID_Continue}$]|\??:)/gu;

/** What the compiler prints, in the file's style, and with each name as the file can reach it. */
function asPrinted(checker: Checker, file: TS.SourceFile, type: TS.Type, printed = checker.print(type)): Outcome {
  const style = new Style(checker, file);
  const symbols = symbolsIn(checker, type);
  const outcomes: Outcome[] = [];
  const text = printed.replace(TOKEN, (token) => {
    if (/^"[^\\]*"$/.test(token)) return style.quoted(token.slice(1, -1));
    if (token === "{ " || token === "; }") return style.braces[token === "{ " ? 0 : 1];
    const symbol = symbols.get(token);
    if (!symbol) return token;
    const outcome = naming(checker, file, symbol);
    outcomes.push(outcome);
    return isWritten(outcome) ? outcome.text : token;
  });
  if (!outcomes.every(isWritten)) return outcomes.find((one) => !isWritten(one));
  return { text, edits: outcomes.flatMap((one): readonly FileEdit[] => one.edits) };
}

function byDeclaration(checker: Checker, file: TS.SourceFile, effect: TS.Type): Outcome {
  const declared = declarationOfEffect(checker, file, effect);
  const symbol = declared && checker.symbolAt(declared.name);
  const named = symbol && naming(checker, file, symbol);
  if (!declared?.members || !isWritten(named)) return named;
  const errorOf = libraryType(checker, file, "ErrorOf");
  const factory = [named.text, ...declared.members].join(".");
  return { text: `${errorOf.text}<typeof ${factory}>`, edits: [...errorOf.edits, ...named.edits] };
}

/** For an error that has no name outside the function that makes it. */
function byTag(checker: Checker, file: TS.SourceFile, effect: TS.Type): Outcome {
  const fields = ["_namespace", "_tag"].flatMap((key) => {
    const field = checker.property(effect, key);
    return field ? `readonly ${key}: ${checker.print(checker.typeOfSymbol(field))};` : [];
  });
  return fields.length > 0 ? asPrinted(checker, file, effect, `{ ${fields.join(" ")} }`) : undefined;
}

export function writtenType(checker: Checker, file: TS.SourceFile, effect: TS.Type): Written | Obstacle {
  const unnamed = { reason: "its type has no name" };
  if (effect.flags & (ts.TypeFlags.Any | ts.TypeFlags.Unknown)) return unnamed;
  if (!isStructured(effect) || effect.flags & ts.TypeFlags.TypeParameter)
    return asPrinted(checker, file, effect) ?? unnamed;
  const [item, ...others] = checker.elements(effect) ?? [];
  if (item && others.length === 0 && !(item.flags & ts.TypeFlags.Union)) {
    const inner = writtenType(checker, file, item);
    return isWritten(inner) ? { ...inner, text: `${inner.text}[]` } : inner;
  }

  const symbol = symbolNaming(checker, effect);
  const isOfLibrary = symbol && checker.declarationsOf(symbol).some((one) => isLibraryFile(one.getSourceFile()));
  // The library's aliases are the workings of its factories. Its classes, such as Timeout, are errors like any other.
  const hasOwnName = symbol && !(isOfLibrary && checker.aliasOf(effect));
  const isPlain = !symbol && checker.print(effect).startsWith("{");
  return (
    (hasOwnName ? asPrinted(checker, file, effect) : undefined) ??
    byDeclaration(checker, file, effect) ??
    (isPlain ? asPrinted(checker, file, effect) : undefined) ??
    byTag(checker, file, effect) ??
    unnamed
  );
}
