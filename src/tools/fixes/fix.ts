/** A fix is data, so that the command and an editor can offer the same ones. */
import type * as TS from "typescript";
import { applyEdits, type Edit } from "../editing/edits.js";
import { merged } from "../editing/lists.js";

export interface FileEdit extends Edit {
  readonly fileName: string;
  /** The name that it brings into its file, and the module that this comes from. */
  readonly imports?: { readonly name: string; readonly specifier: string };
  /** The declaration that it exports. */
  readonly exports?: { readonly name: string; readonly line: number; readonly column: number };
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

export const distinctEdits = (fixes: readonly Pick<Fix, "edits">[]): FileEdit[] =>
  merged(
    fixes.flatMap(({ edits }) => edits),
    ({ fileName }) => fileName,
  );

/** Code to write in a file, and the edits that make it mean what it should. */
export interface Written {
  readonly text: string;
  readonly edits: readonly FileEdit[];
}

/** The fixes that can be made together. Of two that replace the same text, or import two things by one name, the second waits. */
export function compatible<One extends Pick<Fix, "edits">>(fixes: readonly One[]): One[] {
  const claimed = new Map<string, string>();
  return fixes.filter(({ edits }) => {
    const claims = edits.flatMap(({ fileName, start, end, imports }): [string, string][] => {
      if (imports) return [[`${fileName} ${imports.name}`, imports.specifier]];
      return end > start ? [[`${fileName} ${start}`, JSON.stringify(edits)]] : [];
    });
    if (claims.some(([what, by]) => (claimed.get(what) ?? by) !== by)) return false;
    for (const claim of claims) claimed.set(...claim);
    return true;
  });
}
