import {
  commands,
  DiagnosticSeverity,
  Disposable,
  languages,
  type TextDocument,
  type Uri,
  workspace,
} from "vscode";
import type { Columns } from "../results/columns.ts";
import { rowsOf } from "../results/rows.ts";
import { isSheetInfo } from "./fences.ts";
import { codeHtml, type Remark, type Remarks } from "./rendering.ts";

/** The little that is used of markdown-it, with which VS Code renders. */
interface Token {
  readonly info: string;
  readonly content: string;
  readonly map: readonly [number, number] | null;
}
type Rule = (
  tokens: readonly Token[],
  index: number,
  options: unknown,
  environment: { readonly currentDocument?: Uri } | undefined,
  renderer: { renderAttrs(token: Token): string },
) => string;
export interface MarkdownIt {
  readonly renderer: { readonly rules: { fence: Rule } };
}

interface Snapshot {
  readonly version: number;
  readonly remarks: Remarks;
}

/** Well under the 300 ms that the preview waits after an edit, so that its results are there. */
const FETCH_AFTER_MS = 20;
/** Late results take a reload of the page, which waits for a pause in the typing. */
const PAUSE_MS = 600;
/** An edit this soon after a reload may go to the old page, and so never show. */
const RELOAD_MS = 3000;
const NONE: Remarks = new Map();
const DIAGNOSTIC_KINDS = new Map<DiagnosticSeverity, Remark["kind"]>([
  [DiagnosticSeverity.Error, "error"],
  [DiagnosticSeverity.Warning, "warning"],
]);

/** Results in the Markdown preview. It cannot wait for them, so late ones make it render again. */
export class Preview {
  private readonly columns: Columns;
  private readonly listeners: Disposable;
  private readonly fetched = new Map<TextDocument, Snapshot>();
  private readonly rendered = new Map<TextDocument, Snapshot>();
  private readonly timers = new Map<TextDocument, NodeJS.Timeout>();
  private pauseTimer: NodeJS.Timeout | undefined;
  private reloadedAt = 0;
  private mayHaveLostEdit = false;

  constructor(columns: Columns) {
    this.columns = columns;
    const fetchAll = () => [...this.rendered.keys()].map((document) => this.fetchSoon(document));
    this.listeners = Disposable.from(
      columns.onDidChangeResults(fetchAll),
      languages.onDidChangeDiagnostics(({ uris }) =>
        uris.map(documentAt).map((document) => document && this.fetchSoon(document)),
      ),
      workspace.onDidChangeTextDocument(({ document }) => this.edited(document)),
      workspace.onDidCloseTextDocument((document) => {
        this.fetched.delete(document);
        this.rendered.delete(document);
      }),
    );
  }

  extend(markdown: MarkdownIt): MarkdownIt {
    const { rules } = markdown.renderer;
    const otherFence = rules.fence;
    rules.fence = (tokens, index, options, environment, renderer) => {
      const token = tokens[index];
      if (!token?.map || !isSheetInfo(token.info)) {
        return otherFence(tokens, index, options, environment, renderer);
      }
      const remarks = this.remarksFor(environment?.currentDocument);
      const code = codeHtml(token.content, token.map[0] + 1, remarks);
      return `<pre class="mexpr"><code${renderer.renderAttrs(token)}>${code}</code></pre>\n`;
    };
    return markdown;
  }

  dispose(): void {
    this.listeners.dispose();
    this.rendered.clear();
    clearTimeout(this.pauseTimer);
  }

  private edited(document: TextDocument): void {
    if (this.rendered.has(document)) {
      this.mayHaveLostEdit ||= Date.now() < this.reloadedAt + RELOAD_MS;
      this.fetchSoon(document);
    }
  }

  /** Never those of an earlier text. */
  private remarksFor(uri: Uri | undefined): Remarks {
    const document = uri && documentAt(uri);
    if (document === undefined) {
      return NONE;
    }
    const { version } = document;
    const known = this.fetched.get(document);
    const remarks = known?.version === version ? known.remarks : NONE;
    this.rendered.set(document, { version, remarks });
    if (remarks === NONE) {
      this.fetchSoon(document);
    }
    return remarks;
  }

  private fetchSoon(document: TextDocument): void {
    if (this.rendered.has(document) && !this.timers.has(document)) {
      this.timers.set(
        document,
        setTimeout(() => void this.fetch(document), FETCH_AFTER_MS),
      );
    }
  }

  private async fetch(document: TextDocument): Promise<void> {
    this.timers.delete(document);
    const { version, lineCount, uri } = document;
    const hints = await this.columns.ask(document, { first: 0, last: lineCount - 1 });
    if (!this.rendered.has(document) || document.version !== version) {
      return;
    }
    const remarks = new Map<number, readonly Remark[]>();
    for (const [line, row] of rowsOf(hints)) {
      remarks.set(
        line,
        row.map(({ label, kind }) => ({ text: label, kind })),
      );
    }
    for (const { source, severity, range, message } of languages.getDiagnostics(uri)) {
      const kind = DIAGNOSTIC_KINDS.get(severity);
      if (source === "mexpr" && kind !== undefined) {
        const earlier = remarks.get(range.start.line) ?? [];
        remarks.set(range.start.line, [...earlier, { text: message, kind }]);
      }
    }
    this.fetched.set(document, { version, remarks });
    clearTimeout(this.pauseTimer);
    this.pauseTimer = setTimeout(() => this.reloadIfBehind(), PAUSE_MS);
  }

  private reloadIfBehind(): void {
    const isBehind = [...this.rendered].some(([document, shown]) => {
      const known = this.fetched.get(document);
      return (
        known?.version === shown.version &&
        JSON.stringify([...known.remarks]) !== JSON.stringify([...shown.remarks])
      );
    });
    if (isBehind || this.mayHaveLostEdit) {
      this.mayHaveLostEdit = false;
      this.reloadedAt = Date.now();
      void commands.executeCommand("markdown.preview.refresh");
    }
  }
}

function documentAt(uri: Uri): TextDocument | undefined {
  return workspace.textDocuments.find((document) => document.uri.toString() === uri.toString());
}
