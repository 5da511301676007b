/** Where results go if the pane has room, in character cells from the left edge of the text. */

export const GAP = 2;
/** The column moves in steps, so that most edits leave it where it is. */
const STEP = 4;
const NEAREST_COLUMN = 24;
/** A line that would push the column past this keeps its result beside it. */
const FARTHEST_COLUMN = 64;

const PLAIN = /^[ -~]*$/;
const WIDE =
  /[\p{Emoji_Presentation}\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\ufe30-\ufe6f\uff01-\uff60\uffe0-\uffe6\u{20000}-\u{3fffd}]/u;
const INVISIBLE = /[\p{Mn}\p{Me}\p{Cf}]/u;

export function widthOf(text: string, tabSize: number): number {
  if (PLAIN.test(text)) {
    return text.length;
  }
  let width = 0;
  for (const character of text) {
    if (character === "\t") {
      width += tabSize - (width % tabSize);
    } else if (!INVISIBLE.test(character)) {
      width += WIDE.test(character) ? 2 : 1;
    }
  }
  return width;
}

/** The column for the results of lines with these widths. */
export function columnFor(widths: readonly number[]): number {
  return widths
    .map((width) => Math.ceil((width + GAP) / STEP) * STEP)
    .filter((column) => column <= FARTHEST_COLUMN)
    .reduce((farthest, column) => Math.max(farthest, column), NEAREST_COLUMN);
}

export function gapAfter(width: number, column: number): number {
  return Math.max(GAP, column - width);
}
