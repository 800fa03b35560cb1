import * as Plot from "npm:@observablehq/plot";
import { pairs } from "npm:d3";
import { MS_PER_DAY } from "gnss-vapor/browser";
import { common } from "../text/common.js";
import { timeLine } from "./line.js";

const MOST_DOTS = 120;

/** A time axis with room around the first and the last row, and ticks no finer than days. */
export function dayAxis(rows: readonly { timeMs: number }[], width: number): Plot.ScaleOptions {
  const domain = [rows[0].timeMs - MS_PER_DAY / 2, rows[rows.length - 1].timeMs + MS_PER_DAY / 2];
  const isShort = (domain[1] - domain[0]) / MS_PER_DAY < width / 80;
  return { type: "utc", domain, label: common().dateAxis, ticks: isShort ? "day" : undefined };
}

/** One value a day, as a line that breaks at each absent day, with dots while there is room for them. */
export function dailyValues<Row extends { timeMs: number }>(
  rows: readonly Row[],
  valueOf: (row: Row) => number,
  color: string,
): Plot.Markish {
  const points = rows.map((row) => ({ timeMs: row.timeMs, value: valueOf(row) }));
  const gaps = pairs(points).flatMap(([a, b]) =>
    b.timeMs - a.timeMs > MS_PER_DAY ? [{ timeMs: a.timeMs + 1, value: NaN }] : [],
  );
  const dots = points.length <= MOST_DOTS ? Plot.dot(points, { x: "timeMs", y: "value", r: 2.5, fill: color }) : null;
  return [
    timeLine(
      [...points, ...gaps].sort((a, b) => a.timeMs - b.timeMs),
      color,
      1.5,
    ),
    dots,
  ];
}
