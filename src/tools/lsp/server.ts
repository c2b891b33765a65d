/** The language server: the editor's documents and requests on one side, and the analyst on the other. */
import {
  type ClientCapabilities,
  type CodeAction,
  CodeActionKind,
  type CodeActionParams,
  type Command,
  type Connection,
  type Diagnostic,
  type InitializeParams,
  type InitializeResult,
  LSPErrorCodes,
  MarkupKind,
  MessageType,
  ResponseError,
  ShowMessageNotification,
  TextDocuments,
  TextDocumentSyncKind,
  type WorkspaceEdit,
  type CancellationToken,
} from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";
import { inert } from "../../support/inert.js";
import { memo } from "../../support/memo.js";
import { isInside } from "../../support/paths.js";
import { VERSION } from "../../support/version.js";
import { Analyst } from "./analyst.js";
import type { Marked } from "./answers.js";
import { fileNameOf, isScript, mayUseCanfail, realPathAt, uriOf } from "./files.js";
import { APPLY_FIX, offerOf, takesLiterals } from "./fix-offers.js";
import type { Questions, Request } from "./messages.js";
import { toDiagnostic, toHover, toInlayHint } from "./presentation.js";

/** A save or a checkout comes as several events, and a paste as several edits. */
const QUIET_MILLISECONDS = 20;

/** The `initializationOptions`. */
interface Options {
  /** The editor has a server for each folder, and sends each the open files of all. Each answers for its own. */
  readonly sendsEveryDocument?: boolean;
}

export class Server {
  private readonly documents = new TextDocuments(TextDocument);
  private readonly analyst = new Analyst({
    changed: () => {
      this.changed();
    },
    notice: (sentence) => {
      this.say(sentence);
    },
  });
  private capabilities: ClientCapabilities = {};
  private options: Options = {};
  private folders: string[] = [];
  /** It grows with each change. An answer that was begun under an earlier one is stale. */
  private generation = 0;
  /** The open documents, the last one edited first. */
  private order: string[] = [];
  private timer: NodeJS.Timeout | undefined;
  /** What was last said to be wrong for each document, so that it is said once. */
  private readonly problems = new Map<string, string>();

  /** `project` is the value of `--project`. */
  constructor(
    private readonly connection: Connection,
    private readonly project: string | undefined,
  ) {}

  listen(): void {
    const { connection, documents } = this;
    connection.onInitialize((params) => this.initialize(params));
    connection.onInitialized(() => {
      if (!this.capabilities.workspace?.workspaceFolders) return;
      connection.workspace.onDidChangeWorkspaceFolders(({ added, removed }) => {
        this.folders = [
          ...this.folders.filter((uri) => !removed.some((one) => one.uri === uri)),
          ...added.map(({ uri }) => uri),
        ];
        this.changed();
      });
    });
    documents.onDidChangeContent(({ document: { uri } }) => {
      this.order = [uri, ...this.order.filter((one) => one !== uri)];
      this.changed();
    });
    // A file that was in no project, as it was on no disk, may now be.
    documents.onDidSave(() => {
      this.changed();
    });
    documents.onDidClose(({ document: { uri } }) => {
      this.order = this.order.filter((one) => one !== uri);
      this.problems.delete(uri);
      void connection.sendDiagnostics({ uri, diagnostics: [] });
      this.changed();
    });
    connection.languages.inlayHint.on(async ({ textDocument, range }, token) =>
      ((await this.answer("hints", textDocument.uri, range, token)) ?? []).map(toInlayHint),
    );
    connection.onHover(async ({ textDocument, position }, token) => {
      const hovered = await this.answer("hover", textDocument.uri, position, token);
      const formats = this.capabilities.textDocument?.hover?.contentFormat;
      return hovered ? toHover(hovered, this.uriOf, formats?.includes(MarkupKind.Markdown) ?? true) : null;
    });
    connection.onCodeAction((params, token) => this.codeActions(params, token));
    connection.onExecuteCommand(async ({ command, arguments: given }) => {
      if (command === APPLY_FIX) await this.applyFix(given?.[0] as WorkspaceEdit);
    });
    connection.onShutdown(() => {
      this.order = [];
      this.generation++;
    });
    documents.listen(connection);
    connection.listen();
  }

  private initialize({ capabilities, workspaceFolders, ...rest }: InitializeParams): InitializeResult {
    const { rootUri, initializationOptions } = rest as {
      rootUri?: string | null;
      initializationOptions?: Options | null;
    };
    this.options = initializationOptions ?? {};
    this.capabilities = capabilities;
    this.folders = workspaceFolders?.map(({ uri }) => uri) ?? (rootUri ? [rootUri] : []);
    return {
      serverInfo: { name: "canfail", version: VERSION },
      capabilities: {
        textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
        hoverProvider: true,
        inlayHintProvider: true,
        ...(takesLiterals(capabilities)
          ? { codeActionProvider: { codeActionKinds: [CodeActionKind.QuickFix] } }
          : { codeActionProvider: true, executeCommandProvider: { commands: [APPLY_FIX] } }),
        workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
      },
    };
  }

  private readonly uriOf = (fileName: string): string => uriOf(fileName, [...this.order, ...this.folders]);

  private say(sentence: string): void {
    void this.connection.sendNotification(ShowMessageNotification.type, {
      type: MessageType.Warning,
      message: `canfail: ${inert(sentence)}`,
    });
  }

