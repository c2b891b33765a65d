/** What a migration would change, worked out before any file is touched. */
import { dirname } from "node:path";
import type * as TS from "typescript";
import type { Change } from "./rewriting.js";
import { comparePlaces, type Finding, type Place, placeOf } from "../analysis/findings.js";
import { applyEdits, type Edit } from "../editing/edits.js";
import { migrateFile } from "../migrate/neverthrow.js";
import { Tagging } from "../migrate/tag-classes.js";
import { absolutePath, relativePath } from "../../support/paths.js";
import { compareText } from "../../support/text.js";
import { compilerFindings } from "../check/compiler-findings.js";
import type { Workspace } from "../workspace/workspace.js";
import { memo } from "../../support/memo.js";
import { strayFiles } from "../check/left-out.js";
import { isOwnFile } from "../compiler/checker.js";
import { isInstalled } from "../workspace/folders.js";
import { bytesOf } from "../disk/disk.js";

export interface Plan {
  readonly changes: readonly Change[];
  /** At their places in the files as they were. */
  readonly notices: readonly (Place & { readonly text: string; readonly isBlocking?: boolean })[];
}

/** The files that no tsconfig lists, such as components and tests, and that use neverthrow or a file which is rewritten. */
function strayNotices(workspace: Workspace, met: ReadonlySet<string>, changes: readonly Change[]): Plan["notices"] {
  const stemOf = (path: string): string => path.replace(/\.[cm]?[jt]sx?$/, "").replace(/\/index$/, "");
  const stems = changes.map(({ path }) => stemOf(path));
  return strayFiles(workspace, met).flatMap((fileName) => {
    const imported = [
      ...bytesOf(fileName)
        .toString("latin1")
        .matchAll(/\b(?:from|import|require)\s*\(?\s*["']([^"'\n]+)["']/g),
    ];
    const used = imported
      .map(([, specifier = ""]) => specifier)
      .find((specifier) => {
        if (specifier.startsWith(".")) return stems.includes(stemOf(absolutePath(dirname(fileName), specifier)));
        // A path alias, such as `@/users` or `$lib/users`, can only be matched by its end.
        const rest = /^(?:[@~#$][\w-]*|src)(\/.+)/.exec(stemOf(specifier))?.[1];
        return (
          specifier === "neverthrow" ||
          (rest !== undefined && stems.some((stem) => stem.endsWith(rest)) && !isInstalled(fileName, specifier))
        );
      });
    const text = `This is in no tsconfig, so it was not rewritten, and it uses ${used ?? ""}.`;
    return used === undefined
      ? []
      : { file: relativePath(workspace.root, fileName), line: 1, column: 1, text, isBlocking: true };
  });
}

export function planMigration(workspace: Workspace, withTags: boolean): Plan {
  const { root } = workspace;
  const tagging = new Tagging(root);
  const notices: Plan["notices"][number][] = [];
  const met = new Set<string>();
  const planned: { path: string; before: string; edits: readonly Edit[] }[] = [];
  for (const { project, files } of workspace.parts()) {
    const isMigrated = (file: TS.SourceFile): boolean =>
      (isOwnFile(project.checker, file) || project.declarationFiles().includes(file)) &&
      workspace.mayChange(file.fileName);
    for (const file of [...files, ...project.declarationFiles()]) {
      if (met.has(file.fileName)) continue;
      met.add(file.fileName);
      if (!workspace.mayChange(file.fileName)) continue;
      if (withTags) tagging.read(project.checker, file);
      const migrated = migrateFile(project.checker, file, memo(isMigrated));
      notices.push(...migrated.notices.map(({ node, ...notice }) => ({ ...placeOf(root, node), ...notice })));
      planned.push({ path: file.fileName, before: file.text, edits: migrated.edits });
    }
  }
  const changes = planned.flatMap(({ path, before, edits }): Change[] => {
    const after = applyEdits(before, [...edits, ...tagging.editsOf(path)]);
    return after === before ? [] : [{ path, name: relativePath(root, path), before, after }];
  });
  return {
    changes: changes.sort((a, b) => compareText(a.name, b.name)),
    notices: [...tagging.notices(), ...notices, ...strayNotices(workspace, met, changes)].sort(comparePlaces),
  };
}

export interface Outlook {
  readonly errors: readonly Finding[];
  /** False if the errors are of syntax, behind which there may be any others. */
  readonly isCertain: boolean;
}

/** The errors of the changed workspace, less those that a file had before. Lines move, and types are printed anew. */
export function newErrors(workspace: Workspace, changes: readonly Change[]): Outlook {
  const overlay = new Map(changes.map(({ path, after }) => [path, after]));
  const after = changes.length > 0 ? workspace.withFiles(overlay, compilerFindings) : [];
  const syntax = after.filter(({ isSyntax }) => isSyntax);
  if (syntax.length > 0 || after.length === 0) return { errors: syntax, isCertain: syntax.length === 0 };
  const old = workspace.withFiles(new Map(), compilerFindings);
  const isAmongOld = (finding: Finding, isSame: (one: Finding) => boolean): boolean => {
    const index = old.findIndex((one) => one.file === finding.file && isSame(one));
    return index >= 0 && old.splice(index, 1).length > 0;
  };
  const codeOf = ({ message }: Finding): string | undefined => /^TS\d+/.exec(message)?.[0];
  const errors = after
    .filter((finding) => !isAmongOld(finding, (one) => one.message === finding.message))
    .filter(
      (finding) =>
        !isAmongOld(
          finding,
          (one) => (codeOf(finding) ?? codeOf(one)) === codeOf(one) && Math.abs(one.line - finding.line) <= 3,
        ),
    );
  return { errors, isCertain: true };
}
