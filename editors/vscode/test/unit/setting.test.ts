// biome-ignore-all lint/suspicious/noTemplateCurlyInString: VS Code's variables are written so.
import assert from "node:assert/strict";
import { test } from "node:test";
import { configuredProgram } from "../../src/discovery/setting.ts";
import { fakeMachine } from "./fake-machine.ts";

const FOLDERS = { posix: "/my sheets", windows: "D:\\my sheets" };

for (const [system, serverPath, program] of [
  ["posix", " /opt/my tools/mexpr ", "/opt/my tools/mexpr"],
  ["posix", "~/bin/mexpr", "/home/a user/bin/mexpr"],
  ["posix", "mexpr-next", "/bin/mexpr-next"],
  ["posix", ".venv/bin/mexpr", "/my sheets/.venv/bin/mexpr"],
  ["posix", "${workspaceFolder}/mexpr", "/my sheets/mexpr"],
  ["windows", "C:\\Program Files\\mexpr.EXE", "C:\\Program Files\\mexpr.EXE"],
  ["windows", "C:/Program Files/mexpr", "C:\\Program Files\\mexpr.exe"],
  ["windows", "~\\bin\\mexpr", "C:\\Users\\a user\\bin\\mexpr.exe"],
  ["windows", ".venv\\Scripts\\mexpr", "D:\\my sheets\\.venv\\Scripts\\mexpr.exe"],
] as const) {
  test(`on ${system}, ${serverPath} is ${program}`, () => {
    const machine = fakeMachine(system, "/bin", { [program]: "" });
    const workspace = { serverPath, folder: FOLDERS[system], isTrusted: true };
    assert.equal(configuredProgram(machine, workspace), program);
  });
}

for (const serverPath of ["./mexpr", "${workspaceFolder}/mexpr", "mexpr/../mexpr"]) {
  test(`${serverPath} is passed over without a trusted folder`, () => {
    const machine = fakeMachine("posix", "", { "/sheets/mexpr": "" });
    const program = (folder: string | undefined, isTrusted: boolean) =>
      configuredProgram(machine, { serverPath, folder, isTrusted });
    assert.equal(program("/sheets", true), "/sheets/mexpr");
    assert.equal(program("/sheets", false), undefined);
    assert.equal(program(undefined, true), undefined);
  });
}

for (const [serverPath, message] of [
  ["/opt/mexpr", /names \/opt\/mexpr, where there is no program/],
  ["mexpr", /names mexpr, which is not on PATH/],
] as const) {
  test(`a missing ${serverPath} is refused`, () => {
    const workspace = { serverPath, folder: undefined, isTrusted: true };
    assert.throws(() => configuredProgram(fakeMachine("posix", "/bin", {}), workspace), message);
  });
}
