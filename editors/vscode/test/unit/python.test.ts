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

test("Apple's stub is not run unless the tools behind it are there", async () => {
  const stub = { "/usr/bin/python3": "Python 3.12.0\n" };
  for (const answer of [new Error("no developer tools"), "/Deleted\n"]) {
    const machine = fakeMachine("mac", "/usr/bin", { ...stub, "/usr/bin/xcode-select": answer });
    await assert.rejects(findPython(machine), /needs Python 3\.11 or later/);
    assert.deepEqual(machine.ran, ["/usr/bin/xcode-select --print-path"]);
  }
  const tools = { "/usr/bin/xcode-select": "/Tools\n", "/Tools/usr/bin/python3": "" };
  const python = await findPython(fakeMachine("mac", "/usr/bin", { ...stub, ...tools }));
  assert.equal(python.program, "/usr/bin/python3");
});
