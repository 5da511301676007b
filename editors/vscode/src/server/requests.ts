import type { TextEditor } from "vscode";
import { type Range, RequestType, type TextDocumentIdentifier } from "vscode-languageclient/node";
import type { SheetClient } from "./client.ts";

export type ExplainMode = "steps" | "tree" | "rpn" | "drivers";

/** A selection, or with an empty range the statement at the cursor. */
export interface Place {
  readonly textDocument: TextDocumentIdentifier;
  readonly range: Range;
}

type Answer = { readonly text: string } | null;

export const resultRequest = new RequestType<Place, Answer, void>("mexpr/result");

export const explainRequest = new RequestType<Place & { mode: ExplainMode }, Answer, void>(
  "mexpr/explain",
);

export function selectedPlace(client: SheetClient, editor: TextEditor): Place {
  const converter = client.code2ProtocolConverter;
  return {
    textDocument: converter.asTextDocumentIdentifier(editor.document),
    range: converter.asRange(editor.selection),
  };
}
