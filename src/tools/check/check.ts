/** A workspace to findings. */
import type * as TS from "typescript";
import { relativePath } from "../../support/paths.js";
import type { Finding } from "../analysis/findings.js";
import { NOTHING_EMITTED, type Problem, type Project, type Stage } from "../compiler/checker.js";
import { exists } from "../disk/disk.js";
import type { Part, Workspace } from "../workspace/workspace.js";
import { type Sight, sightOf } from "./baseline/outlines.js";
import { cycleFindings } from "./compiler-findings.js";
import { scopeOf, type Scope } from "./scope.js";
import { CheckRun, type Verdict } from "./check-run.js";
import { freshReview, type Reviews, withErrors } from "./reviews.js";

function examined(
  workspace: Workspace,
  progress: (text: string) => void,
  scope: Scope | undefined,
  reviews?: Reviews,
  forLock?: (part: Part) => void,
): CheckRun {
  const run = new CheckRun(workspace, scope);
  for (const part of workspace.parts()) {
    progress(`Checking ${relativePath(workspace.root, part.project.configPath)}...`);
    run.examine(part, reviews?.of(part) ?? freshReview(part), forLock);
  }
  return run;
}

/** `reviews` spares the files that no edit since its last use can have changed. */
export function checkWorkspace(
  workspace: Workspace,
  progress: (text: string) => void,
  scope: Scope,
  reviews?: Reviews,
): Verdict {
  if (!workspace.plan.cycle) return examined(workspace, progress, scope, reviews).verdict(scope);
  return { findings: cycleFindings(workspace), checked: 0, compared: undefined, accepted: 0, gone: 0, leftOut: [] };
}

export interface Survey extends Sight {
  readonly findings: readonly Finding[];
}

/** Every finding but the lock's, whatever a baseline accepts, and the files that were looked at. `forLock` gets each project while it is open. */
export function surveyWorkspace(
  workspace: Workspace,
  progress: (text: string) => void,
  forLock?: (part: Part) => void,
): Survey {
  if (workspace.plan.cycle) return { findings: cycleFindings(workspace), met: new Set(), outlineOf: () => undefined };
  const run = examined(workspace, progress, undefined, undefined, forLock);
  return { findings: run.found(), met: run.sight.met, outlineOf: run.sight.outlineOf };
}

/** What `check` finds in one file, whatever is wrong in the others. */
export function checkFile(workspace: Workspace, project: Project, file: TS.SourceFile): Finding[] {
  const { fileName } = file;
  const errorsOf = (stage: Stage): Problem[] =>
    stage === "syntax" || stage === "types" ? project.errorsIn(stage, [fileName]) : [];
  const narrowed = withErrors(project, { errorsOf, emit: () => NOTHING_EMITTED });
  const files = workspace.ignored.hasFile(fileName) ? [] : [file];
  const part = { project: narrowed, files, ignored: [], isEmpty: false, outsideChanges: 0 };
  const run = new CheckRun(workspace, scopeOf(workspace.root, []));
  run.examine(part, freshReview(part));
  run.compareLost((name) => !exists(name));
  const name = relativePath(workspace.root, fileName);
  return run.unaccepted(sightOf(project, run.sight.met)).findings.filter((finding) => finding.file === name);
}
