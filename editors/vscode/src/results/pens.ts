import {
  type DecorationOptions,
  DecorationRangeBehavior,
  Range,
  type TextEditor,
  type TextEditorDecorationType,
  type ThemableDecorationAttachmentRenderOptions,
  ThemeColor,
  window,
} from "vscode";
import type { Result } from "./rows.ts";

/** What is drawn after one line, `gap` character cells from its end. */
export interface Mark {
  readonly line: number;
  readonly gap: number;
  readonly row: readonly Result[];
}

/** Draws results, each kind in its own style. */
export class Pens {
  private readonly pens: Record<Result["kind"], TextEditorDecorationType>;

  constructor() {
    const quiet = new ThemeColor("mexpr.noteForeground");
    this.pens = {
      value: pen({ color: new ThemeColor("mexpr.resultForeground") }),
      note: pen({ color: quiet, fontStyle: "italic" }),
      stale: pen({ color: quiet, textDecoration: "line-through" }),
    };
  }

  draw(editor: TextEditor, marks: readonly Mark[]): void {
    for (const [kind, type] of Object.entries(this.pens)) {
      const ofKind = marks.filter(({ row }) => kindOf(row) === kind);
      editor.setDecorations(type, ofKind.map(decoration));
    }
  }

  dispose(): void {
    for (const type of Object.values(this.pens)) {
      type.dispose();
    }
  }
}

/** Fixed to the start of a whole line, a result stays at that line's end whatever is typed. */
function pen(after: ThemableDecorationAttachmentRenderOptions): TextEditorDecorationType {
  const rangeBehavior = DecorationRangeBehavior.ClosedClosed;
  return window.createTextEditorDecorationType({ after, isWholeLine: true, rangeBehavior });
}

function kindOf(row: readonly Result[]): Result["kind"] {
  const has = (kind: Result["kind"]) => row.some((result) => result.kind === kind);
  return has("stale") ? "stale" : has("value") ? "value" : "note";
}

function decoration({ line, gap, row }: Mark): DecorationOptions {
  const contentText = row.map(({ label }) => label).join("; ");
  return {
    range: new Range(line, 0, line, 0),
    renderOptions: { after: { contentText, margin: `0 0 0 ${gap}ch` } },
  };
}
