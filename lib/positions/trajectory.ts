// A station's motion, fitted to each of east, north and up: a level for each segment, a rate, and the seasons.
import { fitLeastSquares, rowInBasis } from "../stats/least-squares.js";
import { dot } from "../stats/moments.js";
import type { NoiseName } from "../stats/noise/models.js";
import { DAYS_PER_YEAR } from "../time/calendar.js";
import type { DailyPosition } from "./positions.js";

/** Over this long plates move by millimetres, which the repeatability should not count as scatter. */
const DAYS_FOR_RATE = 30;
const YEARS_FOR_SEASONS = 2;
const POSITIONS_FOR_SEASONS = 50;
/** A prior this weak changes nothing, but lets a segment of a single day be fitted. */
const PRIOR_SIGMA_MM = 1e7;
const GREATEST_CORRELATION = 0.95;

export interface TrajectoryModel {
  /** The first coefficients are their levels. The rate, in mm a year, follows. */
  segments: number[];
  hasRate: boolean;
  hasSeasons: boolean;
  epochMjd: number;
  /** Summed over the segments, since a rate cannot be seen across a step. */
  spanYears: number;
}

export interface ComponentFit {
  coefficients: number[];
  residualsMm: number[];
  /** Undefined without a day to spare. */
  weightedRmsMm?: number;
  /** Set where a noise model was fitted. */
  noise?: NoiseName;
  /** Of the sum of the coefficients times these factors; missing factors are 0. */
  sigmaOf(factors: number[]): number;
}

export function chooseModel(days: DailyPosition[], minSpanYears: number): TrajectoryModel {
  const segments = [...new Set(days.map(({ segment }) => segment))];
  let spanDays = 0;
  for (const segment of segments) {
    const own = days.filter((day) => day.segment === segment);
    spanDays += own[own.length - 1].toMjd - own[0].fromMjd;
  }
  const spanYears = spanDays / DAYS_PER_YEAR;
  return {
    segments,
    hasRate: days.length > segments.length && (spanDays >= DAYS_FOR_RATE || spanYears >= minSpanYears),
    hasSeasons: spanYears >= YEARS_FOR_SEASONS && days.length >= POSITIONS_FOR_SEASONS,
    epochMjd: (days[0].fromMjd + days[days.length - 1].toMjd) / 2,
    spanYears,
  };
}

export function designRow({ segments, hasRate, hasSeasons, epochMjd }: TrajectoryModel, day: DailyPosition): number[] {
  const years = (day.epochMjd - epochMjd) / DAYS_PER_YEAR;
  const seasons = [1, 2].flatMap((cycles) => [
    Math.cos(2 * Math.PI * cycles * years),
    Math.sin(2 * Math.PI * cycles * years),
  ]);
  return [
    ...segments.map((segment) => Number(segment === day.segment)),
    ...(hasRate ? [years] : []),
    ...(hasSeasons ? seasons : []),
  ];
}

/** How much the formal errors grow: with the scatter, and with its correlation from one day to the next. */
function errorGrowth(standardised: Float64Array, freedom: number): number {
  const squares = dot(standardised, standardised);
  if (freedom < 1 || squares === 0) return 1;
  const correlation = Math.max(0, Math.min(dot(standardised, standardised, 1) / squares, GREATEST_CORRELATION));
  return Math.sqrt(Math.max(1, ((squares / freedom) * (1 + correlation)) / (1 - correlation)));
}

export function fitComponent(model: TrajectoryModel, days: DailyPosition[], axis: number): ComponentFit {
  const weights = days.map(({ sigmaEnuMm }) => 1 / sigmaEnuMm[axis]);
  const rows = days.map((day, index) => designRow(model, day).map((term) => term * weights[index]));
  const priors = rows[0].map((_, row) => rows[0].map((_, column) => Number(row === column) / PRIOR_SIGMA_MM));
  const values = new Float64Array(rows.length + priors.length);
  values.set(days.map(({ enuMm }, index) => enuMm[axis] * weights[index]));
  const fit = fitLeastSquares([...rows, ...priors], values);
  if (!fit) throw new RangeError(`The motion of ${days[0].station} cannot be fitted.`);

  const standardised = fit.residuals.subarray(0, days.length);
  const freedom = days.length - priors.length;
  const growth = errorGrowth(standardised, freedom);
  const meanSquareMm2 = dot(standardised, standardised) / dot(weights, weights);
  return {
    coefficients: fit.coefficients,
    residualsMm: weights.map((weight, index) => standardised[index] / weight),
    weightedRmsMm: freedom > 0 ? Math.sqrt((meanSquareMm2 * days.length) / freedom) : undefined,
    sigmaOf: (factors) =>
      growth *
      Math.hypot(
        ...rowInBasis(
          fit,
          priors.map((_, column) => factors[column] ?? 0),
        ),
      ),
  };
}
