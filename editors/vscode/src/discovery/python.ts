import { describe, Problem } from "../problem.ts";
import { type Command, commandLine, type Machine, PROBE, withArgs } from "./machine.ts";
import { programsOnPath } from "./programs.ts";

const OLDEST_MINOR = 11;
const NAMES = ["python3", "python", "python3.14", "python3.13", "python3.12", "python3.11"];

/** The first Python on PATH that is new enough for the server. */
export async function findPython(machine: Machine): Promise<Command> {
  for (const python of candidates(machine)) {
    if (!(await wouldOpenInstaller(machine, python)) && (await isNewEnough(machine, python))) {
      return python;
    }
  }
  throw new Problem(
    `mexpr needs Python 3.${OLDEST_MINOR} or later, and there is none on PATH. ` +
      "Install it, then reopen VS Code.",
    "Try Again",
    "Show Log",
  );
}

function candidates(machine: Machine): Command[] {
  const named = (name: string, ...args: string[]) =>
    programsOnPath(machine, name).map((program) => ({ program, args }));
  const launchers = machine.isWindows ? named("py", "-3") : [];
  return [...launchers, ...NAMES.flatMap((name) => named(name))];
}

/** On a Mac without Apple's developer tools, `/usr/bin/python3` is a stub that offers them. */
async function wouldOpenInstaller(machine: Machine, python: Command): Promise<boolean> {
  if (!machine.isMac || python.program !== "/usr/bin/python3") {
    return false;
  }
  const whereAreTools = { program: "/usr/bin/xcode-select", args: ["--print-path"] };
  const tools = await machine.run(whereAreTools, PROBE).catch(() => undefined);
  // It still names a folder that has been deleted.
  return tools === undefined || !machine.isProgram(`${tools.trim()}${python.program}`);
}

async function isNewEnough(machine: Machine, python: Command): Promise<boolean> {
  try {
    const version = (await machine.run(withArgs(python, "--version"), PROBE)).trim();
    machine.log(`${commandLine(python)} is ${version || "of an unknown version"}.`);
    return Number(/^Python 3\.(\d+)/.exec(version)?.[1]) >= OLDEST_MINOR;
  } catch (error) {
    machine.log(`${commandLine(python)} does not run: ${describe(error)}`);
    return false;
  }
}
