/** A quick fix, in the form that the editor has said that it takes. */
import {
  type ClientCapabilities,
  type CodeAction,
  CodeActionKind,
  type Command,
  type Diagnostic,
  type WorkspaceEdit,
} from "vscode-languageserver";
import { inert } from "../../support/inert.js";
import type { Action } from "./answers.js";
import type { UriOf } from "./presentation.js";

/** For an editor that takes no code action with an edit in it. Its one argument is the edit. */
export const APPLY_FIX = "canfail.applyFix";

export const takesLiterals = ({ textDocument }: ClientCapabilities): boolean =>
  textDocument?.codeAction?.codeActionLiteralSupport !== undefined;

export interface Editor {
  readonly capabilities: ClientCapabilities;
  readonly uriOf: UriOf;
  readonly versionOf: (uri: string) => number | undefined;
}

/** With versions where the editor takes them, so that it refuses an edit to a text that has changed since. */
function workspaceEdit({ capabilities, uriOf, versionOf }: Editor, edits: Action["edits"]): WorkspaceEdit {
  const byUri = [...edits].map(([fileName, own]) => [uriOf(fileName), own.slice()] as const);
  if (!capabilities.workspace?.workspaceEdit?.documentChanges) return { changes: Object.fromEntries(byUri) };
  return {
    documentChanges: byUri.map(([uri, own]) => ({
      textDocument: { uri, version: versionOf(uri) ?? null },
      edits: own,
    })),
  };
}

export function offerOf(editor: Editor, action: Action, diagnostic: Diagnostic): CodeAction | Command {
  const [title, edit] = [inert(action.title), workspaceEdit(editor, action.edits)];
  return takesLiterals(editor.capabilities)
    ? { title, kind: CodeActionKind.QuickFix, diagnostics: [diagnostic], edit }
    : { title, command: APPLY_FIX, arguments: [edit] };
}
