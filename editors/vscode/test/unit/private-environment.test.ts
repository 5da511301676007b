import assert from "node:assert/strict";
import { mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { type TestContext, test } from "node:test";
import type { Machine } from "../../src/discovery/machine.ts";
import { PrivateEnvironment, pythonIn } from "../../src/discovery/private-environment.ts";
import { fakeMachine } from "./fake-machine.ts";

const PYTHON = { program: "/bin/python3", args: [] };

/** An environment on the real disk, whose `venv` and `pip` steps only succeed or fail. */
function setUp(context: TestContext) {
  const root = mkdtempSync(path.join(tmpdir(), "mexpr "));
  context.after(() => rmSync(root, { recursive: true }));
  const storage = path.join(root, "storage");
  const wheel = path.join(root, "dist", "mexpr.whl");
  mkdirSync(path.dirname(wheel));
  writeFileSync(wheel, "first");

  const failing = new Set<string>();
  const machine: Machine = {
    ...fakeMachine("posix", "", {}),
    async run({ args }, { signal }) {
      signal?.throwIfAborted();
      if (args.some((arg) => failing.has(arg))) {
        throw new Error("failed");
      }
      return "";
    },
  };
  const environment = new PrivateEnvironment(machine, storage, path.dirname(wheel));
  const install = (signal = new AbortController().signal) =>
    environment.install(PYTHON, { signal, report: () => {} });
  return { environment, install, failing, wheel, folders: () => readdirSync(storage) };
}

test("a new wheel outdates the copy, and its installation replaces it", async (context) => {
  const { environment, install, wheel, folders } = setUp(context);
  assert.equal(await environment.wasEverInstalled(), false);
  await install();
  assert.equal((await environment.currentServers()).length, 1);

  writeFileSync(wheel, "second");
  assert.deepEqual(await environment.currentServers(), []);
  assert.equal(await environment.wasEverInstalled(), true);

  await install();
  assert.equal((await environment.currentServers()).length, 1);
  assert.equal(folders().length, 1);
});

test("installing the same wheel again replaces the copy", async (context) => {
  const { install, folders } = setUp(context);
  await install();
  const before = folders();
  await install();
  assert.equal(folders().length, 1);
  assert.notDeepEqual(folders(), before);
});

for (const [step, advice] of [
  ["venv", /python3-venv/],
  ["pip", /network connection/],
] as const) {
  test(`a failed ${step} step says what to do and changes nothing`, async (context) => {
    const { install, failing, wheel, folders } = setUp(context);
    await install();
    const before = folders();
    writeFileSync(wheel, "second");
    failing.add(step);
    await assert.rejects(install(), advice);
    assert.deepEqual(folders(), before);
  });
}

test("a cancelled installation leaves nothing", async (context) => {
  const { install, folders } = setUp(context);
  await assert.rejects(install(AbortSignal.abort()), /cancelled/);
  assert.deepEqual(folders(), []);
});

test("Windows keeps an environment's Python in Scripts", () => {
  const python = pythonIn(fakeMachine("windows", "", {}), "C:\\App Data\\env");
  assert.equal(python.program, "C:\\App Data\\env\\Scripts\\python.exe");
});
