import { window, workspace } from "vscode";

export async function newSheet(): Promise<void> {
  await window.showTextDocument(await workspace.openTextDocument({ language: "mexpr" }));
}
