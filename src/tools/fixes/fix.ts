/** A fix is data, so that the command and an editor can offer the same ones. */
import type * as TS from "typescript";
import { applyEdits, type Edit } from "../editing/edits.js";

export interface FileEdit extends Edit {
  readonly fileName: string;
}

export interface Fix {
  readonly title: string;
  readonly edits: readonly FileEdit[];
}

export const inFile = (node: TS.Node, edit: Edit): FileEdit => ({ ...edit, fileName: node.getSourceFile().fileName });

/** The new text of each file that `edits` change. */
export const applied = (edits: readonly FileEdit[], textOf: (fileName: string) => string): Map<string, string> =>
  new Map(
    [...new Set(edits.map(({ fileName }) => fileName))].map((fileName) => [
      fileName,
      applyEdits(
        textOf(fileName),
        edits.filter((edit) => edit.fileName === fileName),
      ),
    ]),
  );

/** Each edit once: two fixes may need the same import. */
export const distinctEdits = (fixes: readonly Pick<Fix, "edits">[]): FileEdit[] => [
  ...new Map(fixes.flatMap(({ edits }) => edits).map((edit) => [JSON.stringify(edit), edit])).values(),
];
