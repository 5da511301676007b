import { commands, type LogOutputChannel } from "vscode";
import {
  CloseAction,
  type DocumentSelector,
  ErrorAction,
  LanguageClient,
  type Middleware,
  RevealOutputChannelOn,
} from "vscode-languageclient/node";
import type { Command } from "../discovery/machine.ts";

/** A language client that only logs its failures, so that one failure gives one message: ours. */
export class SheetClient extends LanguageClient {
  constructor(
    server: Command,
    cwd: string,
    log: LogOutputChannel,
    middleware: Middleware,
    onCrash: () => void,
  ) {
    super(
      "mexpr",
      "mexpr",
      { command: server.program, args: [...server.args, "lsp"], options: { cwd } },
      {
        documentSelector: [{ language: "mexpr" }],
        initializationOptions: { plots: "svg" },
        synchronize: { configurationSection: "mexpr" },
        middleware: {
          ...middleware,
          // The server would show this table in a message, which has room for one line.
          executeCommand: (command, args, next) =>
            command === "mexpr.drivers"
              ? commands.executeCommand("mexpr.explainDrivers")
              : next(command, args),
        },
        outputChannel: log,
        revealOutputChannelOn: RevealOutputChannelOn.Never,
        initializationFailedHandler: () => false,
        errorHandler: {
          error: () => ({ action: ErrorAction.Continue }),
          // The same sheets would bring a restarted server down again, so the user decides.
          closed: () => {
            onCrash();
            return { action: CloseAction.DoNotRestart };
          },
        },
      },
    );
  }

  /** All that concerns one place in a text. Formatting, outline and folds stay with other tools. */
  offerFeaturesIn(selector: DocumentSelector): void {
    const features = [
      this.getFeature("textDocument/codeAction"),
      this.getFeature("textDocument/completion"),
      this.getFeature("textDocument/definition"),
      this.getFeature("textDocument/documentHighlight"),
      this.getFeature("textDocument/hover"),
      this.getFeature("textDocument/inlayHint"),
      this.getFeature("textDocument/references"),
      this.getFeature("textDocument/rename"),
      this.getFeature("textDocument/signatureHelp"),
    ];
    for (const feature of features) {
      feature.initialize(this.initializeResult?.capabilities ?? {}, selector);
    }
  }

  /** The library forces a notification for a failed start, whatever its options say. */
  override error(message: string, data?: unknown): void {
    super.error(message, data, false);
  }
}
