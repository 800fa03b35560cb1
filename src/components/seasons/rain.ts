import {
  type RainSeries,
  aggregate,
  anomalies,
  comparePairs,
  type StepValue,
  type Step,
  type CsvRow,
} from "gnss-vapor/browser";
import { withinDates } from "../series/slice.js";
import { formatNumber, formatStep } from "../shell/format.js";
import { words } from "../text/seasons.js";
import type { Analysis } from "./analysis.js";
import { repeatsSeason } from "./anomaly-chart.js";
import { valueColumn, valueName } from "./labels.js";

export type Gauge = Pick<RainSeries, "period" | "timeMs" | "rainMm">;

/** A step's PW as its value, and its rain. Either may be NaN. */
export interface RainRow extends StepValue {
  rainMm: number;
}

export interface RainAnalysis {
  analysis: Analysis;
  by: Step;
  rows: RainRow[];
  /** The rows that have both. */
  pairs: RainRow[];
}

/** At the chosen step, or by month when the gauge has nothing finer. */
export function joinRain(analysis: Analysis, gauge: Gauge, step: Step): RainAnalysis {
  const by = step === "day" && gauge.period === "month" ? "month" : step;
  const series = withinDates({ timeMs: gauge.timeMs, values: gauge.rainMm }, analysis.dates);
  const totals = new Map(aggregate(series, { by, method: "total" }).map(({ timeMs, value }) => [timeMs, value]));
  const rows = analysis.rows(by).map(({ timeMs, value }) => ({ timeMs, value, rainMm: totals.get(timeMs) ?? NaN }));
  return { analysis, by, rows, pairs: rows.filter(({ value, rainMm }) => Number.isFinite(value + rainMm)) };
}

/** Both follow the seasons, which alone can correlate them; so the anomalies' correlation is given too. */
export function rainCorrelations({ pairs, by }: RainAnalysis): { raw?: number; withoutSeason?: number } {
  const sides = [pairs, pairs.map(({ timeMs, rainMm }) => ({ timeMs, value: rainMm }))];
  const correlation = (column: (side: StepValue[]) => number[]): number | undefined => {
    const [values, reference] = sides.map((side) => Float64Array.from(column(side)));
    return comparePairs({ values, reference })?.correlation;
  };
  return {
    raw: correlation((side) => side.map((row) => row.value)),
    withoutSeason:
      by !== "year" && repeatsSeason(pairs, by)
        ? correlation((side) => anomalies(side, by).map((row) => row.anomaly))
        : undefined,
  };
}

export function describeRain({ analysis, by }: RainAnalysis, row: RainRow): string[] {
  return [
    formatStep(row.timeMs, by),
    `${valueName(analysis, by)}: ${formatNumber(row.value)} mm`,
    `${words().rain}: ${formatNumber(row.rainMm)} mm`,
  ];
}

export function rainCsv({ analysis }: RainAnalysis, rows: RainRow[]): CsvRow[] {
  return rows.map((row) => ({ time: new Date(row.timeMs), [valueColumn(analysis)]: row.value, rain_mm: row.rainMm }));
}
