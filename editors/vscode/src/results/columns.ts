import {
  Disposable,
  EventEmitter,
  Hover,
  MarkdownString,
  type Position,
  Range,
  type TextDocument,
  type TextEditor,
  window,
  workspace,
} from "vscode";
import {
  InlayHintRefreshRequest,
  InlayHintRequest,
  type Middleware,
  State,
} from "vscode-languageclient/node";
import { COPY_COMMAND } from "../commands/copy-result.ts";
import type { Notes } from "../markdown/notes.ts";
import { describe } from "../problem.ts";
import type { SheetClient } from "../server/client.ts";
import type { Place } from "../server/requests.ts";
import { Column } from "./column.ts";
import { Pens } from "./pens.ts";
import type { Lines, Result } from "./rows.ts";

const FIGURE_SPACE = "&#8199;";

/** Gives each visible editor a column of results, in any document that the server has hints for. */
export class Columns {
  private readonly pens = new Pens();
  private readonly columns = new Map<TextEditor, Column>();
  private readonly listeners: Disposable;
  private readonly notes: Notes;
  private readonly changes = new EventEmitter<void>();
  private client: SheetClient | undefined;
  /** Fires when results may have changed without an edit. */
  readonly onDidChangeResults = this.changes.event;

  /** Keeps VS Code's own inlay hints away from a column, and gives a result its own hover. */
  readonly middleware: Middleware = {
    provideInlayHints: (document, range, token, next) =>
      wantsColumn(document) ? [] : next(document, range, token),
    provideHover: async (document, position, token, next) => {
      const links = this.copyLinks(document, position);
      if (links === undefined) {
        return next(document, position, token);
      }
      // With the cursor there, this may be the keyboard asking about the line's last word.
      const isAtCursor = window.activeTextEditor?.selection.active.isEqual(position);
      const hover = isAtCursor ? await next(document, position, token) : undefined;
      return new Hover([links, ...(hover?.contents ?? [])], new Range(position, position));
    },
  };

  constructor(notes: Notes) {
    this.notes = notes;
    this.listeners = Disposable.from(
      this.changes,
      notes.onDidFindNote(() => this.refresh()),
      window.onDidChangeVisibleTextEditors(() => this.update()),
      // A change of language reopens the document in the same editor.
      workspace.onDidOpenTextDocument(() => this.update()),
      window.onDidChangeTextEditorVisibleRanges(({ textEditor }) =>
        this.columns.get(textEditor)?.scrolled(),
      ),
      window.onDidChangeTextEditorOptions(({ textEditor }) =>
        this.columns.get(textEditor)?.refresh(),
      ),
      workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
        for (const column of contentChanges.length > 0 ? this.columnsOf(document) : []) {
          column.edited(contentChanges);
        }
      }),
      workspace.onDidChangeConfiguration((change) => {
        if (["mexpr.resultStyle", "editor"].some((each) => change.affectsConfiguration(each))) {
          this.refresh();
        }
      }),
    );
  }

  /** Takes results from a client that has just started, until it stops. */
  follow(client: SheetClient): void {
    this.client = undefined;
    this.update();
    this.client = client;
    client.onDidChangeState(() => this.update());
    client.onRequest(InlayHintRefreshRequest.type, () => this.refresh());
    this.update();
    this.changes.fire();
  }

  dispose(): void {
    this.listeners.dispose();
    this.client = undefined;
    this.update();
    this.pens.dispose();
  }

  private refresh(): void {
    this.update();
    this.changes.fire();
    for (const column of this.columns.values()) {
      column.refresh();
    }
    for (const { document } of window.visibleTextEditors) {
      this.hintProvider(document)?.onDidChangeInlayHints.fire();
    }
  }

  private update(): void {
    const editors = window.visibleTextEditors.filter(
      ({ document }) => this.hintProvider(document) !== undefined && wantsColumn(document),
    );
    for (const [editor, column] of this.columns) {
      if (!editors.includes(editor)) {
        column.dispose();
        this.columns.delete(editor);
      }
    }
    for (const editor of editors.filter((editor) => !this.columns.has(editor))) {
      const ask = (lines: Lines) => this.ask(editor.document, lines);
      this.columns.set(editor, new Column(editor, this.pens, ask));
    }
  }

  private hintProvider(document: TextDocument) {
    return this.client?.state === State.Running && this.notes.isSheet(document)
      ? this.client.getFeature(InlayHintRequest.method).getProvider(document)
      : undefined;
  }

  async ask(document: TextDocument, { first, last }: Lines) {
    const textDocument = { uri: document.uri.toString() };
    const end = { line: last, character: document.lineAt(last).text.length };
    const range = { start: { line: first, character: 0 }, end };
    try {
      return (await this.client?.sendRequest(InlayHintRequest.type, { textDocument, range })) ?? [];
    } catch (error) {
      // Usually an edit overtook the request, and then another is on its way.
      this.client?.outputChannel.debug(`No results: ${describe(error)}`);
      return [];
    }
  }

  private columnsOf(document: TextDocument): Column[] {
    return [...this.columns].flatMap(([editor, column]) =>
      editor.document === document ? [column] : [],
    );
  }

  /** To VS Code, a pointer on a result is at the end of its line. */
  private copyLinks(document: TextDocument, position: Position): MarkdownString | undefined {
    const column = this.columnsOf(document).find((one) => one.resultsOn(position.line).length > 0);
    if (column === undefined) {
      return undefined;
    }
    const links = column
      .resultsOn(position.line)
      .filter(({ kind }) => kind === "value")
      .map((result) => copyLink(document, result));
    if (links.length === 0 || !position.isEqual(document.lineAt(position).range.end)) {
      return undefined;
    }
    // The hover opens at the line's end. Indented, its links are within the pointer's reach.
    const indent = FIGURE_SPACE.repeat(Math.max(column.gapOn(position.line) - 2, 0));
    const markdown = new MarkdownString(indent + links.join(" · "), true);
    markdown.isTrusted = { enabledCommands: [COPY_COMMAND] };
    return markdown;
  }
}

function wantsColumn(document: TextDocument): boolean {
  return workspace.getConfiguration("mexpr", document).get("resultStyle") !== "inlay";
}

function copyLink(document: TextDocument, { position, label }: Result): string {
  const place: Place = {
    textDocument: { uri: document.uri.toString() },
    range: { start: position, end: position },
  };
  const value = label.replace(/^[=≈] /, "").replace(/[!-/:-@[-`{-~]/g, "\\$&");
  // VS Code decodes a command's arguments twice, which would spoil the escapes in the URI.
  const query = encodeURIComponent(JSON.stringify([place]).replaceAll("%", "\\u0025"));
  return `[$(copy) Copy ${value}](<command:${COPY_COMMAND}?${query}>)`;
}
