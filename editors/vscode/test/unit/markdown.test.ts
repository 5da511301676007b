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

test("a result follows its own line, bound to its sign", () => {
  assert.equal(shown("a = 1\na + 1\n", "= 2"), "a = 1\na + 1=\u00a02\n");
});

test("a warning goes under the line, which keeps its result", () => {
  const remarks: Remark[] = [
    { text: "Which base?", kind: "warning" },
    { text: "= 2", kind: "value" },
  ];
  const html = codeHtml("log(100)", 0, new Map([[0, remarks]]));
  assert.equal(html.replace(/<.*?>/g, ""), "log(100)=\u00a02\nWhich base?\n");
});

test("the text of a sheet stays text", () => {
  assert.doesNotMatch(shown("<b>\n1 # <i>\n", "<u>"), /</);
});
