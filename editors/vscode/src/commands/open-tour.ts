import { readFile } from "node:fs/promises";
import { type ExtensionContext, window, workspace } from "vscode";

/** An untitled copy, so that the tour can be changed freely and is whole the next time. */
export async function openTour(context: ExtensionContext): Promise<void> {
  const content = await readFile(context.asAbsolutePath("dist/tour.mexpr"), "utf8");
  await window.showTextDocument(await workspace.openTextDocument({ language: "mexpr", content }));
}
