import { type Machine, pathsOf } from "./machine.ts";

/** The program at `file`. On Windows only an .exe counts, as a .cmd or .bat needs a shell. */
export function programAt(machine: Machine, file: string): string | undefined {
  const program = machine.isWindows && !/\.exe$/i.test(file) ? `${file}.exe` : file;
  return machine.isProgram(program) ? program : undefined;
}

/** Every program called `name` on PATH, in order. Relative entries could reach the workspace. */
export function programsOnPath(machine: Machine, name: string): string[] {
  const paths = pathsOf(machine);
  const programs = machine.searchPath
    .split(paths.delimiter)
    .map((entry) => (machine.isWindows ? entry.replaceAll('"', "") : entry))
    .filter((folder) => paths.isAbsolute(folder))
    .flatMap((folder) => programAt(machine, paths.join(folder, name)) ?? []);
  return [...new Set(programs)];
}
