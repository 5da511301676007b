import { env, window } from "vscode";
import type { SheetClient } from "../server/client.ts";
import { type Place, resultRequest } from "../server/requests.ts";

export const COPY_COMMAND = "mexpr.copyResult";
const CONFIRMATION_MS = 4000;
const CONFIRMATION_LENGTH = 40;

export async function copyResult(client: SheetClient, place: Place): Promise<void> {
  const result = await client.sendRequest(resultRequest, place);
  if (result === null) {
    void window.showInformationMessage("There is no result here to copy.");
    return;
  }
  const { text } = result;
  await env.clipboard.writeText(text);
  const shown = text.length > CONFIRMATION_LENGTH ? `${text.slice(0, CONFIRMATION_LENGTH)}…` : text;
  window.setStatusBarMessage(`Copied ${shown}`, CONFIRMATION_MS);
}
