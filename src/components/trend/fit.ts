import * as Plot from "npm:@observablehq/plot";
import {
  type StepValue,
  stepIndex,
  type CurvePoint,
  type TrendModel,
  type SeriesChange,
  type CsvRow,
} from "gnss-vapor/browser";
import { chartCard } from "../cards/chart-card.js";
import { BAND_OPACITY, type LegendEntry } from "../cards/legend.js";
import { COLORS } from "../marks/colors.js";
import { timeLine } from "../marks/line.js";
import { tip } from "../marks/tip.js";
import { hasValue } from "../series/readings.js";
import { thinned } from "../series/thin.js";
import { formatNumber, formatPercent, formatStep } from "../shell/format.js";
import { common } from "../text/common.js";
import { words } from "../text/trend.js";
import { toggleLeftOut } from "./choices.js";
import { formatInterval } from "./numbers.js";
import type { Trend } from "./view.js";

/** A step that the pointer can rest on. */
interface Spot extends StepValue, Partial<Omit<CurvePoint, keyof StepValue>> {
  role: "used" | "gap" | "left-out" | "forecast";
}

const PIXELS_PER_CURVE_POINT = 3;
const x = (row: { timeMs: number }): number => row.timeMs;

const otherModels = ({ models }: Trend, model: TrendModel): TrendModel[] => models.filter((other) => other !== model);

function spotsOf({ leftOutRows }: Trend, { fitted, forecast }: TrendModel): Spot[] {
  const spots = new Map<number, Spot>();
  for (const point of fitted) spots.set(point.timeMs, { ...point, role: hasValue(point) ? "used" : "gap" });
  for (const point of forecast) spots.set(point.timeMs, { ...point, role: "forecast" });
  for (const { timeMs, value } of leftOutRows)
    spots.set(timeMs, { ...spots.get(timeMs), timeMs, value, role: "left-out" });
  return [...spots.values()].sort((a, b) => a.timeMs - b.timeMs);
}

/** The values are drawn over the bands and under the lines. */
function curveMarks(
  { fitted, forecast }: TrendModel,
  others: TrendModel[],
  width: number,
  values: Plot.Markish,
): Plot.Markish {
  const sparse = (points: CurvePoint[]): readonly CurvePoint[] =>
    thinned(points, (point) => point.fit, width / PIXELS_PER_CURVE_POINT);
  const [past, ahead] = [sparse(fitted), sparse([...fitted.slice(-1), ...forecast])];
  const band = (points: readonly CurvePoint[], kind: "confidence" | "prediction", fill: string): Plot.Markish =>
    Plot.areaY(points, {
      x,
      y1: (point) => point[kind][0],
      y2: (point) => point[kind][1],
      fill,
      fillOpacity: BAND_OPACITY,
    });
  return [
    band(past, "confidence", COLORS.contrast),
    forecast.length > 0 ? band(ahead, "prediction", COLORS.faint) : null,
    values,
    others.map((other) => Plot.line(sparse(other.fitted), { x, y: "fit", stroke: COLORS.faint, strokeWidth: 1.25 })),
    Plot.line(past, { x, y: "fit", stroke: COLORS.contrast, strokeWidth: 2 }),
    Plot.line(ahead, { x, y: "fit", stroke: COLORS.contrast, strokeWidth: 2, strokeDasharray: "4 3" }),
  ];
}

function valueMarks({ rows, leftOutRows, by }: Trend, width: number): Plot.Markish {
  const r = by === "day" ? 1.5 : Math.min(4, Math.max(2, width / rows.length / 2.5));
  return [
    by === "day"
      ? timeLine(
          thinned(rows, (row) => row.value, width / 2),
          COLORS.water,
          0.8,
        )
      : Plot.dot(rows.filter(hasValue), { x, y: "value", r, fill: COLORS.water }),
    Plot.dot(leftOutRows, { x, y: "value", r, stroke: COLORS.fault }),
  ];
}

function eventMarks(model: TrendModel, changes: SeriesChange[]): Plot.Markish {
  const stepsMs = model.coefficients.flatMap((term) => term.timeMs ?? []);
  return [
    Plot.ruleX(changes, { x, stroke: COLORS.delay, strokeDasharray: "2 3" }),
    Plot.dot(changes, { x, frameAnchor: "top", symbol: "triangle", rotate: 180, r: 4, fill: COLORS.delay }),
    Plot.ruleX(stepsMs, { stroke: COLORS.ink }),
  ];
}

