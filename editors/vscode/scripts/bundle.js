// Bundles the extension into dist/, with the licence texts of the packages it takes in
// and the files that its walkthrough shows.
import { copyFileSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { build } from "esbuild";

rmSync("dist", { recursive: true, force: true });
const { metafile } = await build({
  entryPoints: ["src/extension.ts"],
  outfile: "dist/extension.cjs",
  bundle: true,
  external: ["vscode"],
  format: "cjs",
  platform: "node",
  target: "node20",
  metafile: true,
});

copyFileSync("../../docs/examples/tour.mexpr", "dist/tour.mexpr");
for (const picture of ["vscode.png", "vscode-light.png"]) {
  copyFileSync(`../../docs/images/${picture}`, `dist/${picture}`);
}

const packageFolders = new Set(
  Object.keys(metafile.inputs).flatMap(
    (input) => input.match(/^.*node_modules\/(?:@[^/]+\/)?[^/]+/) ?? [],
  ),
);
writeFileSync("dist/third-party-notices.txt", [...packageFolders].sort().map(notice).join("\n\n"));

/** @param {string} folder */
function notice(folder) {
  const licence = readdirSync(folder).find((name) => /^licen[cs]e/i.test(name));
  if (licence === undefined) {
    throw new Error(`${folder} has no licence file to ship.`);
  }
  const name = folder.replace(/^.*node_modules\//, "");
  return `=== ${name} ===\n\n${readFileSync(`${folder}/${licence}`, "utf8")}`;
}
