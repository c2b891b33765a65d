/** Choosing a name that a file does not use yet. */
import type * as TS from "typescript";
import { identifiersNamed } from "../analysis/program/tree.js";
import { ts } from "../compiler/syntax.js";

function isOfMember(name: TS.Node): boolean {
  const { parent } = name;
  if (ts.isQualifiedName(parent)) return parent.right === name;
  return (ts.isPropertyAccessExpression(parent) || ts.isPropertyAssignment(parent)) && parent.name === name;
}

export const isFreeIn = (file: TS.SourceFile, name: string): boolean => identifiersNamed(file, name).every(isOfMember);
