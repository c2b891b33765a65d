/** Code that runs with no call in sight: accessors, and what `new` does beside the constructor. */
import type * as TS from "typescript";
import { type Checker } from "../../compiler/checker.js";
import { ts } from "../../compiler/syntax.js";
import { implementationsOf } from "../program/implementations.js";
import { ancestorsOf } from "../identity/look-alikes.js";
import { calledDeclaration } from "../models/library.js";
import { isAccessorName } from "../program/project-index.js";
import { isStructured } from "../program/result-types.js";
import { isBuilt } from "../program/counterparts.js";
import { declarationsAt } from "../program/symbols.js";
import { fieldReadBy, isAssignment, isBinary, isFunctionNode, nameOf } from "../program/tree.js";
import { isOwnCode } from "../flow/callees.js";

/** The getters that reading `node` runs, or the setters that assigning to it does. */
export function accessorsAt(checker: Checker, node: TS.PropertyAccessExpression | TS.BindingElement): TS.Node[] {
  const isPattern = ts.isBindingElement(node);
  const name = isPattern ? fieldReadBy(node) : nameOf(node);
  if (name === undefined || !isAccessorName(checker, name)) return [];
  const property = isPattern ? checker.property(checker.typeAt(node.parent), name) : undefined;
  const declared = isPattern ? (property ? checker.declarationsOf(property) : []) : declarationsAt(checker, node);
  const isSet = isAssignment(node.parent) && node.parent.left === node;
  const isRead = !isSet || !isBinary(node.parent, ts.SyntaxKind.EqualsToken);
  return [...declared, ...declared.flatMap((one) => implementationsOf(checker, one))].filter(
    (one) =>
      (isFunctionNode(one) || isBuilt(checker, one)) &&
      ((isRead && ts.isGetAccessorDeclaration(one)) || (isSet && ts.isSetAccessorDeclaration(one))),
  );
}

/** The constructor that `new` or `super` runs, and for `new` the classes whose fields it sets. */
export function constructedBy(checker: Checker, call: TS.NewExpression | TS.CallExpression): TS.Node[] {
  const declaration = calledDeclaration(checker, call);
  const makers =
    declaration && ts.isConstructorDeclaration(declaration) && isOwnCode(checker, declaration)
      ? declaration.parent.members
      : [];
  const maker = makers.filter(ts.isConstructorDeclaration).find((one) => isFunctionNode(one) || isBuilt(checker, one));
  const signature = ts.isNewExpression(call) ? checker.resolvedSignature(call) : undefined;
  const made = signature && checker.returnType(signature);
  const kinds = made && isStructured(made) ? [made, ...ancestorsOf(checker, made)] : [];
  const classes = kinds.flatMap((kind) => {
    const symbol = checker.symbolOfType(kind);
    return symbol ? checker.declarationsOf(symbol).filter((one) => ts.isClassLike(one) && isOwnCode(checker, one)) : [];
  });
  return [...(maker ? [maker] : []), ...classes];
}
