import {
  commands,
  type ExtensionContext,
  type TextEditor,
  type Uri,
  window,
  workspace,
} from "vscode";
import { COPY_COMMAND, copyResult } from "./commands/copy-result.ts";
import { EXPLANATION_SCHEME, Explanations } from "./commands/explain.ts";
import { newSheet } from "./commands/new-sheet.ts";
import { openTour } from "./commands/open-tour.ts";
import { isFormerEnabled, offerToRemoveFormer } from "./former-extension.ts";
import { highlightAddendsOnHover } from "./results/addends.ts";
import { Columns } from "./results/columns.ts";
import type { SheetClient } from "./server/client.ts";
import { ServerProvider } from "./server/provider.ts";
import { type ExplainMode, type Place, selectedPlace } from "./server/requests.ts";
import { Supervisor } from "./server/supervisor.ts";

type SheetCommand = (client: SheetClient, editor: TextEditor) => Promise<void>;

let activeSupervisor: Supervisor | undefined;

export async function activate(context: ExtensionContext): Promise<void> {
  const log = window.createOutputChannel("mexpr", { log: true });
  const provider = new ServerProvider(context, log);
  if (isFormerEnabled()) {
    // Now, because uninstalling an extension removes its storage.
    await provider.inheritConsent();
    void offerToRemoveFormer();
    return;
  }
  const columns = new Columns();
  const supervisor = new Supervisor(provider, log, columns);
  const explanations = new Explanations();
  const explain = (mode: ExplainMode) =>
    onActiveSheet(supervisor, (client, editor) => explanations.explain(client, editor, mode));

  context.subscriptions.push(
    log,
    columns,
    highlightAddendsOnHover(),
    commands.registerCommand("mexpr.openTour", () => openTour(context)),
    commands.registerCommand("mexpr.newSheet", newSheet),
    commands.registerCommand(COPY_COMMAND, (from?: Place | Uri) => copy(supervisor, from)),
    commands.registerCommand("mexpr.explainSteps", explain("steps")),
    commands.registerCommand("mexpr.explainTree", explain("tree")),
    commands.registerCommand("mexpr.explainRpn", explain("rpn")),
    commands.registerCommand("mexpr.explainDrivers", explain("drivers")),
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

/** A link in a hover passes its result's place. The context menu passes the sheet's URI. */
async function copy(supervisor: Supervisor, from?: Place | Uri): Promise<void> {
  if (from === undefined || !("range" in from)) {
    return onActiveSheet(supervisor, (client, editor) =>
      copyResult(client, selectedPlace(client, editor)),
    )();
  }
  const client = await supervisor.runningClient();
  if (client !== undefined) {
    await copyResult(client, from);
  }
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
