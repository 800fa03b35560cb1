// Repeatability, velocity and steps of one station.
import type { Vector3 } from "../geodesy/vector.js";
import { median, SIGMA_PER_MEDIAN_DEVIATION } from "../stats/median.js";
import { eachAxis } from "./coordinate-set.js";
import { DAY_OUTLIER_LIMIT, UNMODELLED_SIGMA_ENU_M } from "./outlier-test.js";
import type { DailyPosition, EstimatedStep, FrameSettings, Segment, StationMotion, Step } from "./positions.js";
import { stepsOf } from "./steps.js";
import { chooseModel, type ComponentFit, fitComponent, type TrajectoryModel } from "./trajectory.js";
import { withColouredNoise } from "./velocity-noise.js";

interface Trajectory {
  model: TrajectoryModel;
  /** East, north, up. */
  fits: ComponentFit[];
  days: DailyPosition[];
}

/** The index of the day that lies furthest beyond the limit, or -1. */
function worstDay({ fits, days }: Trajectory): number {
  let worst = { index: -1, score: DAY_OUTLIER_LIMIT };
  fits.forEach(({ residualsMm }, axis) => {
    const scatterMm = SIGMA_PER_MEDIAN_DEVIATION * median(residualsMm.map(Math.abs));
    const sigmaMm = Math.max(scatterMm, 1000 * UNMODELLED_SIGMA_ENU_M[axis]);
    residualsMm.forEach((residualMm, index) => {
      const score = Math.abs(residualMm) / Math.max(sigmaMm, days[index].sigmaEnuMm[axis]);
      if (score > worst.score) worst = { index, score };
    });
  });
  return worst.index;
}

/** Marks further outliers: those that had too few neighbours in their combination to show them up. */
function fitTrajectory(all: DailyPosition[], minSpanYears: number): Trajectory {
  for (;;) {
    const days = all.filter(({ isOutlier }) => !isOutlier);
    const model = chooseModel(days, minSpanYears);
    const trajectory = { model, days, fits: [0, 1, 2].map((axis) => fitComponent(model, days, axis)) };
    const worst = worstDay(trajectory);
    if (worst < 0) return trajectory;
    days[worst].isOutlier = true;
  }
}

/** One coefficient, less another if `lessColumn` is given. */
function estimateOf({ fits }: Trajectory, column: number, lessColumn = -1): { enuMm: Vector3; sigmaEnuMm: Vector3 } {
  const factors = fits[0].coefficients.map((_, index) => Number(index === column) - Number(index === lessColumn));
  return {
    enuMm: eachAxis((axis) => fits[axis].coefficients[column] - (fits[axis].coefficients[lessColumn] ?? 0)),
    sigmaEnuMm: eachAxis((axis) => fits[axis].sigmaOf(factors)),
  };
}

/** Several steps with no data between them are estimated as one, at the first's date. */
function estimateSteps(trajectory: Trajectory, steps: Step[]): EstimatedStep[] {
  const { segments } = trajectory.model;
  return segments.slice(1).map((segment, before) => {
    const between = steps.slice(segments[before] - 1, segment - 1);
    const reason = between.flatMap((step) => step.reason || []).join("; ");
    return { mjd: between[0].mjd, reason, ...estimateOf(trajectory, before + 1, before) };
  });
}

function segmentsOf(trajectory: Trajectory): Segment[] {
  return trajectory.model.segments.map((segment, column) => {
    const own = trajectory.days.filter((day) => day.segment === segment);
    return { segment, fromMjd: own[0].fromMjd, toMjd: own[own.length - 1].toMjd, ...estimateOf(trajectory, column) };
  });
}

/** Takes one station's days in order, and sets `isOutlier` on those that it leaves out. */
export function stationMotion(
  all: DailyPosition[],
  originM: Vector3,
  { steps, minSpanYears }: FrameSettings,
): StationMotion {
  const { model, fits: weighted, days } = fitTrajectory(all, minSpanYears);
  const hasVelocity = model.hasRate && model.spanYears >= minSpanYears;
  const fits = hasVelocity ? weighted.map((fit, axis) => withColouredNoise(fit, model, days, axis)) : weighted;
  const trajectory = { model, fits, days };
  const [{ station, fromMjd }] = all;
  const rate = hasVelocity ? estimateOf(trajectory, model.segments.length) : undefined;
  const repeatabilityEnuMm = eachAxis((axis) => fits[axis].weightedRmsMm ?? NaN);
  return {
    station,
    originM,
    fromMjd,
    toMjd: all[all.length - 1].toMjd,
    epochMjd: model.epochMjd,
    days: days.length,
    outliers: all.length - days.length,
    repeatabilityEnuMm: repeatabilityEnuMm.some(Number.isNaN) ? undefined : repeatabilityEnuMm,
    velocity: rate && {
      enuMmPerYear: rate.enuMm,
      sigmaEnuMmPerYear: rate.sigmaEnuMm,
      noise: fits.map(({ noise = "white" }) => noise),
    },
    steps: estimateSteps(trajectory, stepsOf(station, steps)),
    segments: segmentsOf(trajectory),
  };
}
