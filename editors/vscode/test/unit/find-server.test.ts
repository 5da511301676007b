import assert from "node:assert/strict";
import { test } from "node:test";
import { findServer } from "../../src/discovery/find-server.ts";
import { fakeMachine } from "./fake-machine.ts";

const WORKS = "mexpr 0.1.0\n";
const PRIVATE = { program: "/storage/python", args: ["-m", "mexpr"] };
const privateEnvironment = { currentServers: async () => [PRIVATE] };

function workspace(serverPath: string) {
  return { serverPath, folder: "/sheets", isTrusted: true };
}

test("the setting comes before PATH", async () => {
  const machine = fakeMachine("posix", "/bin", { "/bin/mexpr": WORKS, "/opt/mexpr": WORKS });
  const server = await findServer(machine, workspace("/opt/mexpr"), privateEnvironment);
  assert.deepEqual(server, { program: "/opt/mexpr", args: [] });
  assert.deepEqual(machine.logged, ["Using mexpr 0.1.0 from mexpr.server.path: /opt/mexpr"]);
});

test("PATH comes before the private environment", async () => {
  const machine = fakeMachine("posix", "/bin", { "/bin/mexpr": WORKS, "/storage/python": WORKS });
  const server = await findServer(machine, workspace(""), privateEnvironment);
  assert.equal(server?.program, "/bin/mexpr");
});

test("a dead shim on PATH is passed over, and each choice is logged", async () => {
  const machine = fakeMachine("posix", "/shims", {
    "/shims/mexpr": new Error("command not found"),
    "/storage/python": WORKS,
  });
  assert.deepEqual(await findServer(machine, workspace(""), privateEnvironment), PRIVATE);
  assert.deepEqual(machine.logged, [
    "mexpr.server.path is not set.",
    "Passing over /shims/mexpr, whose --version gave: command not found",
    "There is no working mexpr on PATH.",
    "Using mexpr 0.1.0 in the private environment: /storage/python -m mexpr",
  ]);
});

test("a private environment that has lost its Python is no server", async () => {
  const machine = fakeMachine("posix", "", {});
  assert.equal(await findServer(machine, workspace(""), privateEnvironment), undefined);
});

test("a setting that names another program is refused, not replaced in silence", async () => {
  const machine = fakeMachine("posix", "/bin", {
    "/bin/mexpr": WORKS,
    "/bin/python": "Python 3.12.1",
  });
  await assert.rejects(
    findServer(machine, workspace("/bin/python"), privateEnvironment),
    /names \/bin\/python, which does not run as mexpr/,
  );
});
