// `pw | trend` on sixteen real years of 5-minute delays.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { referencePath } from "../support/reference-data.js";
import { CLI_PATH } from "../support/run-cli.js";
import { inScratchFolder, markdownTable, measure } from "./support/measure.js";

/** Each process leaves its own processor time and peak memory in a file named after it. */
const PIPE = `set -o pipefail
timed() { /usr/bin/time -o "$1" -f "%U %S %M" "$NODE" "$CLI" "$@"; }
NODE=$1 CLI=$2
timed pw "$3" | timed trend`;

export default function longSeries() {
  return inScratchFolder((folder) => {
    const series = referencePath("series", "nevada-mgmc");
    const { seconds } = measure("bash", ["-c", PIPE, "bash", process.execPath, CLI_PATH, series], folder);
    const rows = ["pw", "trend"].map((command) => {
      const [userS, systemS, peakKb] = readFileSync(join(folder, command), "utf8").split(" ").map(Number);
      return [command, (userS + systemS).toFixed(1), Math.round(peakKb / 1024)];
    });
    const table = markdownTable(["Process", "Processor seconds", "Peak MB"], rows);
    return `\`pw nevada-mgmc | trend\` takes ${seconds.toFixed(1)} s.\n\n${table}`;
  });
}
