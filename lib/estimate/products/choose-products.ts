// Orbits and clocks cancel each other's errors only when they come from one solution, so a day takes one centre's.
import type { ClockFile, OrbitFile } from "../../formats/products/products.js";
import { SYSTEM_NAMES } from "../../geodesy/bands.js";
import { medianStep } from "../../time/median-step.js";
import { isoDate, SECONDS_PER_DAY } from "../../time/calendar.js";
import { gpsSecondFromMjd, mjdFromGpsSecond } from "../../time/gps-time.js";
import {
  byPrecedence,
  compareStanding,
  latencyInName,
  type Outranked,
  type Standing,
  whyOutranked,
} from "../../time/precedence.js";
import { baseName } from "../file-name.js";
import { UnsolvableError } from "../solution.js";
import { SYSTEMS } from "../systems.js";
import { spliceOrbit, type SplicedOrbit, standingAt } from "./splice-orbits.js";

export interface ChosenProducts {
  /** The day's own file first, with its gaps filled; then the files that fill them, and its neighbours. */
  orbits: OrbitFile[];
  /** Empty when the orbit file's own clocks serve. */
  clocks: ClockFile[];
  clockIntervalS: number;
  outranked: Outranked[];
  notices: string[];
}

/** Centres sign their orbits and their clocks with different names. */
// prettier-ignore
const CENTRE_ALIASES: Record<string, string> = {
  AIUB: "COD", CODE: "COD", COM: "COD", ESOC: "ESA", GRGS: "GRG", CNES: "GRG", GRM: "GRG", GBM: "GFZ", WUM: "WHU",
  NRCA: "EMR", NRC: "EMR", NOAA: "NGS", JAXA: "JAX", JGX: "JAX", SHAO: "SHA", IGR: "IGS", IGU: "IGS",
};

export function centreOf({ agency }: { agency: string }): string {
  const name = agency.trim().toUpperCase().split(/\W/)[0].slice(0, 4);
  return CENTRE_ALIASES[name] ?? name.slice(0, 3);
}

function nameOf({ file }: { file: string }): string {
  return baseName(file).toUpperCase();
}

/** 0 for a final product, by its name. */
export function latency({ file }: { file: string }): number {
  return latencyInName(file) === undefined ? 0 : 1;
}

/** The name without its date, such as IGS or COD0OPSFIN. */
function seriesOf(product: { file: string }): string {
  return nameOf(product).replace(/(_\d{11}|\d{5}[._]).*$/, "");
}

function secondsWithinDay(gpsSecond: Float64Array, dayStart: number): number {
  const lastSecond = Math.min(gpsSecond[gpsSecond.length - 1], dayStart + SECONDS_PER_DAY);
  return Math.max(0, lastSecond - Math.max(gpsSecond[0], dayStart)) || 0;
}

/** The epochs of the estimated satellite that has most. */
function fullestEpochs(clock: ClockFile): Float64Array {
  let fullest: Float64Array = new Float64Array(0);
  for (const [satellite, { gpsSecond }] of clock.satellites) {
    if (satellite[0] in SYSTEMS && gpsSecond.length > fullest.length) fullest = gpsSecond;
  }
  return fullest;
}

export function preferSeriesOf<Product extends { file: string }>(orbit: OrbitFile, products: Product[]): Product[] {
  const ofSeries = products.filter((product) => seriesOf(product) === seriesOf(orbit));
  return ofSeries.length > 0 ? ofSeries : products;
}

/** Whether a clock or bias file can go with the orbits. It does not state its latency, and the orbit file's name need not. */
export function isOfSolution(orbit: OrbitFile, product: { file: string; agency: string }): boolean {
  const latencies = [latencyInName(orbit.file), orbit.latency ?? latencyInName(orbit.file)];
  return centreOf(product) === centreOf(orbit) && latencies.includes(latencyInName(product.file));
}

export function hasSystem({ satellites }: OrbitFile | ClockFile, system: string): boolean {
  return [...satellites.keys()].some((satellite) => satellite[0] === system);
}

function matchingClocks(orbit: OrbitFile, clocks: ClockFile[], dayStart: number): ClockFile[] {
  const coveredS = (clock: ClockFile): number => secondsWithinDay(fullestEpochs(clock), dayStart);
  const matching = preferSeriesOf(
    orbit,
    clocks.filter((clock) => isOfSolution(orbit, clock)),
  );
  // Each file has its own clock datum, so one serves the day; a fragment is worth less than the orbit file's clocks.
  const enoughS = 0.9 * secondsWithinDay(orbit.gpsSecond, dayStart);
  const whole = matching.filter((clock) => coveredS(clock) >= enoughS);
  return whole.sort((a, b) => medianStep(fullestEpochs(a)) - medianStep(fullestEpochs(b))).slice(0, 1);
}

function othersOfCentre(orbit: OrbitFile, orbits: OrbitFile[]): OrbitFile[] {
  return orbits.filter(
    (other) => other !== orbit && centreOf(other) === centreOf(orbit) && other.frame === orbit.frame,
  );
}

function neighboursOf(orbit: OrbitFile, alike: OrbitFile[]): OrbitFile[] {
  const last = ({ gpsSecond }: OrbitFile): number => gpsSecond[gpsSecond.length - 1];
  const before = alike.filter(
    (other) => other.gpsSecond[0] < orbit.gpsSecond[0] && last(other) >= orbit.gpsSecond[0] - 1800,
  );
  const after = alike.filter((other) => last(other) > last(orbit) && other.gpsSecond[0] <= last(orbit) + 1800);
  const best = (files: OrbitFile[], gpsSecond: number): OrbitFile[] =>
    byPrecedence(preferSeriesOf(orbit, files), (file) => standingAt(file, gpsSecond)).slice(0, 1);
  return [...best(before, orbit.gpsSecond[0] - 1), ...best(after, last(orbit) + 1)];
}

