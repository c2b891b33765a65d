/** What a migration would change, worked out before any file is touched. */
import { comparePlaces, type Finding, type Place, placeOf } from "../analysis/findings.js";
import { applyEdits, type Edit } from "../migrate/edits.js";
import { migrateFile } from "../migrate/neverthrow.js";
import { Tagging } from "../migrate/tag-classes.js";
import { relativePath } from "../../support/paths.js";
import { compareText } from "../../support/text.js";
import { compilerFindings } from "../check/compiler-findings.js";
import type { Workspace } from "../workspace/workspace.js";

export interface Change {
  readonly path: string;
  readonly name: string;
  readonly before: string;
  readonly after: string;
}

export interface Plan {
  readonly changes: readonly Change[];
  /** At their places in the files as they were. */
  readonly notices: readonly (Place & { readonly text: string })[];
}

export function planMigration(workspace: Workspace, withTags: boolean): Plan {
  const { root } = workspace;
  const tagging = new Tagging(root);
  const notices: Plan["notices"][number][] = [];
  const planned: { path: string; before: string; edits: readonly Edit[] }[] = [];
  for (const { project, files } of workspace.parts()) {
    for (const file of files) {
      if (withTags) tagging.read(project.checker, file);
      const migrated = migrateFile(project.checker, file);
      notices.push(...migrated.notices.map(({ node, text }) => ({ ...placeOf(root, node), text })));
      planned.push({ path: file.fileName, before: file.text, edits: migrated.edits });
    }
  }
  const changes = planned.flatMap(({ path, before, edits }): Change[] => {
    const after = applyEdits(before, [...edits, ...tagging.editsOf(path)]);
    return after === before ? [] : [{ path, name: relativePath(root, path), before, after }];
  });
  return {
    changes: changes.sort((a, b) => compareText(a.name, b.name)),
    notices: [...tagging.notices(), ...notices].sort(comparePlaces),
  };
}

/** The errors of the changed workspace, less those that a file had before. Lines move, and types are printed anew. */
export function newErrors(workspace: Workspace, changes: readonly Change[]): Finding[] {
  if (changes.length === 0) return [];
  const after = workspace.withFiles(new Map(changes.map(({ path, after: text }) => [path, text])), compilerFindings);
  if (after.length === 0) return [];
  const old = compilerFindings(workspace);
  const isAmongOld = (finding: Finding, isSame: (one: Finding) => boolean): boolean => {
    const index = old.findIndex((one) => one.file === finding.file && isSame(one));
    return index >= 0 && old.splice(index, 1).length > 0;
  };
  const codeOf = ({ message }: Finding): string | undefined => /^TS\d+/.exec(message)?.[0];
  return after
    .filter((finding) => !isAmongOld(finding, (one) => one.message === finding.message))
    .filter(
      (finding) =>
        !isAmongOld(
          finding,
          (one) => (codeOf(finding) ?? codeOf(one)) === codeOf(one) && Math.abs(one.line - finding.line) <= 3,
        ),
    );
}
