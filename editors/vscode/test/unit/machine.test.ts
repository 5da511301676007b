import assert from "node:assert/strict";
import { tmpdir } from "node:os";
import { test } from "node:test";
import { PROBE, thisMachine } from "../../src/discovery/machine.ts";

const machine = thisMachine(tmpdir(), () => {});

function node(script: string, ...args: string[]) {
  return machine.run({ program: process.execPath, args: ["-e", script, ...args] }, PROBE);
}

test("arguments arrive untouched by any shell", async () => {
  const argument = 'two words; $HOME %PATH% "quoted" *';
  assert.equal(await node("process.stdout.write(process.argv[1])", argument), argument);
});

test("a failure quotes what the program said", async () => {
  await assert.rejects(node("console.error(6 * 7); process.exit(1)"), /42/);
});

test("a folder is not a program", () => {
  assert.equal(machine.isProgram(process.execPath), true);
  assert.equal(machine.isProgram(tmpdir()), false);
});
