/** A check of a project that takes from the last one whatever still holds. */
import type * as TS from "typescript";
import { memo } from "../../support/memo.js";
import { graphOf } from "../../support/read-graph.js";
import { readingInto, Reads } from "../../support/reads.js";
import type { Finding } from "../analysis/findings.js";
import { isStrained } from "../analysis/flow/ask.js";
import { programKeyOf } from "../analysis/program-key.js";
import { type ModuleMap, moduleMapOf } from "../analysis/program/changes/module-map.js";
import type { Problem, Project } from "../compiler/checker.js";
import type { Part } from "../workspace/workspace.js";
import { type Outline, outlineIn } from "./baseline/outlines.js";
import { type KeptAnswers, answersSince, type KeptOfFile, noAnswers } from "./kept-answers.js";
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

/** All that is kept of one project, as plain data. */
export interface Kept extends KeptAnswers {
  readonly map: ModuleMap;
  readonly key: string;
  readonly outsideChanges: number;
  typeErrors: readonly Problem[] | undefined;
  readonly sortsUnions: boolean;
}

export class Reviews {
  private readonly kept = new Map<string, Kept>();
  /** Whether the analysis came near its limits with only some files to look at. A cold run may then answer otherwise. */
  mayDiffer = false;

  /**
   * `earlier` has what an earlier process kept, by tsconfig. A run that starts from it must print what a cold one prints. So
   * where any file may decide the order of a union, and with it a message or an error's type, nothing is taken over.
   */
  constructor(
    private readonly root: string,
    earlier: ReadonlyMap<string, Kept> = new Map(),
  ) {
    for (const [path, kept] of earlier) if (kept.sortsUnions) this.kept.set(path, { ...kept, outsideChanges: 0 });
  }

  get data(): ReadonlyMap<string, Kept> {
    return this.kept;
  }

  of({ project, files, outsideChanges }: Part): Review {
    const kept = this.keptFor(project, outsideChanges);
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
        const answers = dependsOnOrder ? noAnswers() : { graphs: [...kept.graphs, graphOf(reads)] };
        this.kept.set(project.configPath, { ...kept, ...answers });
      },
    };
  }

  private keptFor(project: Project, outsideChanges: number): Kept {
    const earlier = this.kept.get(project.configPath);
    const known = earlier?.outsideChanges === outsideChanges ? earlier : undefined;
    if (!known) project.startTypeCheck();
    const map = moduleMapOf(project, known?.map);
    // Even a fixed order of unions goes by that of the files.
    const inOrder = known && [...known.map.fileNames].join() === [...map.fileNames].join() ? known : undefined;
    const typeErrors = inOrder && typeErrorsSince(inOrder, project, map);
    if (!typeErrors) project.startTypeCheck();
    const key = programKeyOf(project.checker);
    const answers = inOrder?.key === key ? answersSince(inOrder, project, map, this.root) : noAnswers();
    return { map, key, outsideChanges, typeErrors, sortsUnions: project.sortsUnions, ...answers };
  }
}
