// The north, east and up series.
import * as Plot from "npm:@observablehq/plot";
import {
  csvRow,
  POSITIONS,
  type PositionRow,
  type SiteMotion,
  DAYS_PER_YEAR,
  mjdFromUnixMs,
  unixMsFromMjd,
} from "gnss-vapor/browser";
import { chartCard } from "../cards/chart-card.js";
import type { LegendEntry } from "../cards/legend.js";
import { brushDates } from "../marks/brush.js";
import { COLORS } from "../marks/colors.js";
import { dayAxis } from "../marks/daily-values.js";
import { dotCloud } from "../marks/one-path.js";
import { tip } from "../marks/tip.js";
import { formatDay, formatNumber, formatSigned } from "../shell/format.js";
import { words } from "../text/positions.js";
import { AXES, type Axis } from "./axes.js";
import type { Origin } from "./choices.js";

interface Point {
  row: PositionRow;
  timeMs: number;
  valueMm: number;
  sigmaMm: number;
  fittedMm: number;
}

function fittedMm({ segments, velocity, epochMjd }: SiteMotion, row: PositionRow, { place }: Axis): number {
  const atEpochMm = segments.find(({ segment }) => segment === row.segment)?.enuMm[place] ?? NaN;
  const years = (mjdFromUnixMs(row.timeMs) - epochMjd) / DAYS_PER_YEAR;
  return atEpochMm + years * (velocity?.enuMmPerYear[place] ?? 0);
}

function pointsOf(motion: SiteMotion, rows: PositionRow[], axis: Axis, origin: Origin): Point[] {
  return rows.map((row) => {
    const fitMm = fittedMm(motion, row, axis);
    const originMm = origin === "fit" ? fitMm : 0;
    const [valueMm, sigmaMm] = [row[`${axis.name}Mm`] - originMm, row[`${axis.name}SigmaMm`]];
    return { row, timeMs: row.timeMs, valueMm, sigmaMm, fittedMm: fitMm - originMm };
  });
}

function describe({ row, valueMm, sigmaMm }: Point): (string | false)[] {
  const when = formatDay(row.timeMs) + (row.solution === "combined" ? ` · ${words().dayCount(row.days)}` : "");
  return [
    when,
    `${formatSigned(valueMm)} ± ${formatNumber(sigmaMm)} mm`,
    row.frame,
    row.outlier === 1 && words().outlier,
  ];
}

function pointMarks(points: Point[], color: string, diameter: number): Plot.Markish {
  const ends = points.flatMap(({ timeMs, valueMm, sigmaMm }) => [
    [timeMs, valueMm - sigmaMm],
    [timeMs, valueMm + sigmaMm],
    [timeMs, NaN],
  ]);
  const cloud = { x: points.map(({ timeMs }) => timeMs), y: points.map(({ valueMm }) => valueMm) };
  // One broken line draws all the error bars as a single path.
  return [Plot.line(ends, { stroke: color, strokeWidth: 1, strokeOpacity: 0.6 }), dotCloud(cloud, color, diameter)];
}

function componentPlot(points: Point[], stepsMs: number[], axis: Axis, width: number): Plot.PlotOptions {
  const diameter = points.length > width / 8 ? 3 : 8;
  return {
    height: 190,
    marginLeft: 48,
    x: dayAxis(points, width),
    y: { label: `${words().axes[axis.name]} (mm)`, nice: true, tickSpacing: 30 },
    marks: [
      Plot.ruleX(stepsMs, { stroke: COLORS.ink, strokeDasharray: "4 2" }),
      Plot.line(points, {
        x: "timeMs",
        y: "fittedMm",
        z: (point: Point) => point.row.segment,
        stroke: COLORS.faint,
        strokeWidth: 2,
      }),
      pointMarks(
        points.filter(({ row }) => !row.outlier),
        axis.color,
        diameter,
      ),
      pointMarks(
        points.filter(({ row }) => row.outlier),
        COLORS.fault,
        diameter,
      ),
      tip(points, { x: (point) => point.timeMs, y: (point) => point.valueMm, lines: describe }),
    ],
  };
}

export function componentCards(motion: SiteMotion, rows: PositionRow[], origin: Origin): HTMLElement[] {
  const stepsMs = motion.steps
    .map(({ mjd }) => unixMsFromMjd(mjd))
    .filter((timeMs) => timeMs > rows[0].timeMs && timeMs < rows[rows.length - 1].timeMs);
  const context: LegendEntry[] = [{ label: words().fitted, color: COLORS.faint }];
  if (rows.some((row) => row.outlier)) context.push({ label: words().outlier, color: COLORS.fault, shape: "dot" });
  if (stepsMs.length > 0) context.push({ label: words().step, color: COLORS.ink, shape: "dashed" });
  return AXES.map((axis) => {
    const points = pointsOf(motion, rows, axis, origin);
    return chartCard({
      name: `position-${axis.name}`,
      title: words().axes[axis.name],
      station: motion.station,
      legend: [{ label: words().withErrorBars, color: axis.color, shape: "dot" }, ...context],
      plot: (width) => componentPlot(points, stepsMs, axis, width),
      enhance: brushDates,
      csv: () =>
        points.map(({ row, valueMm, fittedMm: fitMm }) => ({
          ...csvRow(POSITIONS, row),
          [`${axis.name}_less_fit_mm`]: valueMm - fitMm,
        })),
    });
  });
}
