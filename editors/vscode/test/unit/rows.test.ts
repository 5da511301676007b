import assert from "node:assert/strict";
import { test } from "node:test";
import { afterChange, outdated, rowsOf } from "../../src/results/rows.ts";

type Place = [line: number, character: number];

const at = ([line, character]: Place) => ({ line, character });
/** Three statements of five characters each. */
const ROWS = rowsOf(
  ["= 1", "≈ 2", "computing…"].map((label, line) => ({ position: at([line, 5]), label })),
);

function linesAfter(start: Place, end: Place, text: string) {
  const rows = afterChange(ROWS, { range: { start: at(start), end: at(end) }, text });
  return Object.fromEntries([...rows].map(([line, row]) => [line, row[0]?.label]));
}

test("results move with their lines", () => {
  assert.deepEqual(linesAfter([1, 2], [1, 3], "77"), { 0: "= 1", 1: "≈ 2", 2: "computing…" });
  assert.deepEqual(linesAfter([1, 5], [1, 5], "\n"), { 0: "= 1", 1: "≈ 2", 3: "computing…" });
  assert.deepEqual(linesAfter([1, 0], [1, 0], "\r\n"), { 0: "= 1", 2: "≈ 2", 3: "computing…" });
});

test("a line that is deleted, cut or joined to another loses its result", () => {
  assert.deepEqual(linesAfter([1, 0], [2, 0], ""), { 0: "= 1", 1: "computing…" });
  assert.deepEqual(linesAfter([1, 2], [1, 2], "\n"), { 0: "= 1", 3: "computing…" });
  assert.deepEqual(linesAfter([0, 5], [1, 0], ""), { 0: "= 1", 1: "computing…" });
});

test("an edit outdates the values from its line on", () => {
  const kinds = [...outdated(ROWS, 1).values()].map((row) => row[0]?.kind);
  assert.deepEqual(kinds, ["value", "stale", "note"]);
});

test("a folded statement's result goes on the line left in view", () => {
  const hint = { position: { line: 5, character: 1 }, label: "= 6", data: { firstLine: 2 } };
  const linesWith = (...visible: [number, number][]) => [
    ...rowsOf(
      [hint],
      visible.map(([first, last]) => ({ first, last })),
    ).keys(),
  ];
  assert.deepEqual(linesWith([0, 9]), [5]);
  assert.deepEqual(linesWith([0, 2], [6, 9]), [2]);
  assert.deepEqual(linesWith([0, 1], [6, 9]), [5], "in a folded section");
});
