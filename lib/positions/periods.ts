// From the estimator's days to combined and daily solutions in the reference frame, one period at a time.
import { Matrix } from "ml-matrix";
import type { Period } from "../formats/stations/stations.js";
import { gpsWeek } from "../time/gps-time.js";
import { combineDays } from "./combine.js";
import { type CoordinateSet, joinSets, type Member, rowsOf } from "./coordinate-set.js";
import { transformMembers } from "./helmert.js";
import type { DaySolutions, FrameSettings, SolvedPosition, Step, Tie } from "./positions.js";
import { stepsOf } from "./steps.js";
import { rankReferences, type TiedSet, tieSet } from "./tie.js";

const DAYS_PER_WEEK = 7;

interface Day {
  set: CoordinateSet;
  /** Follows the set's members. */
  outliers: boolean[];
  isNetwork: boolean;
}

export interface SolvedPeriod extends Period {
  combined: CoordinateSet;
  days: Day[];
  /** The combination's, then the days' own; empty if there is no tie. */
  ties: Tie[];
  whyUntied?: string;
}

export function solvedOf({ days }: DaySolutions): SolvedPosition[] {
  return days.filter((day) => day.status === "solved");
}

/** Periods count from the first day, or from the Sunday before it if they are whole weeks, as the IGS's are. */
export function splitPeriods(solutions: DaySolutions[], days: number): DaySolutions[][] {
  const periods = new Map<number, DaySolutions[]>();
  for (const day of solutions) {
    const startMjd = solutions[0].mjd - (days % DAYS_PER_WEEK === 0 ? gpsWeek(solutions[0].mjd).dayOfWeek : 0);
    const index = Math.floor((day.mjd - startMjd) / days);
    periods.set(index, [...(periods.get(index) ?? []), day]);
  }
  return [...periods.values()];
}

function memberOf({ station, positionM, report }: SolvedPosition, mjd: number, steps: Step[]): Member {
  const segment = 1 + stepsOf(station, steps).filter((step) => step.mjd <= mjd).length;
  return {
    station,
    segment,
    fromMjd: mjd,
    toMjd: mjd + 1,
    epochMjd: mjd + 0.5,
    days: 1,
    positionM,
    frame: report.products.frame,
  };
}

function squareMatrix(values: Float64Array): Matrix {
  const size = Math.sqrt(values.length);
  return Matrix.from1DArray(size, size, values);
}

/** A set for each group of stations that was solved together. */
function independentSets(day: DaySolutions, steps: Step[]): CoordinateSet[] {
  const solved = solvedOf(day);
  const alone = solved
    .filter(({ station }) => !day.covariances.some(({ stations }) => stations.includes(station)))
    .map(({ station, positionCovarianceM2 }) => ({ stations: [station], covarianceM2: positionCovarianceM2 }));
  return [...day.covariances, ...alone].flatMap(({ stations, covarianceM2 }) => {
    const present = solved.filter(({ station }) => stations.includes(station));
    if (present.length === 0) return [];
    const rows = rowsOf(present.map(({ station }) => stations.indexOf(station)));
    return {
      members: present.map((position) => memberOf(position, day.mjd, steps)),
      covarianceM2: squareMatrix(covarianceM2).selection(rows, rows),
    };
  });
}

/**
 * A day with too few sound reference stations for a tie of its own takes the combination's. A network's day, which
 * floats as a whole, first tries two of the stations that the combination found sound.
 */
function tieDay(
  day: Day,
  periodTie: TiedSet,
  settings: FrameSettings,
  outliers: Set<Member>,
): { set: CoordinateSet; tie?: Tie } {
  const { set, isNetwork } = day;
  let own = tieSet(set, [periodTie.reference], settings, { outliers });
  if (typeof own === "string" && isNetwork) {
    const stations = periodTie.report.residuals.filter(({ role }) => role === "used").map(({ station }) => station);
    own = tieSet(set, [periodTie.reference], { ...settings, stations }, { outliers, quorum: 2 });
  }
  if (typeof own === "string") return { set: { ...set, members: transformMembers(set.members, periodTie.fit) } };
  const [{ fromMjd, toMjd }] = set.members;
  return { set: own.set, tie: { solution: "daily", fromMjd, toMjd, ...own.report } };
}

export function solvePeriod(solutions: DaySolutions[], settings: FrameSettings): SolvedPeriod {
  const period = { fromMjd: solutions[0].mjd, toMjd: solutions[solutions.length - 1].mjd + 1 };
  const setsByDay = solutions.map((day) => independentSets(day, settings.steps));
  const { combined, outliers } = combineDays(setsByDay.flat());
  const days = setsByDay.map((sets): Day => {
    const set = joinSets(sets);
    return {
      set,
      outliers: set.members.map((member) => outliers.has(member)),
      isNetwork: sets.length < set.members.length,
    };
  });
  const references = rankReferences(settings.references, (period.fromMjd + period.toMjd) / 2);
  if (references.length === 0 && !settings.stations) return { ...period, combined, days, ties: [] };

  const tied = tieSet(combined, references, settings);
  if (typeof tied === "string") return { ...period, combined, days, ties: [], whyUntied: tied };
  const tiedDays = days.map((day) => ({ ...day, ...tieDay(day, tied, settings, outliers) }));
  const ties: Tie[] = [
    { solution: "combined", ...period, ...tied.report },
    ...tiedDays.flatMap(({ tie }) => tie ?? []),
  ];
  return { ...period, combined: tied.set, days: tiedDays, ties };
}
