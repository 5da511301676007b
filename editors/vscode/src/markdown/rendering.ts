/** A fence as HTML for the Markdown preview. */

import { columnFor, widthOf } from "../results/layout.ts";

/** What follows a line of code: its result, a note in its place, or a mistake. */
export interface Remark {
  readonly text: string;
  readonly kind: "value" | "note" | "stale" | "error" | "warning";
}

/** By the line's number in the file. */
export type Remarks = ReadonlyMap<number, readonly Remark[]>;

const TAB_SIZE = 8;
const NUMBER = /(?<![\p{L}\d_])(?:0[xbo][\da-f_]+|\d[\d_]*(?:\.\d[\d_]*)?(?:e[-+]?\d+)?)/giu;
const ESCAPES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };

/** `preview.css` lines the results up at `--mexpr-column`, as far as the page has room. */
export function codeHtml(code: string, firstLine: number, remarks: Remarks): string {
  const lines = code
    .replace(/\n$/, "")
    .split("\n")
    .map((text, index) => ({ text, after: remarks.get(firstLine + index) ?? [] }));
  const withResults = lines.filter(({ after }) => !after.every(isMessage));
  const column = columnFor(withResults.map(({ text }) => widthOf(text, TAB_SIZE)));
  const html = lines.map(({ text, after }) => lineHtml(text, after)).join("");
  return `<span style="--mexpr-column: ${column}ch">${html}</span>`;
}

function isMessage({ kind }: Remark): boolean {
  return kind === "error" || kind === "warning";
}

function lineHtml(line: string, remarks: readonly Remark[]): string {
  // A result wider than the page has to wrap, but not after its sign.
  const html = ({ text, kind }: Remark) =>
    span(`mexpr-${kind}`, text.replace(/^([=≈]) /, "$1\u00a0"));
  const results = remarks
    .filter((remark) => !isMessage(remark))
    .map(html)
    .join("; ");
  const messages = remarks
    .filter(isMessage)
    .map((remark) => `${html(remark)}\n`)
    .join("");
  const code = highlighted(line);
  return `${results ? `<span class="mexpr-code">${code}</span>${results}` : code}\n${messages}`;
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
