// Does with math.js, in floats, what `mexpr eval` does: prints each line with its result.
const fs = require("node:fs");
// The single-file build starts several times faster than the package's main entry.
const math = require("mathjs/lib/browser/math.js");

const parser = math.parser();
const lines = fs.readFileSync(process.argv[2], "utf8").trimEnd().split("\n");
const shown = lines.map((line) => `${line}  = ${math.format(parser.evaluate(line), 12)}`);
console.log(shown.join("\n"));
