import assert from "node:assert/strict";
import { test } from "node:test";
import { Pairs } from "../../src/typing/pairs.ts";

const CLOSERS: Record<string, string> = { "(": ")", "[": "]" };

/** Types faster than any surplus is removed, into an editor that closes brackets. `<` is Left. */
function typed(keys: string): string {
  const pairs = new Pairs();
  let text = "";
  let cursor = 0;
  for (const key of keys) {
    if (key === "<") {
      cursor--;
      continue;
    }
    const inserted = key + (CLOSERS[key] ?? "");
    text = text.slice(0, cursor) + inserted + text.slice(cursor);
    const edit = { start: cursor, end: cursor, text: inserted };
    pairs.edited(edit, ({ start, end }) => text.slice(start, end));
    cursor++;
  }
  return pairs.surplus
    .toSorted((a, b) => a.start - b.start)
    .reduceRight((rest, { start, end }) => rest.slice(0, start) + rest.slice(end), text);
}

test("brackets over several lines come out as typed", () => {
  for (const keys of ["[1,\n2]", "f([1,\n2], (3\n)) + 1\n4", "[1,  # :-)\n2]"]) {
    assert.equal(typed(keys), keys);
  }
});

test("so does a closer that the editor moves out to its opener's indentation", () => {
  for (const indent of ["", "  "]) {
    const pairs = new Pairs();
    let text = indent;
    const edit = (start: number, end: number, inserted: string) => {
      text = text.slice(0, start) + inserted + text.slice(end);
      pairs.edited({ start, end, text: inserted }, (span) => text.slice(span.start, span.end));
    };
    const line = `${indent}[\n`.length;
    edit(indent.length, indent.length, "[]");
    edit(line - 1, line - 1, `\n      \n${indent}`);
    edit(line, line + 6, `${indent}]`);
    const kept = `${indent}[\n${indent}]`;
    assert.deepEqual(pairs.surplus, [{ start: kept.length, end: text.length }]);
  }
});

test("a closer that is not typed stays", () => {
  assert.equal(typed("f([1,\n2]"), "f([1,\n2])");
});

test("one typed elsewhere, or of another kind, takes nothing away", () => {
  assert.equal(typed("(1 + 2<<<<)"), "(1) + 2)");
  assert.equal(typed("[1)"), "[1)]");
});
