// One station-day as a whole process: gnss-vapor, RTKLIB, and the floor of reading the same bytes in Node.
import { PRESETS } from "../../lib/estimate/settings.js";
import { wantedSystems } from "../../lib/estimate/systems.js";
import {
  delaysOf,
  difference,
  excludeFlags,
  type RealCase,
  realCase,
  referenceDelays,
  summarise,
} from "../support/real-cases.js";
import { CLI_PATH } from "../support/run-cli.js";
import { expandCase } from "./support/expanded-case.js";
import { inScratchFolder, markdownTable, measure, type Measured, medianRun } from "./support/measure.js";
import { runRtklib } from "./support/rtklib.js";

const RUNS = 5;
/** A race without `systems` is run with the default ones. */
const DAYS: { station: string; folder: string; races: Race[] }[] = [
  {
    station: "ESBC",
    folder: "esbc-2020-177",
    races: [{ samplingS: 30, systems: "G" }, { samplingS: 300, systems: "G" }, { samplingS: 30 }, { samplingS: 300 }],
  },
  { station: "ROAP", folder: "roap-2009-181", races: [{ samplingS: 900, systems: "G" }] },
];
const COUNT_LINES = `let lines = 0;
for (const path of process.argv.slice(1)) {
  const bytes = require("node:fs").readFileSync(path);
  for (let at = bytes.indexOf(10); at >= 0; at = bytes.indexOf(10, at + 1)) lines++;
}
console.log(lines);`;

interface Race {
  samplingS: number;
  systems?: string;
}

function race(
  station: string,
  one: RealCase,
  files: ReturnType<typeof expandCase>,
  folder: string,
  { samplingS, systems }: Race,
) {
  const { paths, observations, navigation, orbits, clocks, antex, blq } = files;
  const flags = [...excludeFlags(one), "--sampling", String(samplingS), ...(systems ? ["--systems", systems] : [])];
  const job = {
    folder,
    inputs: [observations, navigation, ...orbits, ...clocks],
    antex,
    blq,
    samplingS,
    systems: systems ?? wantedSystems(PRESETS.standard),
  };
  // In turns, so that a busy moment falls on all three alike.
  const rounds = Array.from({ length: RUNS }, () => {
    const ours = measure(process.execPath, [CLI_PATH, "pw", ...paths, ...flags]);
    // RTKLIB would keep the satellites that have no antenna, and so have more work.
    const uncalibrated = /No ANTEX file has (.*) for the day/.exec(ours.stderr)?.[1].split(", ") ?? [];
    return {
      ours,
      rtklib: runRtklib({ ...job, exclude: [...(one.exclude ?? []), ...uncalibrated] }),
      floor: measure(process.execPath, ["-e", COUNT_LINES, ...paths]),
    };
  });
  const ours = medianRun(rounds.map((round) => round.ours));
  const rtklib = medianRun(rounds.map((round) => round.rtklib));
  const floor = medianRun(rounds.map((round) => round.floor));

  const cost = ({ seconds, peakMb }: Measured) => `${seconds.toFixed(2)} s, ${peakMb.toFixed(0)} MB`;
  const rmsOf = (a: Map<string, number>, b: Map<string, number>) => summarise(difference(a, b)).rmsMm.toFixed(1);
  const [delays, reference] = [delaysOf(ours.stdout).get(station)!, referenceDelays().get(station)];
  const errors = reference
    ? `${rmsOf(delays, reference)} and ${rmsOf(rtklib.delays, reference)} mm from the IGS`
    : `${rmsOf(delays, rtklib.delays)} mm from each other`;
  return [
    `${station}, ${samplingS} s, ${job.systems}`,
    cost(ours),
    cost(rtklib),
    (rtklib.seconds / ours.seconds).toFixed(1),
    `${floor.seconds.toFixed(2)} s`,
    errors,
  ];
}

export default async function rtklibBenchmark() {
  const rows = [];
  for (const { station, folder: caseFolder, races } of DAYS) {
    const one = realCase(caseFolder);
    const raceAll = (folder: string) => {
      const files = expandCase(one, folder);
      return races.map((settings) => race(station, one, files, folder, settings));
    };
    rows.push(...(await inScratchFolder(raceAll)));
  }
  return markdownTable(["Day, sampling, systems", "gnss-vapor", "RTKLIB", "Times as fast", "Floor", "ZTD RMS"], rows);
}
