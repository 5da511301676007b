/**
 * Keeps a result inside its pane.
 *
 * VS Code tells an extension neither a pane's width nor where its lines wrap, so the browser does
 * the sums. A decoration's options are pasted into a style rule, and these go on after a `;`.
 * Should the pane cease to be a CSS container, `cqw` would measure the window in its place.
 */

import { GAP } from "./layout.ts";

/** The editor's settings that take room from the right of the text. */
export interface Pane {
  readonly fontSize: number;
  readonly scrollbarWidth: number;
  /** Undefined unless there is one on the right. */
  readonly minimap: { readonly scale: number; readonly maxColumn: number } | undefined;
}

/** In character cells. */
export interface Widths {
  readonly text: number;
  readonly gap: number;
  readonly result: number;
}

/** For the `textDecoration` of a decoration type. It makes `100cqw` the width of each pane. */
export const MEASURE_PANES = "none; :not(&) > .editor-scrollable { container-type: inline-size }";

/** In a narrow pane the column leaves this many cells, so that most results still line up. */
const USUAL_RESULT = 16;
const SIGN = "= ".length;
const MINIMAP_GUTTER_PX = 8;
/** The width of a character over its font size, within 6% for the default fonts. */
const CHARACTER_WIDTH = 0.58;

/** For the `margin` of a result. It gives up its gap first, and then its end, for an ellipsis. */
export function fittingMargin(pane: Pane, { text, gap, result }: Widths): string {
  const edge = edgeOf(pane);
  const inColumn = `max(${GAP}ch, min(${gap}ch, ${edge} - ${text + USUAL_RESULT}ch))`;
  // With a cell to spare, since a character from another font may be wider than one.
  const margin = `max(1ch, min(${inColumn}, ${edge} - ${text + result + 1}ch))`;
  // 100% is the row as it would be drawn uncut, which for a wrapped line is its last row.
  const room = `(${edge} - 100% + ${result}ch)`;
  // With no room for a digit to show, it stays whole for those who scroll to it.
  const limit = `max(${room} + 1px, 1000 * (${SIGN}ch - ${room}))`;
  const cutting = "display: inline-block; overflow: clip; text-overflow: ellipsis";
  return `0 0 0 ${margin}; max-width: ${limit}; ${cutting}`;
}

/** From the start of the text to the minimap or the scrollbar, as the editor lays them out. */
function edgeOf({ fontSize, scrollbarWidth, minimap }: Pane): string {
  const inner = `(100cqw - ${scrollbarWidth}px)`;
  if (minimap === undefined) {
    return inner;
  }
  const { scale, maxColumn } = minimap;
  const share = (scale / (fontSize * CHARACTER_WIDTH + scale)).toFixed(3);
  return `(${inner} - min(${maxColumn * scale}px, ${inner} * ${share} + ${MINIMAP_GUTTER_PX}px))`;
}
