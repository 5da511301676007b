import { commands, env, type LogOutputChannel, window } from "vscode";
import type { Notes } from "../markdown/notes.ts";
import { describe, Problem, type Remedy } from "../problem.ts";
import type { Columns } from "../results/columns.ts";
import { SheetClient } from "./client.ts";
import type { ServerProvider } from "./provider.ts";

/** Starts, restarts and stops the server, and tells the user when there is none. */
export class Supervisor {
  private readonly provider: ServerProvider;
  private readonly log: LogOutputChannel;
  private readonly columns: Columns;
  private readonly notes: Notes;
  private client: SheetClient | undefined;
  private starting: Promise<void> = Promise.resolve();
  /** Aborted when a start is overtaken or has failed, after which it must stay silent. */
  private attempt = new AbortController();
  /** Whether a start has been tried yet. Markdown without a fence is no reason for one. */
  isWanted = false;

  constructor(provider: ServerProvider, log: LogOutputChannel, columns: Columns, notes: Notes) {
    this.provider = provider;
    this.log = log;
    this.columns = columns;
    this.notes = notes;
  }

  /** Does not wait for an earlier start, so that a server that hangs can be replaced. */
  restart({ mayInstall = false } = {}): Promise<void> {
    this.isWanted = true;
    const stopped = this.stop();
    const attempt = new AbortController();
    this.attempt = attempt;
    this.starting = stopped
      .then(() => this.start(attempt, mayInstall))
      .catch((error: unknown) => this.fail(attempt, asProblem(error)));
    return this.starting;
  }

  async stop(): Promise<void> {
    this.attempt.abort();
    const client = this.client;
    this.client = undefined;
    // A client that cannot stop in good order rejects, and still ends its process.
    await client?.dispose().catch((error: unknown) => this.log.warn(describe(error)));
  }

  /** The client, once it has started. Without one, the user is told so. */
  async runningClient(): Promise<SheetClient | undefined> {
    await this.starting;
    if (this.client?.isRunning()) {
      return this.client;
    }
    void this.show(new Problem("The mexpr server is not running.", "Restart Server", "Show Log"));
    return undefined;
  }

  private async start(attempt: AbortController, mayInstall: boolean): Promise<void> {
    const server = await this.provider.provide(mayInstall);
    if (attempt.signal.aborted) {
      return;
    }
    const onCrash = () =>
      this.fail(
        attempt,
        new Problem(
          "The mexpr server stopped unexpectedly. Restart it; if it stops again, the log says why.",
          "Restart Server",
          "Show Log",
        ),
      );
    const { middleware } = this.columns;
    const client = new SheetClient(server, this.provider.cwd, this.log, middleware, onCrash);
    this.client = client;
    await client.start().catch(onCrash);
    if (!attempt.signal.aborted) {
      this.notes.follow(client);
      this.columns.follow(client);
    }
  }

  private fail(attempt: AbortController, problem: Problem): void {
    if (!attempt.signal.aborted) {
      attempt.abort();
      this.log.warn(problem.message);
      void this.show(problem);
    }
  }

  private async show({ message, remedies }: Problem): Promise<void> {
    const remedy = await window.showWarningMessage(message, ...remedies);
    if (remedy !== undefined) {
      await this.apply(remedy);
    }
  }

  private async apply(remedy: Remedy): Promise<void> {
    switch (remedy) {
      case "Install":
        return this.restart({ mayInstall: true });
      case "Try Again":
      case "Restart Server":
        return this.restart();
      case "Open Setting":
        return openServerSetting();
      case "Show Log":
        return this.log.show(true);
    }
  }
}

function asProblem(error: unknown): Problem {
  return error instanceof Problem
    ? error
    : new Problem(`The mexpr server could not start: ${describe(error)}`, "Try Again", "Show Log");
}

/** A remote window leaves a machine's settings out of its User tab. */
async function openServerSetting(): Promise<void> {
  const command = env.remoteName === undefined ? "openSettings" : "openRemoteSettings";
  await commands.executeCommand(`workbench.action.${command}`, { query: "mexpr.server.path" });
}
