/** What a migration would change, worked out before any file is touched. */
import { comparePlaces, type Finding, type Place, placeOf, relativePath } from "../analysis/findings.js";
import { applyEdits, type Edit, type Notice } from "../migrate/edits.js";
import { migrateFile } from "../migrate/neverthrow.js";
import { tagClasses } from "../migrate/tag-classes.js";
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

export function planMigration({ root, parts }: Workspace, withTags: boolean): Plan {
  const files = parts.flatMap(({ project: { checker }, files: own }) => own.map((file) => ({ checker, file })));
  const tagging = tagClasses(withTags ? files : []);
  const notices: Notice[] = [...tagging.notices];
  const changes = files.flatMap(({ checker, file }): Change[] => {
    const migrated = migrateFile(checker, file);
    notices.push(...migrated.notices);
    const tags = tagging.edits.flatMap(([fileName, edit]): Edit[] => (fileName === file.fileName ? [edit] : []));
    const after = applyEdits(file.text, [...migrated.edits, ...tags]);
    return after === file.text
      ? []
      : [{ path: file.fileName, name: relativePath(root, file.fileName), before: file.text, after }];
  });
  return {
    changes: changes.sort((a, b) => compareText(a.name, b.name)),
    notices: notices.map(({ node, text }) => ({ ...placeOf(root, node), text })).sort(comparePlaces),
  };
}

/** The errors of the changed workspace, less those that a file had before. Lines move, and types are printed anew. */
export function newErrors(workspace: Workspace, changes: readonly Change[]): Finding[] {
  if (changes.length === 0) return [];
  const after = compilerFindings(
    workspace.withFiles(new Map(changes.map(({ path, after: text }) => [path, text]))),
  ).findings;
  if (after.length === 0) return [];
  const old = compilerFindings(workspace).findings;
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
