import assert from "node:assert/strict";
import { test } from "node:test";
import configuration from "../../language-configuration.json" with { type: "json" };

const { pattern, flags } = configuration.wordPattern;

for (const [text, words] of [
  ["größe*θ₁+面积−𝑥", ["größe", "θ₁", "面积", "𝑥"]],
  ["2pi×r²", ["2", "pi", "r"]],
  ["1_000.5+1e-3-0xFF", ["1_000.5", "1e-3", "0xFF"]],
  ["2e-log10(x)", ["2", "e", "log10", "x"]],
] as const) {
  test(`the words of ${text}`, () => {
    assert.deepEqual(text.match(new RegExp(pattern, `${flags}g`)), words);
  });
}
