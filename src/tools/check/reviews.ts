/** What was found in each file, kept from one check to the next for as long as no edit can have changed it. */
import type * as TS from "typescript";
import { memo } from "../../support/memo.js";
import { absolutePath } from "../../support/paths.js";
import type { Finding } from "../analysis/findings.js";
import { programKeyOf } from "../analysis/program-key.js";
import { affectedByEdits } from "../analysis/program/changes/affected.js";
import { type ModuleMap, moduleMapOf } from "../analysis/program/changes/module-map.js";
import { type Asked, askedOf, nothingAsked } from "../analysis/program/project-index.js";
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
  /** What those answers have asked of the whole program. */
  readonly asked: Asked;
  typeErrors: readonly Problem[] | undefined;
  readonly hasFixedOrder: boolean;
}

const noAnswers = (): Pick<Kept, "files" | "asked"> => ({ files: new Map(), asked: nothingAsked() });

/** Those of the `known` answers that the edits which led to `map` cannot have changed. */
function answersAfter(known: Kept, map: ModuleMap, root: string): Pick<Kept, "files" | "asked"> {
  const { files } = affectedByEdits(known.map, map, known.asked);
  if (!files) return noAnswers();
  // The lines of a trace move with any edit above them.
  const isMoved = ({ traces, fingerprint }: Finding): boolean =>
    [...traces.flat(), ...(fingerprint?.errors.flatMap(({ origin }) => origin ?? []) ?? [])].some(({ file }) =>
      files.has(absolutePath(root, file)),
    );
  const holding = [...known.files].filter(([name, { findings = [] }]) => !files.has(name) && !findings.some(isMoved));
  return { files: new Map(holding), asked: known.asked };
}

export class Reviews {
  private readonly kept = new Map<string, Kept>();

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
    const recordOf = memo((_: string): KeptOfFile => ({ records: {} }), kept.files);
    const errorsOf: Project["errorsOf"] = (stage) =>
      stage === "types" ? [...(kept.typeErrors ??= project.errorsOf(stage))] : project.errorsOf(stage);
    return {
      project: withErrors(project, { errorsOf }),
      due: files.filter(({ fileName }) => !kept.files.has(fileName)),
      findingsOf({ fileName }, haveFingerprints, find) {
        const record = recordOf(fileName);
        if (record.haveFingerprints !== haveFingerprints) Object.assign(record, { findings: find(), haveFingerprints });
        return record.findings ?? [];
      },
      outlineOf: (fileName) => (recordOf(fileName).outline ??= outlineIn(project, fileName)),
      entryRecordsOf: ({ fileName }, view, find) => (recordOf(fileName).records[view] ??= find()),
      finish() {
        for (const question of ["suppliers", "users", "ownUsers"] as const)
          for (const name of askedOf(project.checker)[question]) kept.asked[question].add(name);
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
    const answers = known?.key === key ? answersAfter(known, map, this.root) : noAnswers();
    const kept = { map, key, outsideChanges, typeErrors, hasFixedOrder: project.hasFixedOrder, ...answers };
    this.kept.set(project.configPath, kept);
    return kept;
  }
}
