// Charts and tables with one row for each of a station's days, for the Quality and Positions pages.
import { MS_PER_DAY } from "gnss-vapor/browser";
import * as Plot from "npm:@observablehq/plot";
import { pairs } from "npm:d3";
import { html } from "npm:htl";
import { setInput, type Input } from "./inputs.js";
import { t, WORDS } from "./language.js";
import { dotCloud, timeLine } from "./marks.js";

const MOST_DOTS = 120;

export const NOTHING_IN_DATES = t(
  "There are no values in these dates. Choose other dates, or all of them.",
  "No hay valores en estas fechas. Elija otras fechas, o todas.",
);

/** A time axis with room around the first and the last row, and ticks no finer than days. */
export function dayAxis(rows: readonly { timeMs: number }[], width: number): Plot.ScaleOptions {
  const domain = [rows[0].timeMs - MS_PER_DAY / 2, rows[rows.length - 1].timeMs + MS_PER_DAY / 2];
  const isShort = (domain[1] - domain[0]) / MS_PER_DAY < width / 80;
  return { type: "utc", domain, label: WORDS.dateAxis, ticks: isShort ? "day" : undefined };
}

/** A column as a line that breaks at each absent day, with dots while there is room for them. */
export function dailyLine<Column extends string>(
  rows: readonly Record<Column | "timeMs", number>[],
  column: Column,
  color: string,
): Plot.Markish {
  const points = rows.map((row) => ({ timeMs: row.timeMs, value: row[column] as number }));
  const gaps = pairs(points)
    .filter(([before, after]) => after.timeMs - before.timeMs > MS_PER_DAY)
    .map(([before]) => ({ timeMs: before.timeMs + 1, value: NaN }));
  const broken = [...points, ...gaps].sort((a, b) => a.timeMs - b.timeMs);
  return [
    timeLine(broken, { stroke: color, strokeWidth: 1.5 }),
    points.length <= MOST_DOTS ? Plot.dot(points, { x: "timeMs", y: "value", r: 2.5, fill: color }) : null,
  ];
}

/** Years of dots with their error bars, as two paths: the bars are one broken line. */
export function dotsWithErrors(
  rows: readonly { timeMs: number; value: number; sigmaMm: number }[],
  color: string,
  diameter: number,
): Plot.Markish {
  const ends = rows.flatMap(({ timeMs, value, sigmaMm }) =>
    [value - sigmaMm, value + sigmaMm, NaN].map((y) => [timeMs, y]),
  );
  const cloud = { x: rows.map(({ timeMs }) => timeMs), y: rows.map(({ value }) => value) };
  return [Plot.line(ends, { stroke: color, strokeWidth: 1, strokeOpacity: 0.6 }), dotCloud(cloud, color, diameter)];
}

/** A table's cell that makes a choice for the reader. Focus goes to the input, which brings that into view. */
export function choiceButton<Value>(text: string, input: Input<Value>, value: Value): HTMLElement {
  const choose = (): void => {
    setInput(input, value);
    input.querySelector("select")?.focus();
  };
  return html`<button type="button" class="link" onclick=${choose}>${text}</button>`;
}
