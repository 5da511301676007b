import path from "node:path";
import { commands, type ExtensionContext, extensions, window } from "vscode";

/** Version 0.1 had no publisher, so to VS Code it is another extension, which no update replaces. */
const FORMER_ID = "undefined_publisher.mexpr";
const REMOVE = "Uninstall It and Reload";

export function formerStorage(context: ExtensionContext): string {
  return path.join(context.globalStorageUri.fsPath, "..", FORMER_ID);
}

export function isFormerEnabled(): boolean {
  return extensions.getExtension(FORMER_ID) !== undefined;
}

export async function offerToRemoveFormer(): Promise<void> {
  const message =
    "An older mexpr extension is still installed, and the new one cannot run beside it. " +
    "Your settings will be kept.";
  if ((await window.showWarningMessage(message, REMOVE)) === REMOVE) {
    await commands.executeCommand("workbench.extensions.uninstallExtension", FORMER_ID);
    await commands.executeCommand("workbench.action.reloadWindow");
  }
}
