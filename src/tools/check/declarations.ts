/** The declaration that a finding lies in. Its name outlasts edits that move the finding's line. */
import type * as TS from "typescript";
import { absolutePath } from "../../support/paths.js";
import type { Diagnosed, Finding, Place } from "../analysis/findings.js";
import { nameOf, nodeAt } from "../analysis/program/tree.js";
import type { Project } from "../compiler/checker.js";
import { ts } from "../compiler/syntax.js";
import { fingerprintOf } from "./baseline/fingerprints.js";

function ownNameOf(node: TS.Node): string | undefined {
  if (ts.isConstructorDeclaration(node)) return "constructor";
  if (ts.isExportAssignment(node)) return "default";
  if (ts.isFunctionDeclaration(node) || ts.isClassDeclaration(node)) return nameOf(node) ?? "default";
  const isNamed =
    ts.isVariableDeclaration(node) ||
    ts.isInterfaceDeclaration(node) ||
    ts.isTypeAliasDeclaration(node) ||
    ts.isModuleDeclaration(node) ||
    ts.isClassLike(node.parent) ||
    (ts.isObjectLiteralExpression(node.parent) && !ts.isCallExpression(node.parent.parent));
  return isNamed ? nameOf(node) : undefined;
}

function nodeMarkedBy(project: Project, root: string, { file: name, line, column }: Place): TS.Node | undefined {
  const file = name.endsWith(".json") ? undefined : project.fileNamed(absolutePath(root, name));
  return file && nodeAt(file, (file.getLineStarts()[line - 1] ?? 0) + column - 1);
}

/** As in `Users.find`: the names around a place, down to the first function. Empty at the top of a file. */
export function declarationOf(project: Project, root: string, place: Place): string {
  let names: string[] = [];
  for (let node = nodeMarkedBy(project, root, place); node && !ts.isSourceFile(node); node = node.parent) {
    const own = ownNameOf(node);
    if (ts.isFunctionLike(node)) names = [];
    if (own !== undefined) names.unshift(own);
  }
  return names.join(".");
}

/** The finding as plain data, with what a baseline knows it by. */
export function located(project: Project, root: string, diagnosed: Diagnosed, needsFingerprint: boolean): Finding {
  const finding = { ...diagnosed.finding, declaration: declarationOf(project, root, diagnosed.finding) };
  if (!needsFingerprint) return finding;
  return { ...finding, fingerprint: fingerprintOf(project.checker, diagnosed, nodeMarkedBy(project, root, finding)) };
}
