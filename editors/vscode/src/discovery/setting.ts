import { Problem } from "../problem.ts";
import { type Machine, pathsOf } from "./machine.ts";
import { programAt, programsOnPath } from "./programs.ts";

export interface Workspace {
  /** The value of `mexpr.server.path`. */
  readonly serverPath: string;
  readonly folder: string | undefined;
  readonly isTrusted: boolean;
}

/** The program that `mexpr.server.path` names, or undefined where the setting does not apply. */
export function configuredProgram(machine: Machine, workspace: Workspace): string | undefined {
  const paths = pathsOf(machine);
  const setting = workspace.serverPath.trim();
  if (setting === "") {
    machine.log("mexpr.server.path is not set.");
    return undefined;
  }
  const file = setting
    .replace(/^~(?=[\\/])/, () => machine.home)
    .replace(/^\$\{workspaceFolder\}/, ".");
  if (paths.basename(file) === file) {
    return programsOnPath(machine, file)[0] ?? refuse(`${file}, which is not on PATH`);
  }
  if (paths.isAbsolute(file)) {
    return requireProgram(machine, paths.normalize(file));
  }
  // VS Code withholds an untrusted workspace's own value, but the user's may point into it.
  if (workspace.folder === undefined || !workspace.isTrusted) {
    machine.log(`Passing over mexpr.server.path: ${setting} needs a trusted workspace folder.`);
    return undefined;
  }
  return requireProgram(machine, paths.join(workspace.folder, file));
}

export function refuse(whatItNames: string): never {
  throw new Problem(
    `The setting mexpr.server.path names ${whatItNames}. Point it at the mexpr program, or clear it.`,
    "Open Setting",
    "Show Log",
  );
}

function requireProgram(machine: Machine, file: string): string {
  return programAt(machine, file) ?? refuse(`${file}, where there is no program`);
}
