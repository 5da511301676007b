import assert from "node:assert/strict";
import { test } from "node:test";
import { findPython } from "../../src/discovery/python.ts";
import { fakeMachine } from "./fake-machine.ts";

test("an old python3 gives way to a newer one beside it", async () => {
  const machine = fakeMachine("posix", "/bin", {
    "/bin/python3": "Python 3.9.6\n",
    "/bin/python3.11": "Python 3.11.0\n",
  });
  assert.deepEqual(await findPython(machine), { program: "/bin/python3.11", args: [] });
});

test("Windows tries its launcher first", async () => {
  const machine = fakeMachine("windows", "C:\\Python;C:\\Windows", {
    "C:\\Python\\python.exe": "Python 3.12.1\r\n",
    "C:\\Windows\\py.exe": "Python 3.13.2\r\n",
  });
  assert.deepEqual(await findPython(machine), { program: "C:\\Windows\\py.exe", args: ["-3"] });
});

test("old and broken Pythons give one problem that names the version needed", async () => {
  const machine = fakeMachine("posix", "/shims:/bin", {
    "/shims/python3": new Error("not installed"),
    "/bin/python3": "Python 3.10.12\n",
    "/bin/python": "",
  });
  await assert.rejects(findPython(machine), /needs Python 3\.11 or later/);
  assert.equal(machine.ran.length, 3);
});
