import { Problem } from "../problem.ts";

/** pip says the same of a package with no wheel as of one it could not reach, apart from these. */
const UNREACHABLE = /Retrying \(|Could not fetch URL/;
const NO_FLINT = /no matching distribution[^\n]*\s+python[-_]flint/i;

/** Why pip failed, going by its output. */
export function pipProblem(output: string): Problem {
  if (NO_FLINT.test(output) && !UNREACHABLE.test(output)) {
    return new Problem(
      "mexpr needs python-flint, and pip found no wheel of it for this Python. There is none for " +
        "Alpine Linux or 32-bit Windows: use a Linux with glibc, or a 64-bit Python.",
      "Show Log",
    );
  }
  return new Problem(
    "pip could not install the mexpr server. " +
      "Check your network connection and pip's output in the log, then try again.",
    "Install",
    "Show Log",
  );
}
