import { commands, type ExtensionContext, type TextEditor, window, workspace } from "vscode";
import { copyResult } from "./commands/copy-result.ts";
import { EXPLANATION_SCHEME, Explanations } from "./commands/explain.ts";
import { newSheet } from "./commands/new-sheet.ts";
import type { SheetClient } from "./server/client.ts";
import { ServerProvider } from "./server/provider.ts";
import type { ExplainMode } from "./server/requests.ts";
import { Supervisor } from "./server/supervisor.ts";

type SheetCommand = (client: SheetClient, editor: TextEditor) => Promise<void>;

let activeSupervisor: Supervisor | undefined;

export function activate(context: ExtensionContext): void {
  const log = window.createOutputChannel("mexpr", { log: true });
  const supervisor = new Supervisor(new ServerProvider(context, log), log);
  const explanations = new Explanations();
  const explain = (mode: ExplainMode) =>
    onActiveSheet(supervisor, (client, editor) => explanations.explain(client, editor, mode));

  context.subscriptions.push(
    log,
    commands.registerCommand("mexpr.newSheet", newSheet),
    commands.registerCommand("mexpr.copyResult", onActiveSheet(supervisor, copyResult)),
    commands.registerCommand("mexpr.explainSteps", explain("steps")),
    commands.registerCommand("mexpr.explainTree", explain("tree")),
    commands.registerCommand("mexpr.explainRpn", explain("rpn")),
    commands.registerCommand("mexpr.restartServer", () => supervisor.restart()),
    commands.registerCommand("mexpr.showLog", () => log.show(true)),
    workspace.registerTextDocumentContentProvider(EXPLANATION_SCHEME, explanations),
    workspace.onDidGrantWorkspaceTrust(() => supervisor.restart()),
    workspace.onDidChangeConfiguration((change) => {
      if (change.affectsConfiguration("mexpr.server.path")) {
        void supervisor.restart();
      }
    }),
  );

  activeSupervisor = supervisor;
  void supervisor.restart();
}

export async function deactivate(): Promise<void> {
  await activeSupervisor?.stop();
}

function onActiveSheet(supervisor: Supervisor, command: SheetCommand): () => Promise<void> {
  return async () => {
    const editor = window.activeTextEditor;
    if (editor?.document.languageId !== "mexpr") {
      return;
    }
    const client = await supervisor.runningClient();
    if (client !== undefined) {
      await command(client, editor);
    }
  };
}
