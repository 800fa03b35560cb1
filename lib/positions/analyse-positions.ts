import { toLocal } from "../geodesy/ellipsoid.js";
import { scale, subtract, type Vector3 } from "../geodesy/vector.js";
import { deviation } from "../stats/moments.js";
import { axesAt, type CoordinateSet, eachAxis, localSigmas, memberKey, ownBlock, sigmasOf } from "./coordinate-set.js";
import { stationMotion } from "./motion.js";
import { ageNotices, looseNotices, rejectionNotices, seriesNotices, untiedNotices } from "./notices.js";
import { type SolvedPeriod, solvedOf, solvePeriod, splitPeriods } from "./periods.js";
import {
  type CombinedPosition,
  type DailyPosition,
  type DaySolutions,
  DEFAULT_FRAME_SETTINGS,
  type FrameSettings,
  type Position,
  type PositionAnalysis,
} from "./positions.js";
import { antennaSteps, equipmentHistory } from "./steps.js";

/** By station: where its local offsets count from. */
type Origins = Map<string, Vector3>;

/** A station that has no origin yet gets its position in this set. */
function positionsOf({ members, covarianceM2 }: CoordinateSet, { ties }: SolvedPeriod, origins: Origins): Position[] {
  return members.map((member, place) => {
    const originM = origins.get(member.station) ?? member.positionM;
    origins.set(member.station, originM);
    const [axes, ownM2] = [axesAt(originM), ownBlock(covarianceM2, place)];
    return {
      ...member,
      sigmaM: sigmasOf(ownM2),
      enuMm: scale(toLocal(axes, subtract(member.positionM, originM)), 1000),
      sigmaEnuMm: scale(localSigmas(ownM2, axes), 1000),
      frame: ties.at(0)?.reference ?? member.frame,
      isTied: ties.length > 0,
    };
  });
}

function withRepeatability(position: Position, daily: DailyPosition[]): CombinedPosition {
  const own = daily.filter((day) => memberKey(day) === memberKey(position) && !day.isOutlier);
  if (own.length < 2) return position;
  return { ...position, repeatabilityEnuMm: eachAxis((axis) => deviation(own.map(({ enuMm }) => enuMm[axis])) ?? NaN) };
}

function periodRows(
  period: SolvedPeriod,
  solutions: DaySolutions[],
  origins: Origins,
): { combined: CombinedPosition[]; daily: DailyPosition[] } {
  const combined = positionsOf(period.combined, period, origins);
  const daily = period.days.flatMap(({ set, outliers }, index) =>
    positionsOf(set, period, origins)
      .map((position, place) => {
        const ambiguities = solvedOf(solutions[index]).find(({ station }) => station === position.station)?.report
          .ambiguities;
        return { ...position, isOutlier: outliers[place], ambiguities };
      })
      .sort((a, b) => (a.station < b.station ? -1 : 1)),
  );
  return { combined: combined.map((position) => withRepeatability(position, daily)), daily };
}

function checkSettings({ days, helmert, outlierLimit }: FrameSettings): void {
  if (!Number.isInteger(days) || days < 1)
    throw new RangeError(`Cannot combine ${days} days: give a whole number from 1 up.`);
  if (helmert.length === 0) throw new RangeError("A tie needs translation, rotation or scale.");
  if (!(outlierLimit > 0)) throw new RangeError("The outlier limit must be positive.");
}

/** Combines daily solutions, ties them to reference coordinates, and fits each station's motion. */
export function analysePositions(solutions: DaySolutions[], given: Partial<FrameSettings> = {}): PositionAnalysis {
  const defined = Object.fromEntries(Object.entries(given).filter(([, value]) => value !== undefined));
  const settings: FrameSettings = { ...DEFAULT_FRAME_SETTINGS, ...defined };
  checkSettings(settings);
  const ordered = solutions.filter((day) => solvedOf(day).length > 0).sort((a, b) => a.mjd - b.mjd);
  const equipment = equipmentHistory(ordered);
  settings.steps = [...settings.steps, ...antennaSteps(equipment)];

  const origins: Origins = new Map();
  const periods = splitPeriods(ordered, settings.days).map((days) => {
    const period = solvePeriod(days, settings);
    // The days' full covariances are large, and are not needed again.
    return { ...period, days: [], rows: periodRows(period, days, origins) };
  });
  const daily = periods.flatMap(({ rows }) => rows.daily);
  const ties = periods.flatMap((period) => period.ties);
  const series = [...origins]
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .map(([station, originM]) => ({ originM, days: daily.filter((day) => day.station === station) }));
  const stations = series.map(({ days, originM }) => stationMotion(days, originM, settings));
  return {
    daily,
    combined: periods.flatMap(({ rows }) => rows.combined),
    combinedCovariancesM2: periods.map(({ combined }) => Float64Array.from(combined.covarianceM2.to1DArray())),
    ties,
    stations,
    equipment,
    notices: [
      ...untiedNotices(periods),
      ...looseNotices(daily),
      ...ageNotices(ties),
      ...rejectionNotices(ties),
      ...series.flatMap(({ days }) => seriesNotices(days)),
    ],
  };
}
