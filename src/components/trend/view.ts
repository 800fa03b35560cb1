import {
  aggregate,
  withoutPeriods,
  type Period,
  type StepValue,
  STEPS_PER_YEAR,
  type Step,
  analyseTrend,
  type TrendAnalysis,
  type ModelName,
  type TrendModel,
} from "gnss-vapor/browser";
import type { Aggregation } from "../inputs/aggregation.js";
import type { Dates } from "../inputs/dates.js";
import { hasValue } from "../series/readings.js";
import { withinDates } from "../series/slice.js";
import type { Water } from "../series/water.js";

export type ModelChoice = "best" | ModelName;

export interface TrendChoices {
  dates: Dates;
  by: Step;
  aggregation: Aggregation;
  coverage: number | null;
  alpha: number;
  leftOut: readonly Period[];
  steps: readonly Period[];
  forecastYears: number;
}

/** All that the page's cards draw from. */
export interface Trend extends TrendChoices {
  station: string;
  /** Within the dates. */
  water: Water;
  analysis: TrendAnalysis;
  /** The values in the fit, and those that the reader has left out of it. */
  rows: StepValue[];
  leftOutRows: StepValue[];
  /** The models that could be fitted. */
  models: TrendModel[];
}

export function trendOf(water: Water, choices: TrendChoices): Trend {
  const { dates, by, aggregation, coverage, alpha, leftOut, steps, forecastYears } = choices;
  const series = withinDates(water, dates);
  const options = { by, method: aggregation, minCoverage: coverage ?? undefined };
  const rows = aggregate(withoutPeriods(series, leftOut), options);
  const used = new Set(rows.filter(hasValue).map((row) => row.timeMs));
  const allRows = leftOut.length === 0 ? [] : aggregate(series, options);
  const stepsMs = steps.map((step) => step.startMs);
  const analysis = analyseTrend(rows, {
    by,
    alpha,
    stepsMs,
    forecastSteps: Math.floor(forecastYears * STEPS_PER_YEAR[by]),
  });
  return {
    ...choices,
    station: water.station,
    water: series,
    analysis,
    rows,
    leftOutRows: allRows.filter((row) => hasValue(row) && !used.has(row.timeMs)),
    models: [analysis.linear, analysis.seasonal].filter((model) => model !== undefined),
  };
}
