import { describe } from "../problem.ts";
import { type Command, commandLine, type Machine, PROBE, withArgs } from "./machine.ts";
import type { PrivateEnvironment } from "./private-environment.ts";
import { programsOnPath } from "./programs.ts";
import { configuredProgram, refuse, type Workspace } from "./setting.ts";

/** The server that the setting names, else the one on PATH, else the private copy. */
export async function findServer(
  machine: Machine,
  workspace: Workspace,
  privateEnvironment: Pick<PrivateEnvironment, "currentServers">,
): Promise<Command | undefined> {
  const configured = configuredProgram(machine, workspace);
  if (configured !== undefined) {
    return (
      (await firstWorking(machine, "from mexpr.server.path", [asCommand(configured)])) ??
      refuse(`${configured}, which does not run as mexpr`)
    );
  }
  return (
    (await firstWorking(machine, "on PATH", programsOnPath(machine, "mexpr").map(asCommand))) ??
    firstWorking(machine, "in the private environment", await privateEnvironment.currentServers())
  );
}

function asCommand(program: string): Command {
  return { program, args: [] };
}

/** Being there is not enough: a version manager's shim exists even where its program does not. */
async function firstWorking(
  machine: Machine,
  source: string,
  candidates: readonly Command[],
): Promise<Command | undefined> {
  for (const candidate of candidates) {
    const answer = await machine.run(withArgs(candidate, "--version"), PROBE).catch(describe);
    if (/^mexpr \d/.test(answer)) {
      machine.log(`Using ${answer.trim()} ${source}: ${commandLine(candidate)}`);
      return candidate;
    }
    machine.log(`Passing over ${commandLine(candidate)}, whose --version gave: ${answer.trim()}`);
  }
  machine.log(`There is no working mexpr ${source}.`);
  return undefined;
}
