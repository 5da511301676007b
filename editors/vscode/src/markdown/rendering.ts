/** A fence as HTML for the Markdown preview. */

import { columnFor, gapAfter, widthOf } from "../results/layout.ts";

/** What follows a line of code: its result, a note in its place, or a mistake. */
export interface Remark {
  readonly text: string;
  readonly kind: "value" | "note" | "stale" | "error";
}

/** By the line's number in the file. */
export type Remarks = ReadonlyMap<number, readonly Remark[]>;

const TAB_SIZE = 8;
const NUMBER = /(?<![\p{L}\d_])(?:0[xbo][\da-f_]+|\d[\d_]*(?:\.\d[\d_]*)?(?:e[-+]?\d+)?)/giu;
const ESCAPES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };

export function codeHtml(code: string, firstLine: number, remarks: Remarks): string {
  const lines = code.replace(/\n$/, "").split("\n");
  const shown = lines.map((line, index) => unwritten(line, remarks.get(firstLine + index) ?? []));
  const widths = lines.map((line) => widthOf(line, TAB_SIZE));
  const column = columnFor(widths.filter((_, index) => shown[index]?.length));
  return lines
    .map((line, index) => {
      const after = (shown[index] ?? []).map(({ text, kind }) => span(`mexpr-${kind}`, text));
      const gap = after.length > 0 ? gapAfter(widths[index] ?? 0, column) : 0;
      return `${highlighted(line)}${" ".repeat(gap)}${after.join("; ")}\n`;
    })
    .join("");
}

/** Results that stand in the line's comment already are not shown twice. */
function unwritten(line: string, remarks: readonly Remark[]): readonly Remark[] {
  const all = remarks.map(({ text }) => text).join("; ");
  const comments = line.split("#").slice(1);
  return comments.some((comment) => comment.trim() === all) ? [] : remarks;
}

function highlighted(line: string): string {
  const start = line.includes("#") ? line.indexOf("#") : line.length;
  const code = escaped(line.slice(0, start)).replace(NUMBER, (text) => span("hljs-number", text));
  return start < line.length ? code + span("hljs-comment", line.slice(start)) : code;
}

function span(style: string, text: string): string {
  return `<span class="${style}">${escaped(text)}</span>`;
}

function escaped(text: string): string {
  return text.replace(/[&<>"]/g, (sign) => ESCAPES[sign] ?? sign);
}
