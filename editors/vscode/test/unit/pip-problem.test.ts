import assert from "node:assert/strict";
import { test } from "node:test";
import { pipProblem } from "../../src/discovery/pip-problem.ts";

const missing = (name: string) => `ERROR: No matching distribution found for ${name}\n`;

test("a missing wheel of python-flint is not put down to the network", () => {
  const { message, remedies } = pipProblem(missing("python-flint<0.10,>=0.9"));
  assert.match(message, /Alpine Linux or 32-bit Windows/);
  assert.doesNotMatch(message, /network/);
  assert.deepEqual(remedies, ["Show Log"]);
});

test("an index that cannot be reached is", () => {
  const retry = "WARNING: Retrying (Retry(total=0)) after connection broken\n";
  assert.match(pipProblem(retry + missing("python-flint")).message, /network/);
  assert.match(pipProblem(missing("attrs")).message, /network/);
});
