import { createHash } from "node:crypto";
import path from "node:path";
import {
  env,
  type TextDocument,
  Uri,
  ViewColumn,
  type WebviewPanel,
  window,
  workspace,
} from "vscode";
import type { SheetClient } from "../server/client.ts";
import { exportFileRequest, exportRequest, wholeOf } from "../server/requests.ts";

const FORMATS = [
  { label: "HTML", description: "To read or print in a browser", ending: "html" },
  { label: "Word", description: "Needs pandoc", ending: "docx" },
  { label: "LaTeX", description: "Needs pandoc", ending: "tex" },
];

function stemOf(document: TextDocument): string {
  return path.posix.parse(document.uri.path).name;
}

export class Reports {
  /** The report that is open beside its sheet, if one is. */
  private shown: { readonly panel: WebviewPanel; readonly sheet: Uri } | undefined;
  private readonly storage: Uri;

  constructor(storage: Uri) {
    this.storage = storage;
  }

  /** From the extension's storage, where it replaces no file of the user's. */
  async open(client: SheetClient, document: TextDocument): Promise<void> {
    const report = await client.sendRequest(exportRequest, wholeOf(client, document));
    if (report === null) {
      return;
    }
    const name = `${stemOf(document)}.html`;
    if (env.remoteName !== undefined) {
      return this.showBeside(name, report.text, document.uri);
    }
    const folder = createHash("sha256").update(document.uri.toString()).digest("hex").slice(0, 8);
    const file = Uri.file(path.join(this.storage.fsPath, "reports", folder, name));
    await workspace.fs.writeFile(file, Buffer.from(report.text));
    if (!(await env.openExternal(file))) {
      void window.showWarningMessage(`No browser opened the report. It is in ${file.fsPath}.`);
    }
  }

  /** The user's browser cannot reach a file on a remote machine. */
  private showBeside(name: string, page: string, sheet: Uri): void {
    this.shown?.panel.dispose();
    // It takes the focus, since only the active editor shows its buttons.
    const panel = window.createWebviewPanel("mexpr.report", name, ViewColumn.Beside);
    panel.webview.html = page;
    this.shown = { panel, sheet };
    panel.onDidDispose(() => {
      this.shown = this.shown?.panel === panel ? undefined : this.shown;
    });
  }

  /** For the button above the report. It saves the sheet as that is now. */
  async saveShown(client: SheetClient | undefined): Promise<void> {
    if (client !== undefined && this.shown !== undefined) {
      await saveReport(client, await workspace.openTextDocument(this.shown.sheet));
    }
  }
}

/** The report is made first, so that nobody names a file only to hear that pandoc is missing. */
export async function saveReport(client: SheetClient, document: TextDocument): Promise<void> {
  const format = await window.showQuickPick(FORMATS, { placeHolder: "Save the report as" });
  if (format === undefined) {
    return;
  }
  const request = { ...wholeOf(client, document), format: format.ending };
  const report = await client.sendRequest(exportFileRequest, request);
  if (report === null) {
    return;
  }
  if ("problem" in report) {
    return void window.showErrorMessage(report.problem);
  }
  const name = `${stemOf(document)}.${format.ending}`;
  const beside = document.isUntitled ? {} : { defaultUri: Uri.joinPath(document.uri, "..", name) };
  const filters = { [format.label]: [format.ending] };
  const file = await window.showSaveDialog({ ...beside, filters });
  if (file === undefined) {
    return;
  }
  if (/\.(mexpr|md|markdown)$/i.test(file.path)) {
    return void window.showErrorMessage(
      `That is the name of a sheet: end it in .${format.ending}.`,
    );
  }
  await workspace.fs.writeFile(file, Buffer.from(report.base64, "base64"));
  void window.showInformationMessage(`Saved the report as ${path.posix.basename(file.path)}.`);
}