function legendOf(trend: Trend, model: TrendModel, changes: SeriesChange[]): LegendEntry[] {
  const { alpha, by, leftOutRows } = trend;
  const { fit: text, models } = words();
  const level = formatPercent(1 - alpha);
  const entries: [boolean, LegendEntry][] = [
    [true, { label: text.values, color: COLORS.water, shape: by === "day" ? "line" : "dot" }],
    [true, { label: models[model.name], color: COLORS.contrast }],
    [true, { label: text.confidence(level), color: COLORS.contrast, shape: "band" }],
    [model.forecast.length > 0, { label: words().forecast, color: COLORS.contrast, shape: "dashed" }],
    [model.forecast.length > 0, { label: text.prediction(level), color: COLORS.faint, shape: "band" }],
    ...otherModels(trend, model).map(({ name }): [boolean, LegendEntry] => [
      true,
      { label: models[name], color: COLORS.faint },
    ]),
    [leftOutRows.length > 0, { label: text.leftOut, color: COLORS.fault, shape: "dot" }],
    [model.coefficients.some((term) => term.term === "step"), { label: text.step, color: COLORS.ink }],
    [changes.length > 0, { label: text.change, color: COLORS.delay, shape: "dashed" }],
  ];
  return entries.filter(([isShown]) => isShown).map(([, entry]) => entry);
}

function tipLines({ by }: Trend, spot: Spot, changes: SeriesChange[]): (string | false | undefined)[] {
  const { fit: text, changeKinds } = words();
  const changed = changes.filter((change) => stepIndex(change.timeMs, by) === stepIndex(spot.timeMs, by));
  return [
    formatStep(spot.timeMs, by),
    hasValue(spot) && `${text.values}: ${formatNumber(spot.value)} mm`,
    spot.fit !== undefined &&
      `${spot.role === "forecast" ? words().forecast : words().model}: ${formatNumber(spot.fit)} mm`,
    spot.role === "forecast" && spot.prediction && `${formatInterval(spot.prediction, 1, formatNumber)} mm`,
    ...changed.map(({ kind, from, to }) => `${changeKinds[kind]}: ${from} → ${to}`),
    spot.role === "used" && text.clickToLeaveOut,
    spot.role === "left-out" && text.clickToRestore,
  ];
}

function csvRow({ timeMs, role, value, fit, confidence, prediction }: Spot): CsvRow {
  return {
    time: new Date(timeMs),
    role,
    pw_mm: value,
    fit_mm: fit,
    confidence_lower_mm: confidence?.[0],
    confidence_upper_mm: confidence?.[1],
    prediction_lower_mm: prediction?.[0],
    prediction_upper_mm: prediction?.[1],
  };
}

export function fitCard(trend: Trend, model: TrendModel, allChanges: SeriesChange[]): HTMLElement {
  const { station, by, aggregation, rows } = trend;
  const spots = spotsOf(trend, model);
  const [first, last] = [rows[0], rows[rows.length - 1]].map((row) => stepIndex(row.timeMs, by));
  const changes = allChanges.filter(({ timeMs }) => stepIndex(timeMs, by) >= first && stepIndex(timeMs, by) <= last);
  return chartCard<Spot>({
    name: "fit",
    title: words().fit.title,
    subtitle: by === "year" ? words().fit.subtitleOfYears : words().fit.subtitle,
    station,
    legend: legendOf(trend, model, changes),
    plot: (width) => ({
      height: width < 600 ? 280 : 340,
      marginLeft: aggregation === "mean" ? 34 : 54,
      x: { type: "utc", label: common().dateAxis, insetLeft: 8 },
      y: { label: aggregation === "mean" ? common().pwAxis : common().pwSumAxis, nice: true },
      marks: [
        eventMarks(model, changes),
        curveMarks(model, otherModels(trend, model), width, valueMarks(trend, width)),
        tip(spots, {
          x,
          y: (spot) => (hasValue(spot) ? spot.value : spot.fit),
          lines: (spot) => tipLines(trend, spot, changes),
        }),
      ],
    }),
    onPick: ({ timeMs, role }) => (role === "used" || role === "left-out") && toggleLeftOut(station, timeMs, by),
    csv: () => spots.map(csvRow),
  });
}
