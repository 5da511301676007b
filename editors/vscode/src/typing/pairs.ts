/**
 * The closing brackets that the editor has supplied.
 *
 * VS Code types over one only while it is on its opener's line, so a list or a call typed over
 * several lines would end with two.
 */

/** Offsets in the text. `end` is exclusive. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

export interface Edit extends Span {
  readonly text: string;
}

const ENDS_WITH_PAIR = /^[\p{L}\p{N}_]*(\(\)|\[\]|\{\})$/u;
/** Alone on its line, a closer replaces the indentation before it with that of its opener. */
const TYPED_CLOSER = /^[ \t]*([)\]}])$/;

export class Pairs {
  /** Each from its opener to its closer, outermost first. */
  private supplied: Span[] = [];
  /** What the user has typed a second time, with the blank space before it. */
  surplus: Span[] = [];

  /** `textOf` reads the text as it is after the edit. */
  edited(edit: Edit, textOf: (span: Span) => string): void {
    const growth = edit.text.length - (edit.end - edit.start);
    // A surplus may be removed late, from behind a pair that has been opened since.
    const isRemoval = edit.text === "" && this.surplus.some(({ start }) => start === edit.start);
    this.supplied = this.supplied.flatMap(({ start, end }) => {
      if (start < edit.start && edit.end < end) {
        return { start, end: end + growth };
      }
      return isRemoval && end <= edit.start ? { start, end } : [];
    });
    this.surplus = this.surplus.flatMap(({ start, end }) => {
      if (edit.end <= start) {
        return { start: start + growth, end: end + growth };
      }
      return end <= edit.start ? { start, end } : [];
    });
    const cursor = edit.start + edit.text.length;
    const closer = TYPED_CLOSER.exec(edit.text)?.[1];
    if (ENDS_WITH_PAIR.test(edit.text)) {
      this.supplied.push({ start: cursor - 2, end: cursor });
    } else if (closer !== undefined) {
      this.closedAt(cursor, closer, textOf);
    }
  }

  private closedAt(cursor: number, closer: string, textOf: (span: Span) => string): void {
    const pair = this.supplied.at(-1);
    if (pair === undefined || !isBalanced(textOf({ start: pair.start, end: cursor }))) {
      return;
    }
    const inside = this.surplus.filter(({ end }) => end < pair.end);
    const start = Math.max(cursor, ...inside.map(({ end }) => end));
    if (textOf({ start, end: pair.end }).trimStart() === closer) {
      this.supplied.pop();
      this.surplus.push({ start, end: pair.end });
    }
  }
}

function isBalanced(text: string): boolean {
  const code = text.replace(/#.*/g, "");
  return code.match(/[([{]/g)?.length === code.match(/[)\]}]/g)?.length;
}
