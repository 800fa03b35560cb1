import type * as Plot from "npm:@observablehq/plot";
import { pairs, range } from "npm:d3";
import { seasonOf } from "gnss-vapor/browser";
import { formatMonthName } from "../shell/format.js";
import { words } from "../text/seasons.js";

const DAYS = 366;
/** As days from the start of a leap year, so that every year's dates line up. */
const MONTH_STARTS = [...range(12).map((month) => dayOfLeapYear(Date.UTC(2000, month))), DAYS];
export const MONTH_MIDDLES = pairs(MONTH_STARTS, (start, end) => (start + end) / 2);

export function dayOfLeapYear(timeMs: number): number {
  return seasonOf(timeMs, "day") - 1;
}

/** A scale from January to December. */
export function yearAxis(width: number): Plot.ScaleOptions {
  return {
    label: words().monthAxis,
    domain: [0, DAYS],
    ticks: MONTH_MIDDLES,
    tickSize: 0,
    tickPadding: 7,
    tickFormat: (_: number, month: number) => formatMonthName(month, width < 450 ? "narrow" : "short"),
  };
}
