/** `check --cache`: the last answer if no input has changed, and after edits the findings that those cannot reach. */
import { CacheFile } from "../check/cache-file.js";
import { type Kept, Reviews } from "../check/reviews.js";
import { recordingIn } from "../disk/disk.js";
import { hasChanged, type Input, Inputs, reread } from "../disk/inputs.js";
import { editedFiles } from "../workspace/edits.js";
import type { Start } from "../workspace/start.js";
import { inWorkspace, type Workspace } from "../workspace/workspace.js";
import { note } from "./formats/text.js";
import type { Outcome } from "./messages.js";

interface Cached {
  /** All that the outcome depends on, but for the disk. */
  readonly request: string;
  readonly outcome: Outcome;
  readonly inputs: readonly Input[];
  readonly kept: ReadonlyMap<string, Kept>;
  readonly mappedSources: readonly string[];
}

interface Answered extends Omit<Cached, "request" | "inputs"> {
  /** Whether a run that keeps nothing may answer otherwise. */
  readonly mayDiffer: boolean;
}

/** That of each project which sees the edits in its own files alone, and not through another's declarations or a package's map. */
function stillKept({ kept, mappedSources }: Cached, edited: readonly string[], { plan }: Workspace): Cached["kept"] {
  const holding = new Map<string, Kept>();
  if (edited.some((name) => mappedSources.includes(name))) return holding;
  for (const { config, isBuild } of plan.projects) {
    const own = kept.get(config.path);
    if (!own) continue;
    holding.set(config.path, own);
    if (isBuild && edited.some((name) => own.map.fileNames.has(name))) break;
  }
  return holding;
}

export async function withCache(
  start: Start,
  request: string,
  check: (workspace: Workspace, reviews: Reviews) => Outcome,
): Promise<Outcome> {
  const file = new CacheFile<Cached>(start);
  const cached = file.read();
  const now = cached?.inputs.map(reread) ?? [];
  const changes = now.filter(({ answer }, i) => answer !== cached?.inputs[i]?.answer);
  if (cached?.request === request && changes.length === 0) return cached.outcome;

  const edited = cached && editedFiles(changes);
  // What is kept rests on inputs that this run may not read again.
  const inputs = new Inputs(undefined, edited ? now : []);
  const checkFrom = (earlier: (workspace: Workspace) => Cached["kept"] | undefined): Promise<Answered> =>
    recordingIn(inputs, () =>
      inWorkspace(start, (workspace) => {
        const reviews = new Reviews(start.root, earlier(workspace));
        const outcome = check(workspace, reviews);
        const mappedSources = [...new Set([...(edited ? cached.mappedSources : []), ...workspace.mappedSources])];
        return { outcome, kept: reviews.data, mappedSources, mayDiffer: reviews.mayDiffer };
      }),
    );
  const first = await checkFrom((workspace) => edited && stillKept(cached, edited, workspace));
  const { outcome, kept, mappedSources } = first.mayDiffer ? await checkFrom(() => undefined) : first;
  // A file that was saved during the run may have been read with either text.
  if (inputs.all.some(hasChanged)) return outcome;
  const failure = file.write({ request, outcome, kept, mappedSources, inputs: inputs.all });
  if (failure === undefined) return outcome;
  return { ...outcome, notes: (outcome.notes ?? "") + note(`The cache could not be written (${failure}).`) };
}
