/** What the analysis found in each file, kept from one check to the next for as long as no edit can have changed it. */
import { memo } from "../../support/memo.js";
import { absolutePath } from "../../support/paths.js";
import { type ReadGraph, reachOf } from "../../support/read-graph.js";
import type { Finding } from "../analysis/findings.js";
import { affectedByEdits } from "../analysis/program/changes/affected.js";
import { changedLookups } from "../analysis/program/changes/changed-lookups.js";
import { holdsIn } from "../analysis/program/changes/claims.js";
import type { ModuleMap } from "../analysis/program/changes/module-map.js";
import type { Project } from "../compiler/checker.js";
import type { Outline } from "./baseline/outlines.js";
import type { View } from "./lock/entries.js";
import type { FileRecords } from "./lock/records.js";

export interface KeptOfFile {
  findings?: readonly Finding[];
  haveFingerprints?: boolean;
  outline?: Outline | undefined;
  records: Partial<Record<View, FileRecords>>;
}

export interface KeptAnswers {
  readonly files: Map<string, KeptOfFile>;
  /** What each file's answers have looked up in the program. Every run that found some of them has a graph. */
  readonly graphs: readonly ReadGraph[];
}

export const noAnswers = (): KeptAnswers => ({ files: new Map(), graphs: [] });

/** Those of the `earlier` answers that still hold in `project`, whose files are `map`. */
export function answersSince(
  earlier: KeptAnswers & { readonly map: ModuleMap },
  project: Project,
  map: ModuleMap,
  root: string,
): KeptAnswers {
  const { files: affected, pieces } = affectedByEdits(earlier.map, map);
  if (!affected) return noAnswers();
  const [changed, holds] = [changedLookups(affected, pieces), memo((claim: string) => holdsIn(project, claim))];
  const reaches = earlier.graphs.map((graph) => ({ graph, ...reachOf(graph, changed, holds) }));
  const due = new Set([...affected, ...reaches.flatMap(({ readers }) => readers)]);
  // The lines of a trace move with any edit above them.
  const isMoved = ({ traces, fingerprint }: Finding): boolean =>
    [...traces.flat(), ...(fingerprint?.errors.flatMap(({ origin }) => origin ?? []) ?? [])].some(({ file }) =>
      affected.has(absolutePath(root, file)),
    );
  const files = new Map(
    [...earlier.files].filter(([name, { findings }]) => !due.has(name) && !findings?.some(isMoved)),
  );
  const graphs = reaches.flatMap(({ graph, doubted }) => {
    const readers = new Map([...graph.readers].filter(([name]) => files.has(name)));
    return readers.size > 0 ? { ...graph, readers, doubted } : [];
  });
  return { files, graphs };
}
