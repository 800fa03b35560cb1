// Where one station-day's time goes: the first time in a thread, which includes compiling, and from then on.
import { readSources } from "../../lib/study/disk/read-files.js";
import { prepareDayProducts } from "../../lib/estimate/day-products.js";
import { solveStationDay } from "../../lib/estimate/ppp.js";
import { PRESETS } from "../../lib/estimate/settings.js";
import { estimatorFilter, wantedSystems } from "../../lib/estimate/systems.js";
import { readAntex } from "../../lib/formats/products/antex.js";
import { readClock } from "../../lib/formats/products/clock.js";
import { readSp3 } from "../../lib/formats/products/sp3.js";
import { readObservations } from "../../lib/formats/rinex/read-observations.js";
import { checkQuality } from "../../lib/quality/check-quality.js";
import { SatelliteOrbits } from "../../lib/quality/orbits.js";
import { mjdFromCivil } from "../../lib/time/calendar.js";
import { antexPaths, casePaths, realCase } from "../support/real-cases.js";
import { markdownTable, medianRun } from "./support/measure.js";

const SYSTEMS = wantedSystems(PRESETS.standard);
const RUNS = 12;
const CASE = realCase("esbc-2020-177");
const MJD = mjdFromCivil(2020, 6, 25);
const ignore = () => undefined;

function timeStages() {
  const seconds = new Map<string, number>();
  const timed = <Result>(stage: string, work: () => Result): Result => {
    const startedMs = performance.now();
    const result = work();
    seconds.set(stage, (performance.now() - startedMs) / 1000);
    return result;
  };
  const expand = (pattern: RegExp) =>
    casePaths(CASE, (name) => pattern.test(name)).flatMap((path) => readSources(path));
  const [orbitFiles, clockFiles, antexFiles] = timed("Products: read and gunzip", () => [
    expand(/SP3/),
    expand(/CLK\.gz/),
    antexPaths(CASE).flatMap((path) => readSources(path)),
  ]);
  const parsed = timed("Products: parse", () => ({
    orbits: orbitFiles.map((file) => readSp3(file, ignore, SYSTEMS)),
    clocks: clockFiles.map((file) => readClock(file, ignore, SYSTEMS)),
    antennas: antexFiles.map((file) => readAntex(file, ignore)),
    poles: [],
    biases: [],
    ionosphere: [],
  }));
  const products = timed("Products: antennas, Sun and Moon", () => prepareDayProducts(MJD, parsed, PRESETS.standard));
  const [rinex] = timed("Station: read and gunzip", () => expand(/crx/));
  const observations = timed("Station: parse Hatanaka", () =>
    readObservations(rinex, ignore, estimatorFilter(SYSTEMS)),
  );
  timed("Station: quality control", () =>
    checkQuality(observations, new SatelliteOrbits({ navigation: [], precise: parsed.orbits })),
  );
  const result = timed("Station: slips, model and adjustment", () =>
    solveStationDay({ station: "ESBC", observations }, products, PRESETS.standard),
  );
  if (result.status !== "solved") throw new Error(result.reason);
  return seconds;
}

export default function stagesBenchmark() {
  const [first, ...later] = Array.from({ length: RUNS }, timeStages);
  const rows = [...first].map(([stage, seconds]) => [
    stage,
    (1000 * seconds).toFixed(0),
    (1000 * medianRun(later.map((run) => ({ seconds: run.get(stage)! }))).seconds).toFixed(0),
  ]);
  return markdownTable(["Stage of ESBC at 300 s", "First time, ms", "Later, ms"], rows);
}
