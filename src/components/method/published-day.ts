import * as Plot from "npm:@observablehq/plot";
import {
  buildIngredients,
  convertToPw,
  type PwSeries,
  PUBLISHED_DAY,
  PUBLISHED_STATIONS,
  MS_PER_HOUR,
  type CsvRow,
} from "gnss-vapor/browser";
import { columns } from "../cards/card.js";
import { chartCard } from "../cards/chart-card.js";
import { figures } from "../cards/figures.js";
import { tableCard } from "../cards/table-card.js";
import type { Column } from "../cards/table.js";
import { COLORS } from "../marks/colors.js";
import { tip } from "../marks/tip.js";
import { html } from "../shell/dom.js";
import { formatNumber } from "../shell/format.js";
import { common } from "../text/common.js";
import { words } from "../text/method.js";
import { weatherWords } from "../text/weather.js";
import { siteAt, type SurfaceConversion } from "./inputs.js";

interface Knot {
  hour: number;
  ztdMm: number;
  publishedMm: number;
  publishedSigmaMm: number;
  metutilMm: number;
  chosenMm: number;
}

/** From the published delays and the station's position alone; the weather is our own GPT's. */
function recompute(conversion: SurfaceConversion): PwSeries {
  const { station, date, intervalHours, ztdMm, ztdSigmaMm } = PUBLISHED_DAY;
  const [position] = PUBLISHED_STATIONS.filter((one) => one.station === station).map((one) =>
    siteAt(one.latDeg, one.lonDeg, one.heightM),
  );
  const timeMs = Float64Array.from(ztdMm, (_, knot) => Date.parse(date) + knot * intervalHours * MS_PER_HOUR);
  const delays = {
    file: "",
    producer: "GAMIT",
    timeMs,
    ztdMm: new Float64Array(ztdMm),
    ztdSigmaMm: new Float64Array(ztdSigmaMm),
  };
  return convertToPw(buildIngredients({ station, position, delays: [delays] }), { source: "model", conversion });
}

function csvOf(knots: Knot[], conversion: SurfaceConversion): CsvRow[] {
  return knots.map((knot) => ({
    hour: knot.hour,
    ztd_mm: knot.ztdMm,
    published_pw_mm: knot.publishedMm,
    published_pw_sigma_mm: knot.publishedSigmaMm,
    metutil_pw_mm: knot.metutilMm,
    conversion,
    pw_mm: knot.chosenMm,
  }));
}

function dayChart(knots: Knot[], conversion: SurfaceConversion): HTMLElement {
  const [text, names] = [words().day, weatherWords().conversions];
  const lines = (knot: Knot): string[] => [
    `${knot.hour}:00`,
    `${text.published}: ${formatNumber(knot.publishedMm, 2)} ± ${formatNumber(knot.publishedSigmaMm, 2)} mm`,
    `${names.metutil}: ${formatNumber(knot.metutilMm, 2)} mm`,
    `${names[conversion]}: ${formatNumber(knot.chosenMm, 2)} mm`,
  ];
  return chartCard({
    name: "published-day",
    title: text.chartTitle,
    legend: [
      { label: text.publishedWithError, color: COLORS.ink, shape: "dot" },
      { label: names.metutil, color: COLORS.contrast },
      { label: names[conversion], color: COLORS.water },
    ],
    plot: (width) => ({
      height: width < 450 ? 280 : 440,
      x: { label: text.hour, ticks: [0, 4, 8, 12, 16, 20, 24], inset: 8 },
      y: { label: common().pwAxis, nice: true },
      marks: [
        Plot.line(knots, { x: "hour", y: "chosenMm", stroke: COLORS.water, strokeWidth: 2 }),
        Plot.line(knots, { x: "hour", y: "metutilMm", stroke: COLORS.contrast, strokeWidth: 2 }),
        Plot.ruleX(knots, {
          x: "hour",
          y1: (knot) => knot.publishedMm - knot.publishedSigmaMm,
          y2: (knot) => knot.publishedMm + knot.publishedSigmaMm,
        }),
        Plot.dot(knots, { x: "hour", y: "publishedMm", fill: COLORS.ink }),
        tip(knots, { x: (knot) => knot.hour, y: (knot) => knot.publishedMm, lines }),
      ],
    }),
    csv: () => csvOf(knots, conversion),
  });
}

function dayTable(knots: Knot[], conversion: SurfaceConversion): HTMLElement {
  const [text, names] = [words().day, weatherWords().conversions];
  const pwColumn = (label: string, key: keyof Knot): Column<Knot> => ({
    label,
    numeric: true,
    cell: (knot) => formatNumber(knot[key], 2),
  });
  return tableCard<Knot>({
    name: "published-day-values",
    title: text.tableTitle,
    columns: [
      { label: text.hour, cell: (knot) => String(knot.hour) },
      { label: "ZTD", numeric: true, cell: (knot) => formatNumber(knot.ztdMm) },
      pwColumn(text.published, "publishedMm"),
      pwColumn(names.metutil, "metutilMm"),
      pwColumn(names[conversion], "chosenMm"),
    ],
    rows: knots,
    csv: () => csvOf(knots, conversion),
  });
}

/** The published day beside metutil's conversion, which should match it, and the reader's or else the default one. */
export function publishedDayCards(chosen: SurfaceConversion): HTMLElement {
  const text = words().day;
  const conversion = chosen === "metutil" ? "bevis" : chosen;
  const [metutil, ours] = [recompute("metutil"), recompute(conversion)];
  const knots = PUBLISHED_DAY.pwMm.map((publishedMm, knot) => ({
    hour: knot * PUBLISHED_DAY.intervalHours,
    ztdMm: PUBLISHED_DAY.ztdMm[knot],
    publishedMm,
    publishedSigmaMm: PUBLISHED_DAY.pwSigmaMm[knot],
    metutilMm: metutil.pwMm[knot],
    chosenMm: ours.pwMm[knot],
  }));
  const printed = (value: number): string => `${text.published}: ${formatNumber(value)}`;
  const missMm = Math.max(...knots.map((knot) => Math.abs(knot.metutilMm - knot.publishedMm)));
  const summary = figures([
    {
      name: "gpt-pressure",
      label: text.pressure,
      value: formatNumber(metutil.pressureHpa[0]),
      unit: "hPa",
      note: printed(PUBLISHED_DAY.pressureHpa),
    },
    {
      name: "gpt-temperature",
      label: text.temperature,
      value: formatNumber(metutil.temperatureK[0]),
      unit: "K",
      note: printed(PUBLISHED_DAY.temperatureK),
    },
    {
      name: "gpt-zhd",
      label: words().equations.zhd,
      value: formatNumber(metutil.zhdMm[0]),
      unit: "mm",
      note: printed(PUBLISHED_DAY.zhdMm),
    },
    {
      name: "largest-miss",
      label: text.largestMiss,
      value: formatNumber(missMm, 3),
      unit: "mm",
      note: weatherWords().conversions.metutil,
    },
  ]);
  return html`<div>${summary}${columns(dayChart(knots, conversion), dayTable(knots, conversion))}</div>`;
}
