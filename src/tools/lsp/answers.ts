/** The answers about one file, with positions as the protocol counts them. */
import type * as TS from "typescript";
import type { Position, Range, TextEdit } from "vscode-languageserver";
import { memo } from "../../support/memo.js";
import { absolutePath } from "../../support/paths.js";
import { effectsAt, type Named } from "../analysis/entries/at-name.js";
import { inferredEffectsIn } from "../analysis/entries/inferred.js";
import type { Finding, Step } from "../analysis/findings.js";
import { checkFile } from "../check/check.js";
import { quickFixesFor } from "../check/fixing/quick-fixes.js";
import { settingsOf, throwOptionsOf } from "../check/settings.js";
import type { Project } from "../compiler/checker.js";
import type { LiveWorkspace } from "../workspace/live.js";
import type { Planned } from "../workspace/plan.js";
import { editsBetween, Lines, overlaps } from "./positions.js";

export interface Spot {
  readonly fileName: string;
  /** The path that a reader is shown. */
  readonly shown: string;
  readonly range: Range;
  readonly text: string;
}

export interface Marked extends Pick<Finding, "rule" | "severity" | "message" | "advice"> {
  readonly range: Range;
  readonly trace: readonly Spot[];
}

export interface Hint {
  readonly position: Position;
  readonly effects: readonly string[];
}

export interface Spotted {
  readonly effect: string;
  readonly places: readonly Spot[];
}

export interface Hovered {
  readonly name: string;
  readonly range: Range;
  readonly effects: readonly Spotted[] | undefined;
  readonly throws: readonly Spotted[];
  readonly isCatch: boolean;
}

export interface Action {
  readonly title: string;
  readonly marked: Marked;
  readonly edits: ReadonlyMap<string, readonly TextEdit[]>;
}

export class Answers {
  private readonly linesOf = memo((fileName: string) => new Lines(this.workspace.textOf(fileName)));

  /** `home` owns the file. */
  constructor(
    private readonly workspace: LiveWorkspace,
    private readonly home: Planned,
    private readonly fileName: string,
  ) {}

  diagnostics(): Marked[] {
    return this.findings().map((finding) => this.marked(finding));
  }

  hints(range: Range): Hint[] {
    return this.inFile(({ checker }, file) => inferredEffectsIn(checker, file), [])
      .map(({ position, effects }) => ({ position: this.linesOf(this.fileName).positionAt(position), effects }))
      .filter(({ position }) => overlaps(range, { start: position, end: position }));
  }

  hover(position: Position): Hovered | undefined {
    const lines = this.linesOf(this.fileName);
    const options = throwOptionsOf(settingsOf(this.workspace.root)(this.fileName));
    const named = this.inFile(
      ({ checker }, file) => effectsAt(checker, this.workspace.root, file, lines.offsetAt(position), options),
      undefined,
    );
    if (!named) return undefined;
    const range = { start: lines.positionAt(named.start), end: lines.positionAt(named.end) };
    // The types of a call that does not compile may have lost its errors.
    const isInDoubt = named.effects?.length === 0 && this.hasTypeErrorInCall(named);
    if (isInDoubt && named.throws.length === 0) return undefined;
    const spotted = ({ effect, places }: Named["throws"][number]): Spotted => ({
      effect,
      places: places.map((step) => this.spot(step)),
    });
    return {
      name: named.name,
      range,
      effects: isInDoubt ? undefined : named.effects?.map(spotted),
      throws: named.throws.map(spotted),
      isCatch: named.isCatch,
    };
  }

  fixes(range: Range): Action[] {
    const { workspace } = this;
    return this.findings().flatMap((finding) => {
      const marked = this.marked(finding);
      const fixes = overlaps(range, marked.range) ? quickFixesFor(workspace, this.home, this.fileName, finding) : [];
      return fixes.map(({ title, files }) => ({
        title,
        marked,
        edits: new Map([...files].map(([name, text]) => [name, editsBetween(workspace.textOf(name), text)])),
      }));
    });
  }

  /** What is said of a half-typed file would be the echo of its syntax error, which the editor shows by itself. */
  private inFile<T>(find: (project: Project, file: TS.SourceFile) => T, nothing: T): T {
    const project = this.workspace.open(this.home);
    const file = project.fileNamed(this.fileName);
    return file && project.errorsIn("syntax", [this.fileName]).length === 0 ? find(project, file) : nothing;
  }

  private hasTypeErrorInCall({ start, callEnd }: Named): boolean {
    const errors = this.inFile((project) => project.errorsIn("types", [this.fileName]), []);
    return callEnd !== undefined && errors.some((error) => error.start < callEnd && start < error.end);
  }

  private findings(): Finding[] {
    return this.inFile((project, file) => checkFile(this.workspace, project, file), []).filter(
      ({ rule }) => rule !== "typescript",
    );
  }

  private marked(finding: Finding): Marked {
    const { rule, severity, message, advice, traces } = finding;
    const range = this.linesOf(this.fileName).rangeOf(finding, finding.end);
    return {
      rule,
      severity,
      message,
      ...(advice !== undefined && { advice }),
      range,
      trace: traces.flat().map((step) => this.spot(step)),
    };
  }

  private spot(step: Step): Spot {
    const fileName = absolutePath(this.workspace.root, step.file);
    return { fileName, shown: step.file, range: this.linesOf(fileName).rangeOf(step), text: step.text };
  }
}
