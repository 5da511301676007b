import assert from "node:assert/strict";
import { test } from "node:test";
import { programsOnPath } from "../../src/discovery/programs.ts";
import { fakeMachine } from "./fake-machine.ts";

test("programs come in PATH's order, once each", () => {
  const machine = fakeMachine("posix", "/b:/none:/a:/b", { "/a/mexpr": "", "/b/mexpr": "" });
  assert.deepEqual(programsOnPath(machine, "mexpr"), ["/b/mexpr", "/a/mexpr"]);
});

test("relative and empty entries are not searched", () => {
  const machine = fakeMachine("posix", ".::bin", { mexpr: "", "bin/mexpr": "" });
  assert.deepEqual(programsOnPath(machine, "mexpr"), []);
});

test("Windows has semicolons, quotes and .exe, and its scripts would need a shell", () => {
  const machine = fakeMachine("windows", 'C:\\shims;"C:\\Program Files\\Scripts\\"', {
    "C:\\shims\\mexpr": "",
    "C:\\shims\\mexpr.cmd": "",
    "C:\\Program Files\\Scripts\\mexpr.exe": "",
  });
  assert.deepEqual(programsOnPath(machine, "mexpr"), ["C:\\Program Files\\Scripts\\mexpr.exe"]);
});
