import {
  type DecorationOptions,
  DecorationRangeBehavior,
  Range,
  type TextEditor,
  type TextEditorDecorationType,
  type ThemableDecorationAttachmentRenderOptions,
  ThemeColor,
  window,
  workspace,
} from "vscode";
import { fittingMargin, MEASURE_PANES, type Pane } from "./fitting.ts";
import { widthOf } from "./layout.ts";
import type { Result } from "./rows.ts";

/** What is drawn after a line of `width` character cells, `gap` cells from its end. */
export interface Mark {
  readonly line: number;
  readonly width: number;
  readonly gap: number;
  readonly row: readonly Result[];
}

/** Draws results, each kind in its own style. */
export class Pens {
  private readonly pens: Record<Result["kind"], TextEditorDecorationType>;
  private readonly measure = window.createTextEditorDecorationType({
    textDecoration: MEASURE_PANES,
  });

  constructor() {
    const quiet = new ThemeColor("mexpr.noteForeground");
    this.pens = {
      value: pen({ color: new ThemeColor("mexpr.resultForeground") }),
      note: pen({ color: quiet, fontStyle: "italic" }),
      stale: pen({ color: quiet, textDecoration: "line-through" }),
    };
  }

  draw(editor: TextEditor, marks: readonly Mark[]): void {
    const pane = paneOf(editor);
    for (const [kind, type] of Object.entries(this.pens)) {
      const ofKind = marks.filter(({ row }) => kindOf(row) === kind);
      editor.setDecorations(
        type,
        ofKind.map((mark) => decoration(mark, pane)),
      );
    }
  }

  dispose(): void {
    this.measure.dispose();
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

function paneOf({ document }: TextEditor): Pane {
  const settings = workspace.getConfiguration("editor", document);
  const size = (name: string, usual: number) => Number(settings.get(name)) || usual;
  const hasMinimap = settings.get("minimap.enabled") && settings.get("minimap.side") !== "left";
  const minimap = { scale: size("minimap.scale", 1), maxColumn: size("minimap.maxColumn", 120) };
  return {
    fontSize: size("fontSize", 14),
    scrollbarWidth: size("scrollbar.verticalScrollbarSize", 14),
    minimap: hasMinimap ? minimap : undefined,
  };
}

function decoration({ line, width, gap, row }: Mark, pane: Pane): DecorationOptions {
  const contentText = row.map(({ label }) => label).join("; ");
  const margin = fittingMargin(pane, { text: width, gap, result: widthOf(contentText, 1) });
  return { range: new Range(line, 0, line, 0), renderOptions: { after: { contentText, margin } } };
}
