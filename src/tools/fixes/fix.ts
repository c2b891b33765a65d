/** A fix is data, so that the command and an editor can offer the same ones. */
import type { Edit } from "../migrate/edits.js";

export interface FileEdit extends Edit {
  readonly fileName: string;
}

export interface Fix {
  readonly title: string;
  readonly edits: readonly FileEdit[];
}

/** Each edit once: two fixes may need the same import. */
export const distinctEdits = (fixes: readonly Fix[]): FileEdit[] => [
  ...new Map(fixes.flatMap(({ edits }) => edits).map((edit) => [JSON.stringify(edit), edit])).values(),
];
