import type { InlayHint, Position, Range } from "vscode-languageclient/node";

/** One statement's result, or a note in its place such as "waits for line 2". */
export interface Result {
  /** The end of the statement. */
  readonly position: Position;
  readonly label: string;
  readonly kind: "value" | "note" | "stale";
}

/** Both ends count. */
export interface Lines {
  readonly first: number;
  readonly last: number;
}

/** The results on each line, by line number. */
export type Rows = ReadonlyMap<number, readonly Result[]>;

export interface Change {
  readonly range: Range;
  readonly text: string;
}

const VALUE = /^[=≈] /;

/** The result of a folded statement goes on the last of the `visible` lines before the fold. */
export function rowsOf(hints: readonly InlayHint[], visible: readonly Lines[] = []): Rows {
  const rows = new Map<number, Result[]>();
  for (const { position, label: parts, data } of hints) {
    const label = typeof parts === "string" ? parts : parts.map((part) => part.value).join("");
    const firstLine: number = data?.firstLine ?? position.line;
    const isVisible = visible.some(
      ({ first, last }) => first <= position.line && position.line <= last,
    );
    const fold = visible.findLast(({ last }) => firstLine <= last && last < position.line);
    const line = isVisible || fold === undefined ? position.line : fold.last;
    const row = rows.get(line) ?? [];
    row.push({
      position,
      label,
      kind: VALUE.test(label) ? "value" : "note",
    });
    rows.set(line, row);
  }
  return rows;
}

/** Keeps results on their lines until the server has answered. A line cut or joined loses its own. */
export function afterChange(rows: Rows, { range: { start, end }, text }: Change): Rows {
  const shift = text.split("\n").length - 1 - (end.line - start.line);
  const startsLine = text === "" ? start.character === 0 : text.endsWith("\n");
  const keepsLastLine = end.character === 0 && startsLine;
  const moved = new Map<number, readonly Result[]>();
  for (const [line, row] of rows) {
    const isWithinLine = start.line === end.line && shift === 0;
    const isAfterStatements = row.every(({ position }) => position.character <= start.character);
    if (line < start.line || (line === start.line && (isWithinLine || isAfterStatements))) {
      moved.set(line, row);
    } else if (line > end.line || (line === end.line && keepsLastLine)) {
      moved.set(line + shift, row);
    }
  }
  return moved;
}

/** A result depends only on what stands above it, so those above `firstLine` still hold. */
export function outdated(rows: Rows, firstLine: number): Rows {
  const stale = (result: Result): Result =>
    result.kind === "value" ? { ...result, kind: "stale" } : result;
  return new Map([...rows].map(([line, row]) => [line, line < firstLine ? row : row.map(stale)]));
}
