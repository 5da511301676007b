import { commands, env, type LogOutputChannel, window } from "vscode";
import type { Middleware } from "vscode-languageclient/node";
import { describe, Problem, type Remedy } from "../problem.ts";
import { SheetClient } from "./client.ts";
import type { ServerProvider } from "./provider.ts";

/** What needs each client once it has started. */
interface Follower {
  follow(client: SheetClient): void;
}

/** Starts, restarts and stops the server, and tells the user when there is none. */
export class Supervisor {
  private readonly provider: ServerProvider;
  private readonly log: LogOutputChannel;
  private readonly middleware: Middleware;
  private readonly followers: readonly Follower[];
  private client: SheetClient | undefined;
  private starting: Promise<void> = Promise.resolve();
  private stopping: Promise<void> = Promise.resolve();
  /** Aborted when a start is overtaken or has failed, after which it must stay silent. */
  private attempt = new AbortController();
  /** Whether a start has been tried yet. Markdown without a fence is no reason for one. */
  isWanted = false;

  constructor(
    provider: ServerProvider,
    log: LogOutputChannel,
    middleware: Middleware,
    followers: readonly Follower[],
  ) {
    this.provider = provider;
    this.log = log;
    this.middleware = middleware;
    this.followers = followers;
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

  /** Resolves when every earlier client has gone: two would claim the same command and fail. */
  async stop(): Promise<void> {
    this.attempt.abort();
    const client = this.client;
    this.client = undefined;
    // A client that cannot stop in good order rejects, and still ends its process.
    const ended = client?.end().catch((error: unknown) => this.log.warn(describe(error)));
    this.stopping = this.stopping.then(() => ended);
    await this.stopping;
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
    const client = new SheetClient(server, this.provider.cwd, this.log, this.middleware, onCrash);
    this.client = client;
    await client.start().catch(onCrash);
    if (!attempt.signal.aborted) {
      for (const follower of this.followers) {
        follower.follow(client);
      }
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
