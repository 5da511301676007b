import {
  type CompletionItem,
  CompletionItemKind,
  CompletionList,
  CompletionTriggerKind,
  commands,
  Disposable,
  type Position,
  Range,
  type TextDocument,
  type TextDocumentContentChangeEvent,
  window,
  workspace,
} from "vscode";
import type { Middleware } from "vscode-languageclient/node";
import type { Notes } from "../markdown/notes.ts";

const SHOW_SIGNATURE = {
  title: "Show the signature",
  command: "editor.action.triggerParameterHints",
};

const WORD_CHARACTER = /^[\p{L}\p{N}_]$/u;
/** A cheap test for `-> ` and `-> km/`. It is the server that knows whether units belong there. */
const MAY_WANT_UNIT = /(?:->|→| to| in)(?: |.*\/)$/;

/** Opens the list of suggestions for a unit, and keeps it out of the way of Enter and the arrows. */
export class Suggestions {
  private readonly listeners: Disposable;
  /** Whether the next request comes from typing. VS Code does not tell it from Ctrl+Space. */
  private isTyping = false;
  private fencedLine: number | undefined;

  readonly middleware: Middleware = {
    provideCompletionItem: async (document, position, context, token, next) => {
      const isUnasked = this.isTyping || context.triggerKind !== CompletionTriggerKind.Invoke;
      this.isTyping = false;
      const triggerKind = isUnasked ? CompletionTriggerKind.TriggerCharacter : context.triggerKind;
      const list = await next(document, position, { ...context, triggerKind }, token);
      if (!list) {
        return list;
      }
      // The server answers only inside a fence.
      await this.noteFence(isMarkdown(document) ? position.line : undefined);
      const items = Array.isArray(list) ? list : list.items;
      for (const item of items.filter(({ kind }) => kind === CompletionItemKind.Function)) {
        item.command = SHOW_SIGNATURE;
      }
      // With one entry in the list, Up and Down move in the sheet.
      const finished = isUnasked && items.find((item) => isTyped(item, document, position));
      return finished ? new CompletionList([finished], true) : list;
    },
  };

  constructor(notes: Notes) {
    this.listeners = Disposable.from(
      workspace.onDidChangeTextDocument(({ document, contentChanges: [change] }) => {
        if (change && document === window.activeTextEditor?.document && notes.isSheet(document)) {
          void this.changed(document, change);
        }
      }),
      window.onDidChangeActiveTextEditor(() => this.noteFence(undefined)),
      window.onDidChangeTextEditorSelection(({ selections }) => {
        if (selections[0]?.active.line !== this.fencedLine) {
          void this.noteFence(undefined);
        }
      }),
    );
  }

  dispose(): void {
    this.listeners.dispose();
  }

  private async changed(document: TextDocument, { range, text }: TextDocumentContentChangeEvent) {
    const before = document.lineAt(range.start).text.slice(0, range.start.character);
    const wantsUnit = text.length === 1 && MAY_WANT_UNIT.test(before + text);
    // In Markdown, VS Code does not open the list by itself for a word.
    this.isTyping = WORD_CHARACTER.test(text) && !isMarkdown(document);
    if (wantsUnit) {
      await commands.executeCommand("hideSuggestWidget");
      this.isTyping = true;
      await commands.executeCommand("editor.action.triggerSuggest", { auto: true });
    }
  }

  /** The manifest binds Enter to a new line while this context holds. */
  private async noteFence(line: number | undefined): Promise<void> {
    if (line !== this.fencedLine) {
      this.fencedLine = line;
      await commands.executeCommand("setContext", "mexpr.suggestsInFence", line !== undefined);
    }
  }
}

function isMarkdown(document: TextDocument): boolean {
  return document.languageId === "markdown";
}

function isTyped({ label, range }: CompletionItem, document: TextDocument, end: Position): boolean {
  return range instanceof Range && document.getText(range.with({ end })) === label;
}
