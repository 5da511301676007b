import { createHash } from "node:crypto";
import { existsSync } from "node:fs";
import { mkdir, mkdtemp, readdir, readFile, rm, writeFile } from "node:fs/promises";
import path from "node:path";
import { describe, Problem } from "../problem.ts";
import { type Command, commandLine, type Machine, pathsOf, withArgs } from "./machine.ts";
import { pipProblem } from "./pip-problem.ts";

const FINISHED_MARK = "finished";

export interface Progress {
  readonly signal: AbortSignal;
  report(step: string): void;
}

/**
 * The extension's own copy of the server: a virtual environment made from the wheel it carries.
 *
 * Each installation gets a fresh folder, named after the wheel's content and marked once finished.
 * So an update is noticed, and neither a second window nor an interruption leaves a broken copy.
 */
export class PrivateEnvironment {
  private readonly machine: Machine;
  private readonly storage: string;
  private readonly wheelFolder: string;

  constructor(machine: Machine, storage: string, wheelFolder: string) {
    this.machine = machine;
    this.storage = storage;
    this.wheelFolder = wheelFolder;
  }

  /** The finished copies of the wheel that the extension carries now. */
  async currentServers(): Promise<Command[]> {
    const prefix = await this.folderPrefix();
    return (await this.finishedFolders())
      .filter((folder) => folder.startsWith(prefix))
      .map((folder) => withArgs(pythonIn(this.machine, folder), "-m", "mexpr"));
  }

  async wasEverInstalled(): Promise<boolean> {
    return (await this.finishedFolders()).length > 0;
  }

  /** A copy in `formerStorage` counts as an outdated one here, so it is renewed without asking. */
  async inheritConsent(formerStorage: string): Promise<void> {
    const names = await readdir(formerStorage).catch(() => []);
    const hadCopy = names.some((name) => isFinished(path.join(formerStorage, name)));
    if (hadCopy && !(await this.wasEverInstalled())) {
      const folder = await mkdtemp(path.join(this.storage, "former-"));
      await writeFile(path.join(folder, FINISHED_MARK), "");
    }
  }

  async install(python: Command, progress: Progress): Promise<void> {
    const prefix = await this.folderPrefix();
    // An unfinished folder for this wheel may be another window's installation, still under way.
    const superseded = (await this.folders()).filter(
      (folder) => isFinished(folder) || !folder.startsWith(prefix),
    );
    const folder = await mkdtemp(prefix);
    try {
      await this.create(python, folder, progress);
      await writeFile(path.join(folder, FINISHED_MARK), "");
    } catch (error) {
      await this.remove(folder);
      throw error;
    }
    await Promise.all(superseded.map((old) => this.remove(old)));
  }

  private async create(python: Command, folder: string, progress: Progress): Promise<void> {
    progress.report("creating a Python environment");
    await this.runStep(
      withArgs(python, "-I", "-m", "venv", folder),
      progress.signal,
      () =>
        new Problem(
          `${python.program} could not create an environment for mexpr. ` +
            "Install Python's venv module (python3-venv on Debian and Ubuntu), then try again.",
          "Install",
          "Show Log",
        ),
    );
    progress.report("downloading its packages");
    const pipInstall = ["-m", "pip", "install", "--no-input", "--only-binary=:all:"];
    await this.runStep(
      withArgs(pythonIn(this.machine, folder), ...pipInstall, await this.wheel()),
      progress.signal,
      pipProblem,
    );
  }

  private async runStep(
    command: Command,
    signal: AbortSignal,
    explain: (output: string) => Problem,
  ): Promise<void> {
    this.machine.log(`Running ${commandLine(command)}`);
    try {
      const output = await this.machine.run(command, { signal });
      this.machine.log(output.trim() || "Done.");
    } catch (error) {
      this.machine.log(describe(error));
      throw signal.aborted
        ? new Problem("The installation of the mexpr server was cancelled.", "Install")
        : explain(describe(error));
    }
  }

  private async remove(folder: string): Promise<void> {
    // Windows refuses while another window's server runs from there; the next update retries.
    await rm(folder, { recursive: true, force: true }).catch((error: unknown) =>
      this.machine.log(`Could not remove ${folder}: ${describe(error)}`),
    );
  }

  private async wheel(): Promise<string> {
    const name = (await readdir(this.wheelFolder)).find((file) => file.endsWith(".whl"));
    if (name === undefined) {
      throw new Problem("The mexpr extension has lost its server's wheel. Install it again.");
    }
    return path.join(this.wheelFolder, name);
  }

  private async folderPrefix(): Promise<string> {
    const digest = createHash("sha256").update(await readFile(await this.wheel()));
    return path.join(this.storage, `${digest.digest("hex").slice(0, 12)}-`);
  }

  private async folders(): Promise<string[]> {
    await mkdir(this.storage, { recursive: true });
    return (await readdir(this.storage)).map((name) => path.join(this.storage, name));
  }

  private async finishedFolders(): Promise<string[]> {
    return (await this.folders()).filter(isFinished);
  }
}

function isFinished(folder: string): boolean {
  return existsSync(path.join(folder, FINISHED_MARK));
}

/** `-I` keeps the user's PYTHONPATH and the working folder out of the environment's imports. */
export function pythonIn(machine: Machine, environment: string): Command {
  const program = machine.isWindows ? ["Scripts", "python.exe"] : ["bin", "python"];
  return { program: pathsOf(machine).join(environment, ...program), args: ["-I"] };
}
