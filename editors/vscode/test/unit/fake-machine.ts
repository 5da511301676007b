import { commandLine, type Machine } from "../../src/discovery/machine.ts";

export interface FakeMachine extends Machine {
  readonly logged: string[];
  readonly ran: string[];
}

/** A machine with just these programs, each of which prints its text or fails with its error. */
export function fakeMachine(
  system: "posix" | "mac" | "windows",
  searchPath: string,
  programs: Record<string, string | Error>,
): FakeMachine {
  const logged: string[] = [];
  const ran: string[] = [];
  return {
    isWindows: system === "windows",
    isMac: system === "mac",
    home: system === "windows" ? "C:\\Users\\a user" : "/home/a user",
    searchPath,
    logged,
    ran,
    isProgram: (file) => file in programs,
    log: (message) => logged.push(message),
    async run(command) {
      ran.push(commandLine(command));
      const outcome = programs[command.program] ?? new Error("no such program");
      if (outcome instanceof Error) {
        throw outcome;
      }
      return outcome;
    },
  };
}
