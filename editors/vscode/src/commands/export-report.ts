import { createHash } from "node:crypto";
import path from "node:path";
import { env, type TextEditor, Uri, ViewColumn, window, workspace } from "vscode";
import type { SheetClient } from "../server/client.ts";
import { exportRequest, wholeOf } from "../server/requests.ts";

const SAVE = "Save As…";

/** Into the extension's storage, where it replaces no file of the user's. */
export async function exportReport(
  client: SheetClient,
  { document }: TextEditor,
  storage: Uri,
): Promise<void> {
  const report = await client.sendRequest(exportRequest, wholeOf(client, document));
  if (report === null) {
    return;
  }
  const name = `${path.posix.parse(document.uri.path).name}.html`;
  if (env.remoteName !== undefined) {
    return showBeside(name, report.text, document.uri);
  }
  const folder = createHash("sha256").update(document.uri.toString()).digest("hex").slice(0, 8);
  const file = Uri.file(path.join(storage.fsPath, "reports", folder, name));
  await workspace.fs.writeFile(file, Buffer.from(report.text));
  if (!(await env.openExternal(file))) {
    void window.showWarningMessage(`No browser opened the report. It is in ${file.fsPath}.`);
  }
}

/** The user's browser cannot reach a file on a remote machine. */
async function showBeside(name: string, page: string, sheet: Uri): Promise<void> {
  const panel = window.createWebviewPanel("mexpr.report", name, {
    viewColumn: ViewColumn.Beside,
    preserveFocus: true,
  });
  panel.webview.html = page;
  const message = "To print the report, save it and open it in a browser.";
  if ((await window.showInformationMessage(message, SAVE)) === SAVE) {
    const beside = sheet.scheme === "file" ? { defaultUri: Uri.joinPath(sheet, "..", name) } : {};
    const file = await window.showSaveDialog({ ...beside, filters: { HTML: ["html"] } });
    if (file !== undefined) {
      await workspace.fs.writeFile(file, Buffer.from(page));
    }
  }
}
