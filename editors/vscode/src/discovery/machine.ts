import { execFile } from "node:child_process";
import { accessSync, constants, statSync } from "node:fs";
import { homedir } from "node:os";
import path from "node:path";

export interface Command {
  readonly program: string;
  readonly args: readonly string[];
}

export interface RunOptions {
  readonly timeout?: number;
  readonly signal?: AbortSignal;
}

/** What discovery needs from the operating system, so that tests can stand in for another one. */
export interface Machine {
  readonly isWindows: boolean;
  readonly isMac: boolean;
  readonly home: string;
  readonly searchPath: string;
  isProgram(file: string): boolean;
  /** Resolves to the standard output; rejects with an error that quotes the standard error. */
  run(command: Command, options: RunOptions): Promise<string>;
  log(message: string): void;
}

/** Long enough for a cold start under a virus scanner. */
export const PROBE: RunOptions = { timeout: 30_000 };

export function withArgs(command: Command, ...args: string[]): Command {
  return { program: command.program, args: [...command.args, ...args] };
}

export function commandLine(command: Command): string {
  return [command.program, ...command.args].join(" ");
}

export function pathsOf(machine: Machine): path.PlatformPath {
  return machine.isWindows ? path.win32 : path.posix;
}

/** Programs run in `cwd`, never in the workspace, whose files would steer Python and its shims. */
export function thisMachine(cwd: string, log: (message: string) => void): Machine {
  return {
    isWindows: process.platform === "win32",
    isMac: process.platform === "darwin",
    home: homedir(),
    searchPath: process.env.PATH ?? "",
    isProgram,
    run: (command, options) => run(command, cwd, options),
    log,
  };
}

function isProgram(file: string): boolean {
  try {
    accessSync(file, constants.X_OK);
  } catch {
    return false;
  }
  try {
    return statSync(file).isFile();
  } catch {
    // The aliases of Microsoft Store apps, Python among them, run but cannot be examined.
    return process.platform === "win32";
  }
}

function run(command: Command, cwd: string, options: RunOptions): Promise<string> {
  return new Promise((resolve, reject) => {
    const child = execFile(
      command.program,
      command.args,
      { ...options, cwd, windowsHide: true },
      (error, stdout) => (error ? reject(new Error(`${error.message}${stdout}`)) : resolve(stdout)),
    );
    // A program that asks a question must fail, not wait.
    child.stdin?.end();
  });
}
