// What the values are called on axes, in legends and in downloads: they are means or sums, as the reader chose.
import { defaultMinCoverage, type Step, type CsvRow } from "gnss-vapor/browser";
import { formatPercent } from "../shell/format.js";
import { common } from "../text/common.js";
import { words } from "../text/seasons.js";
import type { Analysis, Choices } from "./analysis.js";

export const isSum = ({ aggregation }: Choices): boolean => aggregation === "published-sum";

export function valueAxis(choices: Choices): string {
  return isSum(choices) ? common().pwSumAxis : common().pwAxis;
}

/** Sums have longer ticks than means. */
export function valueMarginPx(choices: Choices): number {
  return isSum(choices) ? 56 : 42;
}

export function valueName(choices: Choices, by: Step): string {
  return words()[isSum(choices) ? "sums" : "means"][by];
}

export function tooFewMessage({ coverage }: Choices, by: Step): string {
  return words().tooFew(formatPercent(coverage ?? defaultMinCoverage(by)));
}

export function valueColumn(choices: Choices): string {
  return isSum(choices) ? "pw_sum_mm" : "pw_mm";
}

export function aggregateCsv(analysis: Analysis, by: Step): CsvRow[] {
  return analysis.rows(by).map(({ timeMs, value, coverage, count, min, max }) => ({
    time: new Date(timeMs),
    [valueColumn(analysis)]: value,
    coverage,
    count,
    min_pw_mm: min,
    max_pw_mm: max,
  }));
}
