import { type TextEditor, WorkspaceEdit, window, workspace } from "vscode";
import type { SheetClient } from "../server/client.ts";
import { annotateRequest, wholeOf } from "../server/requests.ts";

export async function annotate(client: SheetClient, { document }: TextEditor): Promise<void> {
  const { version } = document;
  const answer = await client.sendRequest(annotateRequest, wholeOf(client, document));
  const edits = await client.protocol2CodeConverter.asTextEdits(answer ?? []);
  if (document.version !== version) {
    void window.showInformationMessage("The text has changed meanwhile, so nothing was written.");
  } else if (edits.length === 0) {
    void window.showInformationMessage("Every result is written already.");
  } else {
    const edit = new WorkspaceEdit();
    edit.set(document.uri, edits);
    await workspace.applyEdit(edit);
  }
}
