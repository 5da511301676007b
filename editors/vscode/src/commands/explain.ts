import {
  EventEmitter,
  languages,
  type TextDocumentContentProvider,
  type TextEditor,
  Uri,
  ViewColumn,
  window,
  workspace,
} from "vscode";
import type { SheetClient } from "../server/client.ts";
import { type ExplainMode, explainRequest, selectedPlace } from "../server/requests.ts";

export const EXPLANATION_SCHEME = "mexpr-explanation";
const EXPLANATION_LANGUAGE = "mexpr-explanation";
const TITLES: Record<ExplainMode, string> = {
  steps: "Steps",
  tree: "Tree",
  rpn: "Postfix",
  drivers: "Drivers",
};

/** Read-only documents beside the sheet, one for each mode, that hold the latest explanation. */
export class Explanations implements TextDocumentContentProvider {
  private readonly texts = new Map<string, string>();
  private readonly changes = new EventEmitter<Uri>();
  readonly onDidChange = this.changes.event;

  provideTextDocumentContent(uri: Uri): string | undefined {
    return this.texts.get(uri.path);
  }

  async explain(client: SheetClient, editor: TextEditor, mode: ExplainMode): Promise<void> {
    const place = selectedPlace(client, editor);
    const explanation = await client.sendRequest(explainRequest, { ...place, mode });
    if (explanation === null) {
      void window.showInformationMessage("There is no statement here to explain.");
      return;
    }
    const uri = Uri.from({ scheme: EXPLANATION_SCHEME, path: TITLES[mode] });
    this.texts.set(uri.path, explanation.text);
    this.changes.fire(uri);
    const document = await workspace.openTextDocument(uri);
    await window.showTextDocument(
      await languages.setTextDocumentLanguage(document, EXPLANATION_LANGUAGE),
      { viewColumn: ViewColumn.Beside, preserveFocus: true, preview: true },
    );
  }
}
