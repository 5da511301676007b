import assert from "node:assert/strict";
import { test } from "node:test";
import { Pairs } from "../../src/typing/pairs.ts";

const CLOSERS: Record<string, string> = { "(": ")", "[": "]" };

/**
 * Types into an editor that closes brackets. `<` is Left. The surplus is removed at each `!`,
 * and at the end.
 */
function typed(keys: string): string {
  const pairs = new Pairs();
  let text = "";
  let cursor = 0;
  const edit = (start: number, end: number, inserted: string) => {
    text = text.slice(0, start) + inserted + text.slice(end);
    pairs.edited({ start, end, text: inserted }, (span) => text.slice(span.start, span.end));
  };
  for (const key of `${keys}!`) {
    if (key === "<") {
      cursor--;
    } else if (key === "!") {
      for (const { start, end } of pairs.surplus.toSorted((a, b) => b.start - a.start)) {
        edit(start, end, "");
      }
    } else {
      edit(cursor, cursor, key + (CLOSERS[key] ?? ""));
      cursor++;
    }
  }
  return text;
}

test("it does not matter after which keys the surplus is removed", () => {
  const keys = "f([1,\n2], (3\n), [[4\n]]) * 2";
  for (let first = 0; first < keys.length; first++) {
    for (let second = first; second < keys.length; second++) {
      const parts = [keys.slice(0, first), keys.slice(first, second), keys.slice(second)];
      assert.equal(typed(parts.join("!")), keys, JSON.stringify(parts));
    }
  }
});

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
