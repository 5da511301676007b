import { ProgressLocation, window } from "vscode";
import type { Command } from "../discovery/machine.ts";
import type { PrivateEnvironment } from "../discovery/private-environment.ts";

/** Installs the private environment behind a progress notification, one installation at a time. */
export class Installer {
  private readonly environment: PrivateEnvironment;
  private running: Promise<void> | undefined;

  constructor(environment: PrivateEnvironment) {
    this.environment = environment;
  }

  get isRunning(): boolean {
    return this.running !== undefined;
  }

  install(python: Command): Promise<void> {
    this.running ??= this.installWithProgress(python).finally(() => {
      this.running = undefined;
    });
    return this.running;
  }

  private async installWithProgress(python: Command): Promise<void> {
    const title = "Installing the mexpr server";
    await window.withProgress(
      { location: ProgressLocation.Notification, title, cancellable: true },
      (progress, cancellation) => {
        const abort = new AbortController();
        cancellation.onCancellationRequested(() => abort.abort());
        return this.environment.install(python, {
          signal: abort.signal,
          report: (message) => progress.report({ message }),
        });
      },
    );
  }
}
