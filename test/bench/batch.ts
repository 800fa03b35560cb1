import { join } from "node:path";
import { writeRealBatch } from "../support/real-batch.js";
import { CLI_PATH } from "../support/run-cli.js";
import { inScratchFolder, markdownTable, measure } from "./support/measure.js";

const STATIONS = 7;
const DAY_COUNTS = [2, 14];

function processBatch(days: number) {
  const stationDays = STATIONS * days;
  return inScratchFolder((scratch) => {
    const folder = writeRealBatch(join(scratch, "study"), STATIONS, days);
    const run = () => measure(process.execPath, [CLI_PATH, "process", folder, "--threads", "2"]);
    const [cold, again] = [run(), run()];
    if (!cold.stdout.startsWith(`${stationDays} station-days solved`)) throw new Error(cold.stdout + cold.stderr);
    return [
      stationDays,
      cold.seconds.toFixed(1),
      (stationDays / cold.seconds).toFixed(1),
      cold.peakMb.toFixed(0),
      again.seconds.toFixed(1),
    ];
  });
}

export default async function batch() {
  const rows = [];
  for (const days of DAY_COUNTS) rows.push(await processBatch(days));
  return [
    "`gnss-vapor process` on two threads, from an empty cache, quality control included. The batch is made at run time:",
    "one real day (ESBC: gzipped Hatanaka at 30 s, every constellation, 33 MB expanded) and its 30 s clocks, copied",
    "to seven stations on consecutive days. Default settings.",
    "",
    markdownTable(["Station-days", "Seconds", "Station-days a second", "Peak MB", "Seconds, nothing changed"], rows),
  ].join("\n");
}
