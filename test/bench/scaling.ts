// Processor time and peak memory at ten times the days, and at ten times the stations, on simulated data.
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { range } from "d3";
import { simulateGnssDay } from "../../lib/simulate/gnss/simulate-day.js";
import { epochText } from "../../lib/simulate/gnss/text.js";
import { seededRandom } from "../../lib/simulate/random.js";
import { isoTime, mjdFromCivil, MS_PER_HOUR, unixMsFromMjd } from "../../lib/time/calendar.js";
import { CLI_PATH } from "../support/run-cli.js";
import { inScratchFolder, markdownTable, measure } from "./support/measure.js";
import { simulatedStations } from "./support/simulated-stations.js";

interface Size {
  stations: number;
  days: number;
}

const FIRST_MJD = mjdFromCivil(2011, 1, 1);

function writeObservations(study: string, { stations, days }: Size) {
  for (const day of range(days)) {
    const plan = { mjd: FIRST_MJD + day, seed: 1, intervalS: 300, stations: simulatedStations(stations) };
    for (const { name, text } of simulateGnssDay(plan)) writeFileSync(join(study, name), text);
  }
}

/** One short day under every date and name: enough to be listed and planned, which is all that `status` does. */
function writeArchive(study: string, { stations, days }: Size) {
  const plan = { mjd: FIRST_MJD, seed: 1, intervalS: 43_200, stations: simulatedStations(1) };
  const [observations, orbits] = simulateGnssDay(plan).map(({ text }) => text);
  const orbitsStart = orbits.split("\n", 100).join("\n");
  for (const mjd of range(FIRST_MJD, FIRST_MJD + days)) {
    const redated = (text: string) =>
      text.replaceAll(epochText(FIRST_MJD, 0, 0).slice(0, 10), epochText(mjd, 0, 0).slice(0, 10));
    writeFileSync(join(study, `${mjd}.sp3`), redated(orbitsStart));
    for (const station of range(stations).map((index) => `S${100 + index}`))
      writeFileSync(join(study, `${station}_${mjd}.rnx`), redated(observations).replace("S100", station));
  }
}

function writeDelays(study: string, { stations, days }: Size) {
  const times = range(24 * days).map((hour) => isoTime(unixMsFromMjd(FIRST_MJD) + hour * MS_PER_HOUR));
  for (const index of range(stations)) {
    const [station, random] = [`S${100 + index}`, seededRandom(index + 1)];
    const rows = times.map((time) => `${station},${time},${(2420 + 3 * random.normal()).toFixed(1)},-30,${-index},100`);
    writeFileSync(
      join(study, `${station}.csv`),
      ["station,time,ztd_mm,latitude,longitude,height_m", ...rows].join("\n"),
    );
  }
}

const WORKS = [
  { input: "RINEX", write: writeObservations, usual: { stations: 3, days: 7 }, commands: ["process", "build"] },
  { input: "Short RINEX files", write: writeArchive, usual: { stations: 7, days: 365 }, commands: ["status"] },
  { input: "Hourly delays", write: writeDelays, usual: { stations: 7, days: 365 }, commands: ["pw"] },
];

function costs({ write, commands }: (typeof WORKS)[number], size: Size) {
  return inScratchFolder((folder) => {
    const study = join(folder, "study");
    mkdirSync(study);
    writeFileSync(join(study, "study.yaml"), "simulated: true\n");
    write(study, size);
    return commands.map((command) => {
      const out = ["process", "status"].includes(command) ? [] : ["--out", join(folder, command)];
      const { cpuSeconds, peakMb, stdout } = measure(process.execPath, [CLI_PATH, command, study, ...out]);
      if (command === "process" && !stdout.startsWith(`${size.stations * size.days} station-days solved`))
        throw new Error(stdout);
      return `${cpuSeconds.toFixed(1)} s, ${peakMb.toFixed(0)} MB`;
    });
  });
}

export default async function scaling() {
  const rows = [];
  for (const work of WORKS) {
    const { stations, days } = work.usual;
    const columns: string[][] = [];
    for (const size of [work.usual, { stations, days: 10 * days }, { stations: 10 * stations, days }])
      columns.push(await costs(work, size));
    const title = `${work.input}: ${stations} stations, ${days} days`;
    rows.push(...work.commands.map((command, at) => [title, command, ...columns.map((column) => column[at])]));
  }
  return markdownTable(
    ["Simulated study", "Command", "As it is", "Ten times the days", "Ten times the stations"],
    rows,
  );
}
