/** Whether a search of an earlier program finds the same in this one. */
import type * as TS from "typescript";
import type { Project } from "../../../compiler/checker.js";
import { fittingImplementations, statedImplementations, usesOfMember } from "../implementations.js";
import { referencesElsewhere } from "../references.js";
import { type Claim, claimOf, type Search, type SearchName } from "../searches.js";
import { closest, nodeAt } from "../tree.js";

const SEARCHES: Record<SearchName, Search> = {
  referencesElsewhere,
  usesOfMember,
  statedImplementations,
  fittingImplementations,
};

export function holdsIn(project: Project, claim: string): boolean {
  const [name, [fileName, , pos, end, kind]] = JSON.parse(claim) as Claim;
  const file = project.fileNamed(fileName);
  const isMeant = (node: TS.Node): boolean => node.pos === pos && node.end === end && node.kind === kind;
  const declaration = file && closest(nodeAt(file, pos), isMeant);
  return !!declaration && claimOf(name, declaration, SEARCHES[name](project.checker, declaration)) === claim;
}