function noOrbitError(mjd: number, orbits: OrbitFile[], systems: string): UnsolvableError {
  const dates = [
    ...new Set(
      orbits
        .filter(({ gpsSecond }) => gpsSecond.length > 0)
        .map(({ gpsSecond }) => isoDate(mjdFromGpsSecond(gpsSecond[0]))),
    ),
  ];
  const given = dates.length > 0 ? ` (the nearest given are for ${dates.sort().slice(0, 3).join(", ")})` : "";
  return new UnsolvableError(
    `No ${SYSTEM_NAMES[systems[0]]} orbit file covers ${isoDate(mjd)}${given}. Add that day's SP3 file.`,
  );
}

interface Candidate extends SplicedOrbit {
  file: OrbitFile;
  clocks: ClockFile[];
  clockIntervalS: number;
  /** What the file has observed of the day by itself. */
  ownS: number;
  systemCount: number;
  standing: Standing;
}

function candidateOf(
  file: OrbitFile,
  orbits: OrbitFile[],
  allClocks: ClockFile[],
  dayStart: number,
): Omit<Candidate, "systemCount"> {
  const alone = spliceOrbit(file, [], dayStart);
  const spliced =
    alone.observedS >= SECONDS_PER_DAY ? alone : spliceOrbit(file, othersOfCentre(file, orbits), dayStart);
  const clocks = matchingClocks(spliced.orbit, allClocks, dayStart);
  const clockIntervalS =
    clocks.length > 0 ? Math.max(1, Math.round(medianStep(fullestEpochs(clocks[0])))) : file.intervalS;
  return { ...spliced, file, clocks, clockIntervalS, ownS: alone.observedS, standing: standingAt(file, dayStart) };
}

const moreHours = (aS: number, bS: number): number => Math.round(bS / 3600) - Math.round(aS / 3600);
const undated = ({ standing }: Candidate): Standing => ({ ...standing, issuedMs: undefined });

/** Negative when `a` is the better, with the reason. */
function compare(a: Candidate, b: Candidate): [number, string] {
  const tests: [number, string][] = [
    [moreHours(a.coveredS, b.coveredS), "more of the day"],
    [moreHours(a.observedS, b.observedS), "observed over predicted"],
    [compareStanding(undated(a), undated(b)), whyOutranked(undated(a), undated(b))],
    [a.clockIntervalS - b.clockIntervalS, "finer clocks"],
    [b.systemCount - a.systemCount, "more constellations"],
    [moreHours(a.ownS, b.ownS), "more of the day observed"],
  ];
  return (
    tests.find(([order]) => order !== 0) ?? [
      compareStanding(a.standing, b.standing),
      whyOutranked(a.standing, b.standing),
    ]
  );
}

/** Among the files that have the best of the `systems` that any has. */
export function chooseProducts(mjd: number, orbits: OrbitFile[], clocks: ClockFile[], systems = "G"): ChosenProducts {
  const dayStart = gpsSecondFromMjd(mjd);
  const ofDay = orbits.filter((orbit) => secondsWithinDay(orbit.gpsSecond, dayStart) > 0);
  const leading = [...systems].find((system) => ofDay.some((orbit) => hasSystem(orbit, system))) ?? "";
  const candidates = ofDay
    .filter((orbit) => hasSystem(orbit, leading))
    .map((orbit) => ({
      ...candidateOf(orbit, orbits, clocks, dayStart),
      systemCount: [...systems].filter((system) => hasSystem(orbit, system)).length,
    }))
    .sort((a, b) => compare(a, b)[0]);
  if (candidates.length === 0) throw noOrbitError(mjd, orbits, systems);

  const [best, ...others] = candidates;
  const { orbit, fillers, clocks: own, clockIntervalS } = best;
  const notices: string[] = [];
  const otherCentres = [...new Set(others.map((other) => centreOf(other.orbit)))].filter(
    (centre) => centre !== centreOf(orbit),
  );
  if (otherCentres.length > 0) {
    notices.push(
      `A day takes one centre's products: ${centreOf(orbit)}'s are used, not ${otherCentres.join(" or ")}'s.`,
    );
  }
  const unused = clocks.find((clock) => secondsWithinDay(fullestEpochs(clock), dayStart) > 0);
  if (own.length === 0 && unused) {
    notices.push(
      `The clock file ${unused.file} is of another solution than the orbits, or covers only part of the day; the orbit file's clocks are used.`,
    );
  }
  if (fillers.length > 0)
    notices.push(
      `${orbit.file} has observed only part of the day; ${fillers.map(({ file }) => file).join(" and ")} fills in.`,
    );
  if ([best.file, ...fillers].some((file) => standingAt(file, dayStart).latency === "ultra-rapid"))
    notices.push(
      "The products are ultra-rapid, and their predicted clocks are poor. Use rapid or final ones when they appear.",
    );
  return {
    orbits: [...new Set([orbit, ...fillers, ...neighboursOf(orbit, othersOfCentre(best.file, orbits))])],
    clocks: own,
    clockIntervalS,
    outranked: others.map((other) => ({ file: other.file.file, by: orbit.file, reason: compare(best, other)[1] })),
    notices,
  };
}
