/** The errors that a name in a `@throws` tag stands for. */
import type * as TS from "typescript";
import type { Checker } from "../../compiler/checker.js";
import { ts } from "../../compiler/syntax.js";
import { isVague, membersOf } from "../program/result-types.js";
import { resolved } from "../program/symbols.js";
import { nameNodeOf } from "../program/tree.js";
import { type Shape, shapeOf, VAGUE } from "./shapes.js";

/** A class of which only the name is known. */
export const classNamed = (name: string): Shape => ({
  ...VAGUE,
  kind: "class",
  name,
  lineage: [...new Set([name, "Error"])],
  isWide: false,
});

/** A name that is not in scope still means the class of that name, as a comment needs no import. */
export function shapesNamed(checker: Checker, name: string, place: TS.Node): Shape[] {
  const [first = "", ...members] = name.split(".");
  const memberOf = (owner: TS.Symbol | undefined, key: string): TS.Symbol | undefined =>
    owner && owner.flags & ts.SymbolFlags.Module ? checker.exportsOf(owner).find((one) => one.name === key) : undefined;
  const follow = (symbol: TS.Symbol | undefined): TS.Symbol | undefined => symbol && resolved(checker, symbol);
  const symbol = members.reduce(
    (owner, key) => follow(memberOf(owner, key)),
    follow(checker.resolveName(first, place, "type")),
  );
  const declaration = (symbol ? checker.declarationsOf(symbol) : []).find(
    (one) => ts.isClassLike(one) || ts.isInterfaceDeclaration(one) || ts.isTypeAliasDeclaration(one),
  );
  const types = declaration ? membersOf(checker, checker.typeAt(nameNodeOf(declaration))) : [];
  return types.length > 0 && !types.some(isVague)
    ? types.map((type) => shapeOf(checker, type))
    : [classNamed(members.at(-1) ?? first)];
}
