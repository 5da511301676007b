// Builds the server's wheel into dist/, from where the extension installs its private copy.
import { execFileSync } from "node:child_process";

const python = process.env.PYTHON ?? (process.platform === "win32" ? "py" : "python3");
const pipWheel = ["-m", "pip", "wheel", "--quiet", "--no-deps", "--wheel-dir", "dist", "../.."];
execFileSync(python, pipWheel, { stdio: "inherit" });
