import type { TextDocument, TextEditor } from "vscode";
import {
  type Range,
  RequestType,
  type TextDocumentIdentifier,
  type TextEdit,
} from "vscode-languageclient/node";
import type { SheetClient } from "./client.ts";

export type ExplainMode = "steps" | "tree" | "rpn" | "drivers";

interface Whole {
  readonly textDocument: TextDocumentIdentifier;
}

/** A selection, or with an empty range the statement at the cursor. */
export interface Place extends Whole {
  readonly range: Range;
}

type Answer = { readonly text: string } | null;

export const resultRequest = new RequestType<Place, Answer, void>("mexpr/result");

export const explainRequest = new RequestType<Place & { mode: ExplainMode }, Answer, void>(
  "mexpr/explain",
);

export const annotateRequest = new RequestType<Whole, TextEdit[] | null, void>("mexpr/annotate");

export const exportRequest = new RequestType<Whole, Answer, void>("mexpr/export");

export const exportFileRequest = new RequestType<
  Whole & { format: string },
  { readonly base64: string } | { readonly problem: string } | null,
  void
>("mexpr/exportFile");

export function wholeOf(client: SheetClient, document: TextDocument): Whole {
  return { textDocument: client.code2ProtocolConverter.asTextDocumentIdentifier(document) };
}

export function selectedPlace(client: SheetClient, editor: TextEditor): Place {
  const range = client.code2ProtocolConverter.asRange(editor.selection);
  return { ...wholeOf(client, editor.document), range };
}
