import * as Plot from "npm:@observablehq/plot";
import { BAND_OPACITY } from "../cards/legend.js";

const timeOf = (row: object): number => (row as { timeMs: number }).timeMs;

/** A line that breaks at NaN. Round caps show a value that stands alone between gaps. */
export function timeLine<Row extends { value: number }>(
  rows: readonly Row[],
  color: string,
  strokeWidth = 1.75,
  x: (row: Row) => number = timeOf,
): Plot.Markish {
  return Plot.line(rows, { x, y: (row: Row) => row.value, stroke: color, strokeWidth, strokeLinecap: "round" });
}

/** A line in a band of one standard deviation. */
export function lineWithBand<Row extends { value: number; sigma: number }>(
  rows: readonly Row[],
  color: string,
  x: (row: Row) => number = timeOf,
): Plot.Markish {
  const edges = { y1: (row: Row) => row.value - row.sigma, y2: (row: Row) => row.value + row.sigma };
  return [
    Plot.areaY(rows, { x, ...edges, fill: color, fillOpacity: BAND_OPACITY }),
    timeLine(rows, color, undefined, x),
  ];
}
