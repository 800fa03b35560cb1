import * as Plot from "npm:@observablehq/plot";
import { range } from "npm:d3";
import { MEASURED_SOURCE, flagsIn, REJECTING_FLAGS, MS_PER_HOUR } from "gnss-vapor/browser";
import { chartCard } from "../cards/chart-card.js";
import type { LegendEntry } from "../cards/legend.js";
import { COLORS } from "../marks/colors.js";
import { lineWithBand } from "../marks/line.js";
import { tip } from "../marks/tip.js";
import { flagReason } from "../series/flag-reason.js";
import { formatReading, PW, quantityCsv, readingsOf, type Quantity } from "../series/quantities.js";
import { hasValue, type Reading } from "../series/readings.js";
import { formatDay, formatInstant } from "../shell/format.js";
import { words } from "../text/day.js";
import type { ShownDay } from "./shown-days.js";

type Point = Reading & { hour: number; notes?: string[] };

const hourOf = ({ startMs }: ShownDay, timeMs: number): number => (timeMs - startMs) / MS_PER_HOUR;

function flaggedPoints(day: ShownDay): Point[] {
  const { timeMs, flags, pwMm, pwSigmaMm, excluded } = day.water;
  const rows = range(timeMs.length).filter((row) => flags[row] & REJECTING_FLAGS && Number.isFinite(pwMm[row]));
  return rows.map((row) => ({
    timeMs: timeMs[row],
    hour: hourOf(day, timeMs[row]),
    value: pwMm[row],
    sigma: pwSigmaMm[row],
    notes: flagsIn(flags[row] & REJECTING_FLAGS).map((flag) => flagReason(flag, timeMs[row], excluded)),
  }));
}

function pointsOf(day: ShownDay, quantity: Quantity): Point[] {
  return readingsOf(day.water, quantity).map((row) => ({ ...row, hour: hourOf(day, row.timeMs) }));
}

/** Measured and other weather as separate lines, since the step between them is not weather. */
function weatherLines({ water }: ShownDay, points: Point[]): { solid: Point[]; dashed: Point[] } {
  const measuredMs = new Set(water.timeMs.filter((_, row) => water.metSource[row] === MEASURED_SOURCE));
  const only = (isMeasured: boolean): Point[] =>
    points.map((point) => (measuredMs.has(point.timeMs) === isMeasured ? point : { ...point, value: NaN }));
  return { solid: only(true), dashed: only(false) };
}

export function hourAxis(label: string, width: number): Plot.ScaleOptions {
  return { label, domain: [0, 24], ticks: range(0, 25, width > 700 ? 2 : width > 400 ? 3 : 6) };
}

/** One quantity through the shown days. Undefined when none of them has it. */
export function dayChart(days: ShownDay[], quantity: Quantity, subtitle?: string): HTMLElement | undefined {
  const colors = [quantity.color, COLORS.contrast];
  const lines = days.map((day) => {
    const own = pointsOf(day, quantity);
    return quantity.sigma ? { solid: own, dashed: [] } : weatherLines(day, own);
  });
  const flagged = quantity === PW ? days.flatMap(flaggedPoints) : [];
  const points = [...lines.flatMap(({ solid, dashed }) => [...solid, ...dashed]).filter(hasValue), ...flagged];
  if (points.length === 0) return undefined;
  const legend = days.map((day, place): LegendEntry => ({ label: formatDay(day.startMs), color: colors[place] }));
  if (flagged.length > 0) legend.push({ label: words().flagged, color: COLORS.fault, shape: "dot" });
  if (lines.some(({ dashed }) => dashed.some(hasValue)))
    legend.push({ label: words().notMeasured, color: COLORS.faint, shape: "dashed" });
  const at = { x: (point: Point) => point.hour, y: (point: Point) => point.value };
  return chartCard({
    name: `day-${quantity.name}`,
    title: quantity.title(),
    subtitle,
    station: days[0].water.station,
    legend,
    plot: (width) => ({
      height: quantity.sigma ? 280 : 190,
      x: hourAxis(words().hourAxis, width),
      y: { label: quantity.axis(), nice: true },
      marks: [
        lines
          .map(({ solid, dashed }, place) => [
            lineWithBand(solid, colors[place], at.x),
            Plot.line(dashed, { ...at, stroke: colors[place], strokeDasharray: "4 4" }),
          ])
          .reverse(),
        Plot.dot(flagged, { ...at, r: 2.5, fill: COLORS.fault }),
        tip(points, {
          ...at,
          lines: (point) => [formatInstant(point.timeMs), formatReading(point, quantity), ...(point.notes ?? [])],
        }),
      ],
    }),
    csv: () => days.flatMap(({ water }) => quantityCsv(water, quantity)),
  });
}
