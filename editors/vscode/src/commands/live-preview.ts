import { randomUUID } from "node:crypto";
import path from "node:path";
import {
  Disposable,
  type Event,
  type TextDocument,
  ViewColumn,
  type WebviewPanel,
  window,
  workspace,
} from "vscode";
import type { SheetClient } from "../server/client.ts";
import { exportRequest, wholeOf } from "../server/requests.ts";

/** The report needs the whole sheet computed, so it lets the hints for a key go first. */
const AFTER_MS = 150;

/** Swaps each new report into the page. Loading it afresh would flicker, and scroll to the top. */
const SCRIPT = `
  addEventListener("message", ({ data }) => {
    const page = new DOMParser().parseFromString(data, "text/html");
    document.getElementById("look").textContent = page.querySelector("style").textContent;
    document.body.replaceChildren(...page.body.childNodes);
  });
  acquireVsCodeApi().postMessage("ready");`;

function emptyPage(): string {
  const nonce = randomUUID();
  const policy = `default-src 'none'; style-src 'unsafe-inline'; script-src 'nonce-${nonce}'`;
  return `<!DOCTYPE html><html><head><meta charset="utf-8">
    <meta http-equiv="Content-Security-Policy" content="${policy}">
    <style id="look"></style><script nonce="${nonce}">${SCRIPT}</script></head><body></body></html>`;
}

/** The report of one sheet, beside it, with its tables and plots at full size. */
export class LivePreview {
  private readonly listeners: Disposable;
  private client: SheetClient | undefined;
  private shown: { readonly panel: WebviewPanel; readonly sheet: TextDocument } | undefined;
  private timer: NodeJS.Timeout | undefined;
  private asked = 0;

  /** `onDidChangeResults` tells of late results, and of a change in a file that the sheet reads. */
  constructor(onDidChangeResults: Event<void>) {
    this.listeners = Disposable.from(
      onDidChangeResults(() => this.updateSoon()),
      workspace.onDidChangeTextDocument(
        ({ document }) => document === this.shown?.sheet && this.updateSoon(),
      ),
      workspace.onDidCloseTextDocument(
        (document) => document === this.shown?.sheet && this.shown.panel.dispose(),
      ),
    );
  }

  follow(client: SheetClient): void {
    this.client = client;
  }

  open(sheet: TextDocument): void {
    this.shown?.panel.dispose();
    const panel = window.createWebviewPanel(
      "mexpr.preview",
      `Preview ${path.posix.basename(sheet.uri.path)}`,
      { viewColumn: ViewColumn.Beside, preserveFocus: true },
      { enableScripts: true, localResourceRoots: [] },
    );
    this.shown = { panel, sheet };
    // The page is built anew whenever its tab comes back into view, and then says that it is ready.
    panel.webview.onDidReceiveMessage(() => this.update());
    panel.onDidDispose(() => {
      this.shown = this.shown?.panel === panel ? undefined : this.shown;
    });
    panel.webview.html = emptyPage();
  }

  private updateSoon(): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.update(), AFTER_MS);
  }

  private async update(): Promise<void> {
    const { shown, client } = this;
    const question = ++this.asked;
    if (!shown?.panel.visible || !client?.isRunning()) {
      return;
    }
    // An edit cancels the request, and brings another.
    const report = await client
      .sendRequest(exportRequest, wholeOf(client, shown.sheet))
      .catch(() => null);
    if (report !== null && question === this.asked && shown === this.shown) {
      await shown.panel.webview.postMessage(report.text);
    }
  }

  dispose(): void {
    clearTimeout(this.timer);
    this.listeners.dispose();
    this.shown?.panel.dispose();
  }
}
