import assert from "node:assert/strict";
import { test } from "node:test";
import { columnFor, gapAfter, widthOf } from "../../src/results/layout.ts";

test("a width counts cells, not UTF-16 units", () => {
  assert.equal(widthOf("𝑥 × 2", 4), 5);
  assert.equal(widthOf("e\u0301", 4), 1);
  assert.equal(widthOf("価格 🙂", 4), 7);
  assert.equal(widthOf("a\tb\t", 4), 8);
});

test("the column clears the widest line", () => {
  assert.equal(columnFor([]), 24);
  assert.equal(columnFor([5, 30]), 32);
  assert.equal(columnFor([5, 31]), 36);
});

test("a very long line keeps its result beside it, and the column where it is", () => {
  const column = columnFor([30, 200]);
  assert.equal(column, 32);
  assert.equal(gapAfter(200, column), 2);
});
