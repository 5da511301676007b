import { type ChildProcess, spawn } from "node:child_process";
import { commands, type LogOutputChannel } from "vscode";
import {
  CloseAction,
  type DocumentSelector,
  ErrorAction,
  LanguageClient,
  type Middleware,
  RevealOutputChannelOn,
  State,
  type StaticFeature,
} from "vscode-languageclient/node";
import type { Command } from "../discovery/machine.ts";

/** While VS Code awaits the answer for a space, it opens no list for the word typed after it. */
const WITHOUT_TRIGGER_CHARACTERS: StaticFeature = {
  preInitialize({ completionProvider }) {
    delete completionProvider?.triggerCharacters;
  },
  fillClientCapabilities() {},
  initialize() {},
  getState: () => ({ kind: "static" }),
  clear() {},
};

/** A language client that only logs its failures, so that one failure gives one message: ours. */
export class SheetClient extends LanguageClient {
  private readonly child: ChildProcess;
  private started: Promise<void> | undefined;

  constructor(
    server: Command,
    cwd: string,
    log: LogOutputChannel,
    middleware: Middleware,
    onCrash: () => void,
  ) {
    const child = spawn(server.program, [...server.args, "lsp"], { cwd, windowsHide: true });
    child.on("error", (error) => log.error(error));
    super("mexpr", "mexpr", async () => child, {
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
    });
    this.child = child;
    this.registerFeature(WITHOUT_TRIGGER_CHARACTERS);
  }

  override start(): Promise<void> {
    this.started ??= super.start();
    return this.started;
  }

  /**
   * Stops the client and its server, in whatever state they are. `dispose` alone lets a client
   * that is still starting go on, and register its features beside those of its successor.
   */
  async end(): Promise<void> {
    if (this.state === State.Starting) {
      this.kill();
    }
    try {
      await this.started?.catch(() => {});
      await this.dispose();
    } finally {
      this.kill();
    }
  }

  /** The streams too, which a script's own child would keep open. */
  private kill(): void {
    this.child.stdin?.destroy();
    this.child.stdout?.destroy();
    this.child.kill("SIGKILL");
  }

  /** All that concerns one place in a text. Formatting, outline and folds stay with other tools. */
  offerFeaturesIn(selector: DocumentSelector): void {
    const features = [
      this.getFeature("textDocument/codeAction"),
      this.getFeature("textDocument/completion"),
      this.getFeature("textDocument/definition"),
      this.getFeature("textDocument/documentHighlight"),
      this.getFeature("textDocument/documentLink"),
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
