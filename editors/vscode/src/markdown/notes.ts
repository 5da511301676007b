import {
  commands,
  Disposable,
  EventEmitter,
  Range,
  type TextDocument,
  type TextDocumentChangeEvent,
  window,
  workspace,
} from "vscode";
import {
  DidChangeTextDocumentNotification,
  DidCloseTextDocumentNotification,
  DidOpenTextDocumentNotification,
} from "vscode-languageclient/node";
import type { SheetClient } from "../server/client.ts";
import { mayHaveFence } from "./fences.ts";

const SCHEMES = ["file", "untitled"];
export const NOTE_SELECTOR = SCHEMES.map((scheme) => ({ language: "markdown", scheme }));

/** Shows the server a Markdown document from its first `mexpr` fence on, and never any other. */
export class Notes {
  private readonly notes = new Set<TextDocument>();
  private readonly arrivals = new EventEmitter<void>();
  private readonly listeners: Disposable;
  private client: SheetClient | undefined;
  readonly onDidFindNote = this.arrivals.event;

  constructor() {
    this.listeners = Disposable.from(
      workspace.onDidOpenTextDocument((document) => this.consider(document)),
      workspace.onDidChangeTextDocument((event) => this.changed(event)),
      workspace.onDidCloseTextDocument((document) => this.closed(document)),
      window.onDidChangeActiveTextEditor(() => this.updateMenus()),
      this.arrivals,
    );
    for (const document of workspace.textDocuments) {
      this.consider(document);
    }
  }

  isSheet(document: TextDocument): boolean {
    return document.languageId === "mexpr" || this.notes.has(document);
  }

  /** Resolves once a sheet or a note is open, since other Markdown is no reason to do anything. */
  firstSheet(): Promise<void> {
    return new Promise((resolve) => {
      const look = () => {
        if (workspace.textDocuments.some((document) => this.isSheet(document))) {
          listeners.dispose();
          resolve();
        }
      };
      const listeners = Disposable.from(
        workspace.onDidOpenTextDocument(look),
        this.onDidFindNote(look),
      );
      look();
    });
  }

  /** Takes a client that has just started. */
  follow(client: SheetClient): void {
    this.client = client;
    client.offerFeaturesIn(NOTE_SELECTOR);
    for (const note of this.notes) {
      this.open(note);
    }
  }

  dispose(): void {
    this.listeners.dispose();
  }

  private consider(document: TextDocument, part?: Range): void {
    const isMarkdown = document.languageId === "markdown" && SCHEMES.includes(document.uri.scheme);
    if (isMarkdown && !this.notes.has(document) && mayHaveFence(document.getText(part))) {
      this.notes.add(document);
      this.open(document);
      this.updateMenus();
      this.arrivals.fire();
    }
  }

  private open(document: TextDocument): void {
    this.send((client) =>
      client.sendNotification(
        DidOpenTextDocumentNotification.type,
        client.code2ProtocolConverter.asOpenTextDocumentParams(document),
      ),
    );
  }

  private changed(event: TextDocumentChangeEvent): void {
    const { document, contentChanges } = event;
    if (contentChanges.length === 0) {
      return;
    }
    if (!this.notes.has(document)) {
      this.consider(document, touchedLines(event));
      return;
    }
    this.send((client) =>
      client.sendNotification(
        DidChangeTextDocumentNotification.type,
        client.code2ProtocolConverter.asChangeTextDocumentParams(
          event,
          document.uri,
          document.version,
        ),
      ),
    );
  }

  private closed(document: TextDocument): void {
    if (this.notes.delete(document)) {
      this.updateMenus();
      this.send((client) =>
        client.sendNotification(
          DidCloseTextDocumentNotification.type,
          client.code2ProtocolConverter.asCloseTextDocumentParams(document),
        ),
      );
    }
  }

  private send(notify: (client: SheetClient) => Promise<void>): void {
    if (this.client?.isRunning()) {
      // The client logs the failure, and a server that has stopped is reported elsewhere.
      notify(this.client).catch(() => {});
    }
  }

  private updateMenus(): void {
    const document = window.activeTextEditor?.document;
    void commands.executeCommand(
      "setContext",
      "mexpr.inNote",
      document && this.notes.has(document),
    );
  }
}

/** Of a single change. Several shift each other's lines, so they give the whole text. */
function touchedLines({ contentChanges }: TextDocumentChangeEvent): Range | undefined {
  const [change, ...others] = contentChanges;
  if (change === undefined || others.length > 0) {
    return undefined;
  }
  const { line } = change.range.start;
  return new Range(line, 0, line + change.text.split("\n").length, 0);
}
