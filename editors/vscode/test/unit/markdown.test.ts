import assert from "node:assert/strict";
import { test } from "node:test";
import { mayHaveFence } from "../../src/markdown/fences.ts";
import { codeHtml, type Remark } from "../../src/markdown/rendering.ts";

test("only an opening fence makes a note", () => {
  for (const text of ["```mexpr", "a\r\n~~~~ mexpr x\r\n", "> 1. ```mexpr\n"]) {
    assert.ok(mayHaveFence(text), text);
  }
  for (const text of ["mexpr", "```mexprs", "use ```mexpr", "```\nmexpr"]) {
    assert.ok(!mayHaveFence(text), text);
  }
});

function shown(code: string, text: string): string {
  const remarks = new Map<number, Remark[]>([[5, [{ text, kind: "value" }]]]);
  return codeHtml(code, 4, remarks).replace(/<\/?span.*?>/g, "");
}

test("a result follows its own line", () => {
  assert.equal(shown("a = 1\na + 1\n", "= 2"), `a = 1\n${"a + 1".padEnd(24)}= 2\n`);
});

test("a result that is written already is not repeated, unless it is stale", () => {
  assert.equal(shown("\n1 + 1  # = 2  # why\n", "= 2"), "\n1 + 1  # = 2  # why\n");
  assert.match(shown("\n1 + 1  # = 20\n", "= 2"), /# = 20 += 2\n/);
});

test("the text of a sheet stays text", () => {
  assert.doesNotMatch(shown("<b>\n1 # <i>\n", "<u>"), /</);
});
