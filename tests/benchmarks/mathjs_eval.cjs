// Does with math.js, in floats, what `mexpr eval` does: prints each line with its result.
const fs = require("node:fs");
const [entry, path] = process.argv.slice(2);
const math = require(entry);

const lines = fs.readFileSync(path, "utf8").trimEnd().split("\n");
if (lines.some((line) => line.includes("USD"))) math.createUnit("USD");
const parser = math.parser();
const shown = lines.map((line) => `${line}  = ${math.format(parser.evaluate(line), 12)}`);
console.log(shown.join("\n"));
