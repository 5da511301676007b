import type { TextDocumentContentChangeEvent, TextEditor } from "vscode";
import type { InlayHint } from "vscode-languageclient/node";
import { columnFor, gapAfter, widthOf } from "./layout.ts";
import type { Pens } from "./pens.ts";
import { afterChange, type Lines, outdated, type Result, type Rows, rowsOf } from "./rows.ts";

type Ask = (lines: Lines) => Promise<InlayHint[]>;

/** Lines beyond the window that get results too, so that scrolling finds them there. */
const MARGIN_LINES = 40;
/** Most answers come sooner than this, and striking results out on each key would flicker. */
const STALE_AFTER_MS = 80;
const TYPING_PAUSE_MS = 1000;

/** The results in one editor, in a column that holds still while a line is being typed. */
export class Column {
  private readonly editor: TextEditor;
  private readonly pens: Pens;
  private readonly ask: Ask;
  private rows: Rows = new Map();
  private column = 0;
  private asked: Lines[] = [];
  private hasResultsOfSeveralLines = false;
  /** Counts the reasons to ask again. An answer to an earlier one is dropped. */
  private question = 0;
  private firstDoubtfulLine = Number.POSITIVE_INFINITY;
  private typedLine: number | undefined;
  private staleTimer: NodeJS.Timeout | undefined;
  private pauseTimer: NodeJS.Timeout | undefined;

  constructor(editor: TextEditor, pens: Pens, ask: Ask) {
    this.editor = editor;
    this.pens = pens;
    this.ask = ask;
    this.refresh();
  }

  resultsOn(line: number): readonly Result[] {
    return this.rows.get(line) ?? [];
  }

  gapOn(line: number): number {
    return gapAfter(this.widthOfLine(line), this.column);
  }

  refresh(): void {
    const question = ++this.question;
    // Not at once: the language client has to send the edit first.
    setImmediate(() => void this.fetch(question));
  }

  scrolled(): void {
    const wasAsked = ({ first, last }: Lines) =>
      this.asked.some((asked) => asked.first <= first && last <= asked.last);
    // Their place depends on what is folded, and VS Code reports a fold as it does a scroll.
    if (this.hasResultsOfSeveralLines || !this.wantedLines(MARGIN_LINES / 4).every(wasAsked)) {
      this.refresh();
    }
  }

  edited(changes: readonly TextDocumentContentChangeEvent[]): void {
    for (const change of changes) {
      this.rows = afterChange(this.rows, change);
      this.firstDoubtfulLine = Math.min(this.firstDoubtfulLine, change.range.start.line);
    }
    this.staleTimer ??= setTimeout(() => this.strikeOut(), STALE_AFTER_MS);
    const isTyping = changes.every(({ range, text }) => range.isSingleLine && !text.includes("\n"));
    this.typedLine = isTyping ? changes[0]?.range.start.line : undefined;
    clearTimeout(this.pauseTimer);
    this.pauseTimer = setTimeout(() => this.settle(), TYPING_PAUSE_MS);
    this.draw();
    this.refresh();
  }

  dispose(): void {
    this.question++;
    clearTimeout(this.staleTimer);
    clearTimeout(this.pauseTimer);
    this.pens.draw(this.editor, []);
  }

  private async fetch(question: number): Promise<void> {
    if (question !== this.question) {
      return;
    }
    this.asked = this.wantedLines(MARGIN_LINES);
    const hints = (await Promise.all(this.asked.map(this.ask))).flat();
    if (question !== this.question) {
      return;
    }
    clearTimeout(this.staleTimer);
    this.staleTimer = undefined;
    this.firstDoubtfulLine = Number.POSITIVE_INFINITY;
    this.rows = rowsOf(hints, this.visibleLines());
    this.hasResultsOfSeveralLines = hints.some(({ data }) => data !== undefined);
    this.column = Math.max(this.column, this.wantedColumn());
    this.draw();
  }

  private strikeOut(): void {
    this.staleTimer = undefined;
    this.rows = outdated(this.rows, this.firstDoubtfulLine);
    this.draw();
  }

  /** The column comes back in only when no line that has lost its result is being mended. */
  private settle(): void {
    const isBeingMended = this.typedLine !== undefined && !this.rows.has(this.typedLine);
    this.typedLine = undefined;
    this.column = Math.max(isBeingMended ? this.column : 0, this.wantedColumn());
    this.draw();
  }

  private wantedColumn(): number {
    const lines = [...this.rows.keys()].filter((line) => line !== this.typedLine);
    return columnFor(lines.map((line) => this.widthOfLine(line)));
  }

  private draw(): void {
    const marks = [...this.rows].map(([line, row]) => ({
      line,
      row,
      width: this.widthOfLine(line),
      gap: this.gapOn(line),
    }));
    this.pens.draw(this.editor, marks);
  }

  private widthOfLine(line: number): number {
    const { document, options } = this.editor;
    const text = line < document.lineCount ? document.lineAt(line).text : "";
    return widthOf(text, Number(options.tabSize));
  }

  /** Several stretches where lines are folded away. */
  private visibleLines(): Lines[] {
    return this.editor.visibleRanges.map(({ start, end }) => ({
      first: start.line,
      last: end.line,
    }));
  }

  /** Those in view, `margin` more above and below them all, and the last line of each fold. */
  private wantedLines(margin: number): Lines[] {
    const lastLine = this.editor.document.lineCount - 1;
    return this.visibleLines().map(({ first, last }, index, all) => ({
      first: Math.max(first - (index === 0 ? margin : 1), 0),
      last: Math.min(last + (index === all.length - 1 ? margin : 0), lastLine),
    }));
  }
}
