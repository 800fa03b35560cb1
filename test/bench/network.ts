// One simulated day of 30-second data across South America, as whole `pw --mode network` runs.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { simulateGnssDay } from "../../lib/simulate/gnss/simulate-day.js";
import { mjdFromCivil } from "../../lib/time/calendar.js";
import { longArcFixes } from "../support/real-cases.js";
import { CLI_PATH } from "../support/run-cli.js";
import { inScratchFolder, markdownTable, measure } from "./support/measure.js";
import { simulatedStations } from "./support/simulated-stations.js";

function solveSimulated(stationCount: number, folder: string) {
  const stations = simulatedStations(stationCount);
  for (const { name, text } of simulateGnssDay({ mjd: mjdFromCivil(2011, 3, 15), seed: 1, intervalS: 30, stations }))
    writeFileSync(join(folder, name), text);
  const { seconds, peakMb, stderr } = measure(process.execPath, [CLI_PATH, "pw", folder, "--mode", "network"]);
  const { fixed, total } = longArcFixes(stderr);
  return [
    stderr.match(/: solved \(network\)/g)!.length,
    `${seconds.toFixed(1)} s`,
    `${peakMb.toFixed(0)} MB`,
    `${fixed} of ${total}`,
  ];
}

export default async function networkBenchmark() {
  const rows = [];
  for (const stationCount of [18, 48, 96])
    rows.push(await inScratchFolder((folder) => solveSimulated(stationCount, folder)));
  return markdownTable(["Simulated stations solved", "Time", "Peak memory", "Long arcs fixed"], rows);
}
