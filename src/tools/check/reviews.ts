/** What was found in each file, kept from one check to the next for as long as no edit can have changed it. */
import type * as TS from "typescript";
import { memo } from "../../support/memo.js";
import { absolutePath } from "../../support/paths.js";
import { afterChange, graphOf, type ReadGraph } from "../../support/read-graph.js";
import { readingInto, Reads } from "../../support/reads.js";
import type { Finding } from "../analysis/findings.js";
import { isStrained } from "../analysis/flow/ask.js";
import { programKeyOf } from "../analysis/program-key.js";
import { affectedByEdits } from "../analysis/program/changes/affected.js";
import { lookupsOf } from "../analysis/program/changes/changed-lookups.js";
import { holdsIn } from "../analysis/program/changes/claims.js";
import { type ModuleMap, moduleMapOf } from "../analysis/program/changes/module-map.js";
import type { Problem, Project } from "../compiler/checker.js";
import type { Part } from "../workspace/workspace.js";
import { type Outline, outlineIn } from "./baseline/outlines.js";
import { typeErrorsSince } from "./kept-type-errors.js";
import type { View } from "./lock/entries.js";
import type { FileRecords } from "./lock/records.js";

/** One look at one project. Each `find` is called only if there is no answer that still holds. */
export interface Review {
  readonly project: Project;
  /** The files that have no such answers. */
  readonly due: readonly TS.SourceFile[];
  findingsOf(file: TS.SourceFile, haveFingerprints: boolean, find: () => readonly Finding[]): readonly Finding[];
  readonly outlineOf: (fileName: string) => Outline | undefined;
  entryRecordsOf(file: TS.SourceFile, view: View, find: () => FileRecords): FileRecords;
  finish(): void;
}

export const freshReview = ({ project, files }: Part): Review => ({
  project,
  due: files,
  findingsOf: (_file, _haveFingerprints, find) => find(),
  outlineOf: (fileName) => outlineIn(project, fileName),
  entryRecordsOf: (_file, _view, find) => find(),
  finish: () => undefined,
});

/** `project`, with its errors from elsewhere. */
export const withErrors = (project: Project, own: Partial<Pick<Project, "errorsOf" | "emit">>): Project =>
  Object.assign(Object.create(project) as Project, { startTypeCheck: () => undefined }, own);

interface KeptOfFile {
  findings?: readonly Finding[];
  haveFingerprints?: boolean;
  outline?: Outline | undefined;
  records: Partial<Record<View, FileRecords>>;
}

/** All that is kept of one project, as plain data. */
export interface Kept {
  readonly map: ModuleMap;
  readonly key: string;
  readonly outsideChanges: number;
  readonly files: Map<string, KeptOfFile>;
  /** What each file's answers have looked up in the program. Every run that found some of them has a graph. */
  readonly lookups: readonly ReadGraph[];
  typeErrors: readonly Problem[] | undefined;
  readonly hasFixedOrder: boolean;
}

type Answers = Pick<Kept, "files" | "lookups">;

const noAnswers = (): Answers => ({ files: new Map(), lookups: [] });

/** Those of the `known` answers that the edits which led to `map` cannot have changed. */
function answersAfter(known: Kept, project: Project, map: ModuleMap, root: string): Answers {
  const { files, pieces } = affectedByEdits(known.map, map);
  if (!files) return noAnswers();
  const [changed, holds] = [new Set(pieces.flatMap(lookupsOf)), memo((claim: string) => holdsIn(project, claim))];
  const graphs = known.lookups.map((graph) => afterChange(graph, changed, holds));
  const isReached = (name: string): boolean =>
    files.has(name) || known.lookups.some(({ readers }, i) => readers.has(name) && !graphs[i]?.readers.has(name));
  // The lines of a trace move with any edit above them.
  const isMoved = ({ traces, fingerprint }: Finding): boolean =>
    [...traces.flat(), ...(fingerprint?.errors.flatMap(({ origin }) => origin ?? []) ?? [])].some(({ file }) =>
      files.has(absolutePath(root, file)),
    );
  const holding = new Map(
    [...known.files].filter(([name, { findings = [] }]) => !isReached(name) && !findings.some(isMoved)),
  );
  const lookups = graphs
    .map((graph) => ({ ...graph, readers: new Map([...graph.readers].filter(([name]) => holding.has(name))) }))
    .filter(({ readers }) => readers.size > 0);
  return { files: holding, lookups };
}

export class Reviews {
  private readonly kept = new Map<string, Kept>();
  /** Whether the analysis came near its limits with only some files to look at. A cold run may then answer otherwise. */
  mayDiffer = false;

  /**
   * `earlier` has what an earlier process kept, by tsconfig. A run that starts from it must print what a cold one prints. So
   * where any file may decide the order of a union, and with it a message or an inferred type, all types are checked again.
   */
  constructor(
    private readonly root: string,
    earlier: ReadonlyMap<string, Kept> = new Map(),
  ) {
    for (const [path, kept] of earlier)
      this.kept.set(path, { ...kept, outsideChanges: 0, typeErrors: kept.hasFixedOrder ? kept.typeErrors : undefined });
  }

  get data(): ReadonlyMap<string, Kept> {
    return this.kept;
  }

  of({ project, files, outsideChanges }: Part): Review {
    const kept = this.keptFor(project, outsideChanges);
    // A review that breaks off leaves answers whose lookups are not known.
    this.kept.delete(project.configPath);
    const recordOf = memo((_: string): KeptOfFile => ({ records: {} }), kept.files);
    const reads = new Map<string, Reads>();
    const readsOf = memo((_: string) => new Reads(), reads);
    const errorsOf: Project["errorsOf"] = (stage) =>
      stage === "types" ? [...(kept.typeErrors ??= project.errorsOf(stage))] : project.errorsOf(stage);
    const isPartial = kept.files.size > 0;
    return {
      project: withErrors(project, { errorsOf }),
      due: files.filter(({ fileName }) => !kept.files.has(fileName)),
      findingsOf({ fileName }, haveFingerprints, find) {
        const record = recordOf(fileName);
        if (record.haveFingerprints !== haveFingerprints)
          Object.assign(record, { findings: readingInto(readsOf(fileName), find), haveFingerprints });
        return record.findings ?? [];
      },
      outlineOf: (fileName) => (recordOf(fileName).outline ??= outlineIn(project, fileName)),
      entryRecordsOf: ({ fileName }, view, find) =>
        (recordOf(fileName).records[view] ??= readingInto(readsOf(fileName), find)),
      finish: () => {
        const dependsOnOrder = isStrained(project.checker);
        this.mayDiffer ||= dependsOnOrder && isPartial;
        const answers = dependsOnOrder ? noAnswers() : { lookups: [...kept.lookups, graphOf(reads)] };
        this.kept.set(project.configPath, { ...kept, ...answers });
      },
    };
  }

  private keptFor(project: Project, outsideChanges: number): Kept {
    const earlier = this.kept.get(project.configPath);
    const known = earlier?.outsideChanges === outsideChanges ? earlier : undefined;
    if (!known) project.startTypeCheck();
    const map = moduleMapOf(project, known?.map);
    const typeErrors = known && typeErrorsSince(known, project, map);
    if (!typeErrors) project.startTypeCheck();
    const key = programKeyOf(project.checker);
    const answers = known?.key === key ? answersAfter(known, project, map, this.root) : noAnswers();
    const kept = { map, key, outsideChanges, typeErrors, hasFixedOrder: project.hasFixedOrder, ...answers };
    this.kept.set(project.configPath, kept);
    return kept;
  }
}
