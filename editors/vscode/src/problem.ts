/** What the user can do about a problem. Each is a button on its message. */
export type Remedy = "Install" | "Try Again" | "Restart Server" | "Open Setting" | "Show Log";

/** A reason for having no server, worded for the user. */
export class Problem extends Error {
  readonly remedies: readonly Remedy[];

  constructor(message: string, ...remedies: Remedy[]) {
    super(message);
    this.remedies = remedies;
  }
}

export function describe(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
