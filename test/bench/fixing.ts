// What fixing one station's ambiguities gains, and whether wrong biases are refused.
import { shuffler } from "d3-array";
import { prepareDayProducts } from "../../lib/estimate/day-products.js";
import type { ProductFiles } from "../../lib/estimate/inputs.js";
import { solveStationDay } from "../../lib/estimate/ppp.js";
import { PRESETS } from "../../lib/estimate/settings.js";
import { readAntex } from "../../lib/formats/products/antex.js";
import { readBiasSinex } from "../../lib/formats/products/bias-sinex.js";
import { readClock } from "../../lib/formats/products/clock.js";
import { readSp3 } from "../../lib/formats/products/sp3.js";
import { cutObservations, readObservations } from "../../lib/formats/rinex/read-observations.js";
import { geodeticFromCartesian, localAxes } from "../../lib/geodesy/ellipsoid.js";
import { dot, subtract } from "../../lib/geodesy/vector.js";
import { seededRandom } from "../../lib/simulate/random.js";
import { readSources } from "../../lib/study/disk/read-files.js";
import { mjdFromGpsSecond } from "../../lib/time/gps-time.js";
import { antexPaths, casePaths, realCase } from "../support/real-cases.js";
import { rms, solved } from "../support/simulated-day.js";
import { markdownTable } from "./support/measure.js";

const FOLDERS = ["bor1-2024-035", "bor1-2024-035-grg", "esbc-2020-177", "bjfs-2020-001"];
const [PIECES, PIECE_S, SHUFFLES] = [8, 3 * 3600, 8];
const ignore = () => undefined;

/** Deals the phase biases out anew among each constellation's satellites. */
function shuffled(files: ProductFiles, seed: number): ProductFiles {
  const random = seededRandom(seed);
  const names = [...files.orbits[0].satellites.keys()];
  const others = new Map(
    [..."GE"].flatMap((system) => {
      const own = names.filter((name) => name[0] === system);
      return shuffler(() => random.uniform())([...own]).map((other, index) => [own[index], other] as const);
    }),
  );
  const other = (name: string) => others.get(name) ?? name;
  return {
    ...files,
    biases: files.biases.map((file) => ({
      ...file,
      biases: file.biases.map((bias) => (bias.code[0] === "L" ? { ...bias, satellite: other(bias.satellite) } : bias)),
    })),
    clocks: files.clocks.map(({ wideLaneBiasCycles: cycles, ...file }) => ({
      ...file,
      wideLaneBiasCycles: cycles && new Map([...cycles].map(([name, bias]) => [other(name), bias])),
    })),
  };
}

function rowOf(folder: string) {
  const one = realCase(folder);
  const sources = (pattern: RegExp) =>
    casePaths(one, (name) => pattern.test(name)).flatMap((path) => readSources(path));
  const day = readObservations(sources(/(crx|\do)\.gz/)[0], ignore);
  const files: ProductFiles = {
    orbits: sources(/SP3/).map((source) => readSp3(source, ignore)),
    clocks: sources(/CLK\.gz/).map((source) => readClock(source, ignore)),
    biases: sources(/BIA/).map((source) => readBiasSinex(source, ignore)),
    antennas: antexPaths(one).map((path) => readAntex(readSources(path)[0], ignore)),
    poles: [],
    ionosphere: [],
  };
  const start = day.epochSecond[0];
  const pieces = Array.from({ length: PIECES }, (_, piece) =>
    cutObservations(day, start + piece * PIECE_S, start + (piece + 1) * PIECE_S),
  );
  const solveAll = (given: ProductFiles, fixAmbiguities = true) => {
    const settings = { ...PRESETS.standard, exclude: one.exclude ?? [], fixAmbiguities };
    const products = prepareDayProducts(Math.round(mjdFromGpsSecond(start)), given, settings);
    return [day, ...pieces].map((observations) =>
      solved(solveStationDay({ station: folder, observations }, products, settings)),
    );
  };
  const eastScatterMm = ([whole, ...parts]: ReturnType<typeof solveAll>) => {
    const { east } = localAxes(geodeticFromCartesian(whole.positionM));
    const eastMm = parts.map(({ positionM }) => 1000 * dot(east, subtract(positionM, whole.positionM)));
    const meanMm = eastMm.reduce((sum, valueMm) => sum + valueMm) / PIECES;
    return (rms(eastMm.map((valueMm) => valueMm - meanMm)) * Math.sqrt(PIECES / (PIECES - 1))).toFixed(1);
  };
  const fixed = solveAll(files);
  const { longFixed, longTotal } = fixed[0].report.ambiguities!;
  const misled = Array.from({ length: SHUFFLES }, (_, seed) =>
    solveAll(shuffled(files, seed + 1)).map(({ report }) => (report.ambiguities?.fixed ?? 0) > 0),
  );
  const share = (flags: boolean[]) => `${flags.filter(Boolean).length} of ${flags.length}`;
  return [
    folder,
    `${longFixed} of ${longTotal}`,
    eastScatterMm(solveAll(files, false)),
    eastScatterMm(fixed),
    share(misled.map(([whole]) => whole)),
    share(misled.flatMap((flags) => flags.slice(1))),
  ];
}

export default async function fixingBenchmark() {
  return markdownTable(
    ["Day", "Long arcs fixed", "East scatter, float", "Fixed", "Shuffled: days fixed", "Pieces fixed"],
    FOLDERS.map(rowOf),
  );
}