  private changed(): void {
    this.generation++;
    clearTimeout(this.timer);
    this.timer = setTimeout(() => void this.publishAll(), QUIET_MILLISECONDS);
  }

  /** An edit to one file may change the findings of any. A later change starts over. */
  private async publishAll(): Promise<void> {
    const { generation } = this;
    for (const uri of this.order) {
      const reply = await this.analyst.ask(() =>
        generation === this.generation ? this.request("diagnostics", uri, null) : undefined,
      );
      const document = this.documents.get(uri);
      if (generation !== this.generation || !document) return;
      this.note(uri, reply?.problem);
      if (reply && !reply.answer && reply.problem === undefined)
        this.logOnce(`${uri} is in no tsconfig, so it is not checked.`);
      const diagnostics = (reply?.answer ?? []).map((marked) => this.diagnosticOf(marked));
      void this.connection.sendDiagnostics({ uri, version: document.version, diagnostics });
    }
    // A client that has gone, or declines, loses nothing but a refresh.
    if (this.capabilities.workspace?.inlayHint?.refreshSupport)
      this.connection.languages.inlayHint.refresh().catch(() => undefined);
  }

  private readonly logOnce = memo((sentence: string) => {
    this.connection.console.info(inert(sentence));
    return true;
  });

  private note(uri: string, problem: string | undefined): void {
    if (problem !== undefined && ![...this.problems.values()].includes(problem)) this.say(problem);
    if (problem === undefined) this.problems.delete(uri);
    else this.problems.set(uri, problem);
  }

  private request<Kind extends keyof Questions>(
    kind: Kind,
    uri: string,
    given: Questions[Kind]["given"],
  ): Request<Kind> | undefined {
    const fileName = fileNameOf(uri);
    if (fileName === undefined || !this.documents.get(uri) || !mayUseCanfail(fileName)) return undefined;
    const folder = this.folderOf(fileName);
    if (folder === undefined && this.options.sendsEveryDocument) return undefined;
    const unsaved = new Map<string, string>();
    // A file behind a link may be in a program under either name.
    for (const document of this.documents.all())
      for (const name of [realPathAt(document.uri), fileNameOf(document.uri)])
        if (name !== undefined && isScript(name)) unsaved.set(name, document.getText());
    return { kind, given, fileName, project: this.project, folder, unsaved };
  }

  /** Asks until no other file has changed in the meantime. If this one has, the question is about a text that is gone. */
  private async answer<Kind extends keyof Questions>(
    kind: Kind,
    uri: string,
    given: Questions[Kind]["given"],
    token: CancellationToken,
  ): Promise<Questions[Kind]["answer"] | undefined> {
    const version = this.documents.get(uri)?.version;
    const isWanted = (): boolean => !token.isCancellationRequested && this.documents.get(uri)?.version === version;
    while (isWanted()) {
      const { generation } = this;
      const reply = await this.analyst.ask(() => (isWanted() ? this.request(kind, uri, given) : undefined));
      if (generation !== this.generation || !isWanted()) continue;
      if (reply?.problem !== undefined) this.note(uri, reply.problem);
      return reply?.answer;
    }
    throw new ResponseError(
      token.isCancellationRequested ? LSPErrorCodes.RequestCancelled : LSPErrorCodes.ContentModified,
      "The answer would be stale.",
    );
  }

  private async codeActions(
    { textDocument, range, context }: CodeActionParams,
    token: CancellationToken,
  ): Promise<(CodeAction | Command)[]> {
    const isWanted = context.only?.some((kind) => kind === CodeActionKind.QuickFix || kind === CodeActionKind.Empty);
    if (isWanted === false) return [];
    const { capabilities, uriOf, documents } = this;
    const editor = { capabilities, uriOf, versionOf: (uri: string) => documents.get(uri)?.version };
    const actions = (await this.answer("fixes", textDocument.uri, range, token)) ?? [];
    return actions
      .filter(({ edits }) => [...edits.keys()].every((fileName) => this.knowsTextOf(fileName)))
      .map((action) => offerOf(editor, action, this.diagnosticOf(action.marked)));
  }

  private async applyFix(edit: WorkspaceEdit): Promise<void> {
    const { applied, failureReason = "" } = await this.connection.workspace.applyEdit(edit);
    if (!applied)
      throw new ResponseError(LSPErrorCodes.RequestFailed, `The editor did not apply the fix. ${failureReason}`.trim());
  }

  /** An editor may keep the files outside a server's folders from it, unsaved lines and all. An edit would then land on the wrong line. */
  private knowsTextOf(fileName: string): boolean {
    if (this.options.sendsEveryDocument || this.folders.length === 0) return true;
    return this.documents.get(this.uriOf(fileName)) !== undefined || this.folderOf(fileName) !== undefined;
  }

  private folderOf(fileName: string): string | undefined {
    return this.folders.flatMap((uri) => realPathAt(uri) ?? []).find((folder) => isInside(folder, fileName));
  }

  private diagnosticOf(marked: Marked): Diagnostic {
    const takesRelated = this.capabilities.textDocument?.publishDiagnostics?.relatedInformation;
    return toDiagnostic(marked, takesRelated ? this.uriOf : undefined);
  }
}
