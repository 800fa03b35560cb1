import { greatest, least, sum } from "npm:d3";
import { climatology, type Normal, MS_PER_DAY } from "gnss-vapor/browser";
import { figures, type Figure } from "../cards/figures.js";
import { recordLengthMs } from "../inputs/dates.js";
import { formatDays, formatMonthName, formatNumber, formatPercent } from "../shell/format.js";
import { common } from "../text/common.js";
import { words } from "../text/seasons.js";
import type { Analysis } from "./analysis.js";

function monthFigure(name: "wettest" | "driest", normal: Normal | undefined): Figure[] {
  if (!normal) return [];
  const note = words().onAverage(formatNumber(normal.mean));
  return [{ name, label: words()[name], value: formatMonthName(normal.season - 1), note }];
}

function extremeMonths(analysis: Analysis): Figure[] {
  const normals = climatology(analysis.rows("month"), "month").filter((normal) => normal.count > 0);
  if (normals.length < 2) return [];
  const meanOf = (normal: Normal): number => normal.mean;
  return [...monthFigure("wettest", greatest(normals, meanOf)), ...monthFigure("driest", least(normals, meanOf))];
}

export function headline(analysis: Analysis): HTMLElement {
  const { water, dates, span } = analysis;
  const days = analysis.dayMeans();
  const coveredDays = sum(days, (day) => day.coverage);
  const meanMm = sum(days, (day) => day.value * day.coverage) / coveredDays;
  const leftOut = water.values.length - sum(days, (day) => day.count);
  return figures([
    { name: "mean", label: words().mean, value: formatNumber(meanMm), unit: "mm", note: formatDays(dates) },
    ...extremeMonths(analysis),
    {
      name: "coverage",
      label: common().coverage,
      value: formatPercent(Math.min((coveredDays * MS_PER_DAY) / recordLengthMs(span, dates), 1)),
      note: words().ofTime,
    },
    {
      name: "left-out",
      label: words().leftOut,
      value: formatPercent(leftOut / water.values.length, 1),
      note: words().ofValues(formatNumber(leftOut, 0)),
    },
  ]);
}
