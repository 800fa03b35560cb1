// Processor time and peak memory for one simulated day of GPS at 1 Hz, plain and gzipped.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { simulateGnssDay } from "../../lib/simulate/gnss/simulate-day.js";
import { mjdFromCivil } from "../../lib/time/calendar.js";
import { CLI_PATH } from "../support/run-cli.js";
import { inScratchFolder, markdownTable, measure } from "./support/measure.js";
import { simulatedStations } from "./support/simulated-stations.js";

export default function highRate() {
  return inScratchFolder((folder) => {
    const day = { mjd: mjdFromCivil(2011, 3, 15), seed: 1, intervalS: 1, stations: simulatedStations(1) };
    const files = simulateGnssDay(day);
    for (const { name, text } of files) writeFileSync(join(folder, name), text);
    const [plain, ...products] = files.map(({ name }) => name);
    writeFileSync(join(folder, `${plain}.gz`), gzipSync(files[0].text, { level: 1 }));
    const commands = {
      pw: ["pw", ...products],
      qc: ["qc", products[0]],
      edit: ["edit"],
      "edit --interval 30": ["edit", "--interval", "30"],
    };
    const rows = Object.entries(commands).map(([title, args]) => [
      title,
      ...[plain, `${plain}.gz`].map((file) => {
        const { cpuSeconds, peakMb } = measure(process.execPath, [CLI_PATH, ...args, file, "--out", "out"], folder);
        return `${cpuSeconds.toFixed(1)} s, ${peakMb.toFixed(0)} MB`;
      }),
    ]);
    const megabytes = (files[0].text.length / 1e6).toFixed(0);
    return markdownTable([`A simulated day at 1 Hz, ${megabytes} MB`, "Plain", "Gzipped"], rows);
  });
}
