import {
  commands,
  type ExtensionContext,
  type TextEditor,
  type Uri,
  window,
  workspace,
} from "vscode";
import { annotate } from "./commands/annotate.ts";
import { COPY_COMMAND, copyResult } from "./commands/copy-result.ts";
import { EXPLANATION_SCHEME, Explanations } from "./commands/explain.ts";
import { Reports, saveReport } from "./commands/export-report.ts";
import { LivePreview } from "./commands/live-preview.ts";
import { newSheet } from "./commands/new-sheet.ts";
import { openTour } from "./commands/open-tour.ts";
import { isFormerEnabled, offerToRemoveFormer } from "./former-extension.ts";
import { Notes } from "./markdown/notes.ts";
import { type MarkdownIt, Preview } from "./markdown/preview.ts";
import { highlightAddendsOnHover } from "./results/addends.ts";
import { Columns } from "./results/columns.ts";
import type { SheetClient } from "./server/client.ts";
import { ServerProvider } from "./server/provider.ts";
import { type ExplainMode, type Place, selectedPlace } from "./server/requests.ts";
import { Supervisor } from "./server/supervisor.ts";
import { removeSurplusClosers } from "./typing/closers.ts";
import { Suggestions } from "./typing/suggestions.ts";

type SheetCommand = (client: SheetClient, editor: TextEditor) => Promise<void>;

/** What VS Code's Markdown preview calls. */
interface Exports {
  extendMarkdownIt(markdown: MarkdownIt): MarkdownIt;
}

let activeSupervisor: Supervisor | undefined;

export async function activate(context: ExtensionContext): Promise<Exports> {
  const log = window.createOutputChannel("mexpr", { log: true });
  const provider = new ServerProvider(context, log);
  const notes = new Notes();
  context.subscriptions.push(notes);
  if (isFormerEnabled()) {
    // Now, because uninstalling an extension removes its storage.
    await provider.inheritConsent();
    void notes.firstSheet().then(offerToRemoveFormer);
    return { extendMarkdownIt: (markdown) => markdown };
  }
  const columns = new Columns(notes);
  const preview = new Preview(columns);
  const suggestions = new Suggestions(notes);
  const middleware = { ...columns.middleware, ...suggestions.middleware };
  const livePreview = new LivePreview(columns.onDidChangeResults);
  const supervisor = new Supervisor(provider, log, middleware, [notes, columns, livePreview]);
  const explanations = new Explanations();
  const reports = new Reports(context.globalStorageUri);
  const onSheet = (command: SheetCommand) => onActiveSheet(supervisor, notes, command);
  const restartIfWanted = () => supervisor.isWanted && supervisor.restart();
  const explain = (mode: ExplainMode) =>
    onSheet((client, editor) => explanations.explain(client, editor, mode));

  context.subscriptions.push(
    log,
    columns,
    preview,
    livePreview,
    suggestions,
    highlightAddendsOnHover(notes),
    removeSurplusClosers(notes),
    commands.registerCommand("mexpr.openTour", () => openTour(context)),
    commands.registerCommand("mexpr.newSheet", newSheet),
    commands.registerCommand(COPY_COMMAND, (from?: Place | Uri) => copy(supervisor, notes, from)),
    commands.registerCommand("mexpr.explainSteps", explain("steps")),
    commands.registerCommand("mexpr.explainTree", explain("tree")),
    commands.registerCommand("mexpr.explainRpn", explain("rpn")),
    commands.registerCommand("mexpr.explainDrivers", explain("drivers")),
    commands.registerCommand("mexpr.annotate", onSheet(annotate)),
    commands.registerCommand(
      "mexpr.openPreview",
      onSheet(async (_, editor) => livePreview.open(editor.document)),
    ),
    commands.registerCommand(
      "mexpr.exportReport",
      onSheet((client, editor) => reports.open(client, editor.document)),
    ),
    commands.registerCommand(
      "mexpr.saveReport",
      onSheet((client, editor) => saveReport(client, editor.document)),
    ),
    commands.registerCommand("mexpr.saveShownReport", async () =>
      reports.saveShown(await supervisor.runningClient()),
    ),
    commands.registerCommand("mexpr.restartServer", () => supervisor.restart()),
    commands.registerCommand("mexpr.showLog", () => log.show(true)),
    workspace.registerTextDocumentContentProvider(EXPLANATION_SCHEME, explanations),
    workspace.onDidGrantWorkspaceTrust(restartIfWanted),
    workspace.onDidChangeConfiguration((change) => {
      if (change.affectsConfiguration("mexpr.server.path")) {
        void restartIfWanted();
      }
    }),
  );

  activeSupervisor = supervisor;
  log.info("The server starts with the first sheet, or Markdown file with a mexpr fence.");
  void notes.firstSheet().then(() => (supervisor.isWanted ? undefined : supervisor.restart()));
  return { extendMarkdownIt: (markdown) => preview.extend(markdown) };
}

export async function deactivate(): Promise<void> {
  await activeSupervisor?.stop();
}

/** A link in a hover passes its result's place. The context menu passes the sheet's URI. */
async function copy(supervisor: Supervisor, notes: Notes, from?: Place | Uri): Promise<void> {
  if (from === undefined || !("range" in from)) {
    return onActiveSheet(supervisor, notes, (client, editor) =>
      copyResult(client, selectedPlace(client, editor)),
    )();
  }
  const client = await supervisor.runningClient();
  if (client !== undefined) {
    await copyResult(client, from);
  }
  // The click has given the hover the focus, and it would stay open wherever the pointer goes.
  await commands.executeCommand("workbench.action.focusActiveEditorGroup");
}

function onActiveSheet(
  supervisor: Supervisor,
  notes: Notes,
  command: SheetCommand,
): () => Promise<void> {
  return async () => {
    const editor = window.activeTextEditor;
    if (editor === undefined || !notes.isSheet(editor.document)) {
      return;
    }
    const client = await supervisor.runningClient();
    if (client !== undefined) {
      await command(client, editor);
    }
  };
}
