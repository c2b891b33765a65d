/** What passes between the server's two threads. Files go by their real paths. */
import type { Position, Range } from "vscode-languageserver";
import type { Action, Hint, Hovered, Marked } from "./answers.js";

/** Each question about a file: what comes with it, and its answer. */
export interface Questions {
  diagnostics: { given: null; answer: Marked[] };
  hints: { given: Range; answer: Hint[] };
  hover: { given: Position; answer: Hovered | undefined };
  fixes: { given: Range; answer: Action[] };
}

export interface Request<Kind extends keyof Questions = keyof Questions> {
  readonly kind: Kind;
  readonly given: Questions[Kind]["given"];
  readonly fileName: string;
  /** Where to look for its project first: at `--project`, and in the editor's folder around it. */
  readonly project: string | undefined;
  readonly folder: string | undefined;
  /** The text of every open file. */
  readonly unsaved: ReadonlyMap<string, string>;
}

export type Reply =
  /** `problem` is why there is no answer, or no complete one. */
  | { readonly type: "answer"; readonly answer: unknown; readonly problem: string | undefined }
  | { readonly type: "changed" }
  | { readonly type: "notice"; readonly sentence: string };
