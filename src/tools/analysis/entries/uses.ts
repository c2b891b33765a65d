/** The places in the project that use an entry. */
import type * as TS from "typescript";
import type { Checker } from "../../compiler/checker.js";
import { ts } from "../../compiler/syntax.js";
import { usesOfMember } from "../program/implementations.js";
import { programFilesOf } from "../program/project-index.js";
import { referencesTo } from "../program/references.js";
import {
  contains,
  dottedName,
  identifiersNamed,
  isConstruction,
  nameNodeOf,
  nameOf,
  valueNodesOf,
  wrapped,
} from "../program/tree.js";
import { runsForCaller } from "./handing-over.js";

export interface Use {
  readonly node: TS.Node;
  readonly isCall: boolean;
}

/** `place` is the name of the entry's declaration. One that a call registers has no uses. */
export function usesOfEntry(checker: Checker, place: TS.Node): Use[] {
  const { parent: declaration } = place;
  const name = nameOf(declaration);
  if (name === undefined || nameNodeOf(declaration) !== place) return [];
  const isMember = !ts.isFunctionDeclaration(declaration) && !ts.isVariableDeclaration(declaration);
  const references = isMember ? usesOfMember(checker, declaration) : referencesTo(checker, declaration);
  return references
    .filter((node) => !contains(declaration, node))
    .map((node) => {
      const { parent } = wrapped(node);
      const isCall =
        ts.isCallExpression(parent) && (parent.expression === wrapped(node) || runsForCaller(checker, parent));
      return { node, isCall };
    });
}

/** Whether the project calls `fn` by its name, and does nothing else with it. */
export function isCalledByProject(checker: Checker, fn: TS.Node): boolean {
  const uses = usesOfEntry(checker, nameNodeOf(ts.isVariableDeclaration(fn.parent) ? fn.parent : fn));
  return uses.length > 0 && uses.every(({ isCall }) => isCall);
}

/** Whether the project has an identifier or a tag of that name. */
export const isMentioned = (checker: Checker, name: string): boolean =>
  programFilesOf(checker).some(
    (file) =>
      identifiersNamed(file, name).length > 0 || [`"`, `'`].some((quote) => file.text.includes(quote + name + quote)),
  );

/** Whether the project still makes what the last step of an older label names: a class that it builds, or a literal. */
export function isStillMade(checker: Checker, step: string): boolean {
  const isMeant = (node: TS.Node): boolean =>
    ts.isStringLiteralLike(node)
      ? JSON.stringify(node.text) === step && !ts.isLiteralTypeNode(node.parent)
      : isConstruction(node) && dottedName(node.expression).split(".").at(-1) === step;
  const word = step.replace(/^"|"$/g, "");
  return programFilesOf(checker).some((file) => file.text.includes(word) && valueNodesOf(file).some(isMeant));
}
