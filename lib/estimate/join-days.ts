// The adjustment through midnight. Two days share the delay and gradients of that instant, and the station's position.
// A neighbour's normal equations, reduced to those unknowns, are all that its observations can tell of this day. Adding
// them gives every knot the value and the error that one adjustment of both days would, with ambiguities that restart at
// midnight: Helmert blocking, in its covariance form. No day's observations are needed again, and their order is free.
import { add, norm, scale, subtract, type Vector3 } from "../geodesy/vector.js";
import { SECONDS_PER_DAY } from "../time/calendar.js";
import { SkylineMatrix } from "./adjust/skyline.js";
import type { DayFailure, KnotSeries, SolvedDay } from "./solution.js";
import { coveredS, MAX_BRIDGED_S, MIN_COVERED_S } from "./sufficiency.js";

/** How far loading and the orbits' frame move a station between days, along each axis. */
const DAILY_MOTION_MM = 7;
/** A position that differs by more standard deviations than this has really moved, and is not shared. */
const MAX_MOTION_SIGMAS = 5;

type Day = SolvedDay | DayFailure;
type Linked = SolvedDay & Required<Pick<SolvedDay, "midnightCovariance">>;
type Midnight = "start" | "end";

/** An unknown of one day: its place among them all, and its covariance with each. */
interface Unknown {
  place: number;
  covarianceMm2: Float64Array;
}

/** What a neighbour knows of one of this day's unknowns. */
interface Link {
  neighbour: Linked;
  own: Unknown;
  theirs: Unknown;
  differenceMm: number;
  motionMm2: number;
}

const seriesOf = ({ ztd, gradients }: SolvedDay): KnotSeries[] =>
  gradients ? [ztd, gradients.north, gradients.east] : [ztd];

function linked(day?: Day): Linked | undefined {
  const solution = day?.status === "failed" ? day.piece : day;
  return solution?.midnightCovariance && (solution as Linked);
}

function adjoin(early: SolvedDay, late: SolvedDay): boolean {
  const gapS = SECONDS_PER_DAY - early.coverage[early.coverage.length - 1].toS + late.coverage[0].fromS;
  return late.mjd === early.mjd + 1 && gapS <= MAX_BRIDGED_S;
}

function knotsAt(day: Linked, midnight: Midnight): (Unknown & { valueMm: number })[] {
  let first = 3;
  return seriesOf(day).map(({ valueMm }, series) => {
    const knot = midnight === "start" ? 0 : valueMm.length - 1;
    const place = first + knot;
    first += valueMm.length;
    return { place, covarianceMm2: day.midnightCovariance[midnight][series], valueMm: valueMm[knot] };
  });
}

function positionLinks(day: Linked, neighbour: Linked): Link[] {
  const offsetMm = scale(subtract(neighbour.positionM, day.positionM), 1000);
  const links = offsetMm.map((differenceMm, place) => {
    const [own, theirs] = [day, neighbour].map((one) => ({
      place,
      covarianceMm2: one.midnightCovariance.position[place],
    }));
    return { neighbour, own, theirs, differenceMm, motionMm2: DAILY_MOTION_MM ** 2 };
  });
  const varianceMm2 = links.reduce(
    (sum, { own, theirs, motionMm2 }) =>
      sum + own.covarianceMm2[own.place] + theirs.covarianceMm2[theirs.place] + motionMm2,
    0,
  );
  return norm(offsetMm) <= MAX_MOTION_SIGMAS * Math.sqrt(varianceMm2) ? links : [];
}

function linksTo(day: Linked, neighbour: Linked): Link[] {
  const isLater = neighbour.mjd > day.mjd;
  const theirs = knotsAt(neighbour, isLater ? "start" : "end");
  const knots = knotsAt(day, isLater ? "end" : "start")
    .slice(0, theirs.length)
    .map((own, series) => ({
      neighbour,
      own,
      theirs: theirs[series],
      differenceMm: theirs[series].valueMm - own.valueMm,
      motionMm2: 0,
    }));
  return [...knots, ...positionLinks(day, neighbour)];
}

/** The Cholesky factor of the covariance of the links' differences. */
function factorOf(links: Link[]): SkylineMatrix {
  const matrix = SkylineMatrix.dense(links.length);
  links.forEach((a, i) => {
    matrix.add(i, i, a.motionMm2);
    links.slice(0, i + 1).forEach((b, j) => {
      matrix.add(i, j, a.own.covarianceMm2[b.own.place]);
      if (a.neighbour === b.neighbour) matrix.add(i, j, a.theirs.covarianceMm2[b.theirs.place]);
    });
  });
  matrix.factorise();
  return matrix;
}

function product(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let index = 0; index < a.length; index++) sum += a[index] * b[index];
  return sum;
}

function readjusted(day: Linked, links: Link[]): SolvedDay {
  const factor = factorOf(links);
  const whitened = (valueOf: (link: Link) => number): Float64Array => {
    const vector = new Float64Array(links.map(valueOf));
    factor.forwardSubstitute(vector);
    return vector;
  };
  const differences = whitened(({ differenceMm }) => differenceMm);
  let place = 0;
  const nextGains = (count: number): Float64Array[] =>
    Array.from({ length: count }, () => place++).map((at) => whitened(({ own }) => own.covarianceMm2[at]));

  const axes = nextGains(3);
  const [ztd, north, east] = seriesOf(day).map((series): KnotSeries => {
    const gains = nextGains(series.valueMm.length);
    return {
      spacingS: series.spacingS,
      valueMm: series.valueMm.map((valueMm, knot) => valueMm + product(gains[knot], differences)),
      varianceMm2: series.varianceMm2.map((before, knot) => before - product(gains[knot], gains[knot])),
      nextCovarianceMm2: series.nextCovarianceMm2.map((before, knot) => before - product(gains[knot], gains[knot + 1])),
    };
  });
  return {
    ...day,
    positionM: add(day.positionM, axes.map((gain) => product(gain, differences) / 1000) as Vector3),
    positionCovarianceM2: day.positionCovarianceM2.map(
      (before, at) => before - product(axes[at % 3], axes[Math.floor(at / 3)]) / 1e6,
    ),
    ztd,
    ...(north && { gradients: { north, east } }),
    midnightCovariance: undefined,
  };
}

/**
 * A station's day, adjusted together with the days before and after it, each as it was solved alone. A day that was
 * too short by itself is solved if it is long enough with them.
 */
export function joinDays(day: Day, before?: Day, after?: Day): Day {
  const own = linked(day);
  if (!own) return day;
  const [early, late] = [linked(before), linked(after)];
  const neighbours = [early && adjoin(early, own) ? early : [], late && adjoin(own, late) ? late : []].flat();
  const spanS = [own, ...neighbours].reduce((sum, { coverage }) => sum + coveredS(coverage), 0);
  if (neighbours.length === 0 || spanS < MIN_COVERED_S) return day;
  return readjusted(
    own,
    neighbours.flatMap((neighbour) => linksTo(own, neighbour)),
  );
}
