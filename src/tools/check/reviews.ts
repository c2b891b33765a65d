/** What was found in each file, kept from one check to the next for as long as no edit can have changed it. */
import type * as TS from "typescript";
import { memo } from "../../support/memo.js";
import { absolutePath } from "../../support/paths.js";
import type { Finding } from "../analysis/findings.js";
import { programKeyOf } from "../analysis/program-key.js";
import { affectedByEdits } from "../analysis/program/changes/affected.js";
import { type ModuleMap, moduleMapOf } from "../analysis/program/changes/module-map.js";
import { askedOf, nothingAsked } from "../analysis/program/project-index.js";
import type { Problem, Project } from "../compiler/checker.js";
import type { Part } from "../workspace/workspace.js";
import { type Outline, outlineIn } from "./baseline/outlines.js";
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

/** All that is kept of one project. */
class Kept {
  readonly files = new Map<string, KeptOfFile>();
  /** What those answers have asked of the whole program. */
  readonly asked = nothingAsked();
  typeErrors: readonly Problem[] | undefined;
  /** The files that `typeErrors` no longer holds for. */
  readonly unchecked = new Set<string>();

  constructor(
    public map: ModuleMap,
    readonly key: string,
    readonly outsideChanges: number,
  ) {}

  /** Forgets what the edits that led to `map` affect. False if that may be anything. */
  moveTo(map: ModuleMap, root: string): boolean {
    const { files } = affectedByEdits(this.map, map, this.asked);
    if (!files || this.typeErrors?.some(({ fileName }) => fileName === undefined)) return false;
    // The lines of a trace move with any edit above them.
    const isMoved = ({ traces, fingerprint }: Finding): boolean =>
      [...traces.flat(), ...(fingerprint?.errors.flatMap(({ origin }) => origin ?? []) ?? [])].some(({ file }) =>
        files.has(absolutePath(root, file)),
      );
    for (const [fileName, { findings = [] }] of this.files)
      if (files.has(fileName) || findings.some(isMoved)) this.files.delete(fileName);
    for (const fileName of files) this.unchecked.add(fileName);
    this.map = map;
    return true;
  }

  /** TypeScript 7 says that some syntax needs a type which `lib` lacks only when it checks the whole program. */
  private mayLackGlobalType({ fileNames }: Project): boolean {
    const hasUsing = (fileName: string): boolean =>
      /\busing\s+[\w$]+\s*(?:[=:]|of\b)/.test(this.map.modules.get(fileName)?.text ?? "");
    return !fileNames.some((name) => name.endsWith("/lib.es2020.d.ts")) || [...this.unchecked].some(hasUsing);
  }

  typeErrorsOf(project: Project): Problem[] {
    if (this.mayLackGlobalType(project)) this.typeErrors = undefined;
    const holding = this.typeErrors?.filter(({ fileName = "" }) => !this.unchecked.has(fileName));
    this.typeErrors = holding
      ? [...holding, ...project.errorsIn("types", [...this.unchecked])]
      : project.errorsOf("types");
    this.unchecked.clear();
    return [...this.typeErrors];
  }
}

/** The same as plain data, for a later process. */
export type KeptData = Pick<Kept, "map" | "key" | "files" | "asked" | "typeErrors" | "unchecked">;

export class Reviews {
  private readonly kept = new Map<string, Kept>();

  /** `earlier` has what an earlier process kept, by tsconfig. */
  constructor(
    private readonly root: string,
    earlier: ReadonlyMap<string, KeptData> = new Map(),
  ) {
    for (const [path, data] of earlier) this.kept.set(path, Object.assign(new Kept(data.map, data.key, 0), data));
  }

  get data(): ReadonlyMap<string, KeptData> {
    return this.kept;
  }

  of({ project, files, outsideChanges }: Part): Review {
    const kept = this.keptFor(project, outsideChanges);
    const recordOf = memo((_: string): KeptOfFile => ({ records: {} }), kept.files);
    const errorsOf: Project["errorsOf"] = (stage) =>
      stage === "types" ? kept.typeErrorsOf(project) : project.errorsOf(stage);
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
    const known = this.kept.get(project.configPath);
    if (!known) project.startTypeCheck();
    const isLasting = known?.outsideChanges === outsideChanges;
    const [map, key] = [moduleMapOf(project, isLasting ? known.map : undefined), programKeyOf(project.checker)];
    if (isLasting && known.key === key && known.moveTo(map, this.root)) return known;
    project.startTypeCheck();
    const kept = new Kept(map, key, outsideChanges);
    this.kept.set(project.configPath, kept);
    return kept;
  }
}
