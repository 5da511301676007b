import { type ExtensionContext, type LogOutputChannel, workspace } from "vscode";
import { findServer } from "../discovery/find-server.ts";
import { type Command, type Machine, thisMachine } from "../discovery/machine.ts";
import { PrivateEnvironment } from "../discovery/private-environment.ts";
import { findPython } from "../discovery/python.ts";
import { formerStorage } from "../former-extension.ts";
import { Problem } from "../problem.ts";
import { Installer } from "./installer.ts";

/** Comes up with a server to run, installing the private copy once the user has agreed to it. */
export class ServerProvider {
  /** Where programs run: a folder that always exists and that no workspace controls. */
  readonly cwd: string;
  private readonly machine: Machine;
  private readonly environment: PrivateEnvironment;
  private readonly installer: Installer;
  private readonly formerStorage: string;

  constructor(context: ExtensionContext, log: LogOutputChannel) {
    this.cwd = context.extensionPath;
    this.machine = thisMachine(this.cwd, (message) => log.info(message));
    this.environment = new PrivateEnvironment(
      this.machine,
      context.globalStorageUri.fsPath,
      context.asAbsolutePath("dist"),
    );
    this.installer = new Installer(this.environment);
    this.formerStorage = formerStorage(context);
  }

  inheritConsent(): Promise<void> {
    return this.environment.inheritConsent(this.formerStorage);
  }

  async provide(mayInstall: boolean): Promise<Command> {
    return (await this.find()) ?? this.install(mayInstall);
  }

  private find(): Promise<Command | undefined> {
    const folder = workspace.workspaceFolders?.[0]?.uri;
    const current = {
      serverPath: workspace.getConfiguration("mexpr").get<string | null>("server.path") ?? "",
      folder: folder?.scheme === "file" ? folder.fsPath : undefined,
      isTrusted: workspace.isTrusted,
    };
    return findServer(this.machine, current, this.environment);
  }

  private async install(mayInstall: boolean): Promise<Command> {
    const python = await findPython(this.machine);
    await this.inheritConsent();
    const agreedBefore = this.installer.isRunning || (await this.environment.wasEverInstalled());
    if (!mayInstall && !agreedBefore) {
      throw new Problem(
        "Results need the mexpr server, which is not installed. Install a private copy for " +
          "VS Code? This downloads a few Python packages.",
        "Install",
        "Open Setting",
      );
    }
    await this.installer.install(python);
    const server = await this.find();
    if (server === undefined) {
      throw new Problem(
        "The mexpr server was installed but does not run. The log says why.",
        "Show Log",
      );
    }
    return server;
  }
}
