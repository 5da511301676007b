import { env, type TextEditor, window } from "vscode";
import type { SheetClient } from "../server/client.ts";
import { resultRequest, selectedPlace } from "../server/requests.ts";

const CONFIRMATION_MS = 4000;
const CONFIRMATION_LENGTH = 40;

export async function copyResult(client: SheetClient, editor: TextEditor): Promise<void> {
  const result = await client.sendRequest(resultRequest, selectedPlace(client, editor));
  if (result === null) {
    void window.showInformationMessage("There is no result here to copy.");
    return;
  }
  const { text } = result;
  await env.clipboard.writeText(text);
  const shown = text.length > CONFIRMATION_LENGTH ? `${text.slice(0, CONFIRMATION_LENGTH)}…` : text;
  window.setStatusBarMessage(`Copied ${shown}`, CONFIRMATION_MS);
}
