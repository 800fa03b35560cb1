import { median } from "npm:d3";
import { aggregate, type Aggregate } from "gnss-vapor/browser";
import { figures, type Figure } from "../cards/figures.js";
import { formatDay, formatNumber, formatPercent } from "../shell/format.js";
import { words } from "../text/day.js";
import type { ShownDay } from "./shown-days.js";

function summary({ startMs, water }: ShownDay): Aggregate | undefined {
  return aggregate(water, { by: "day", minCoverage: 0 }).find(({ timeMs }) => timeMs === startMs);
}

function meanFigure(day: ShownDay, name: string): Figure {
  const { value, coverage = 0 } = summary(day) ?? {};
  const note = words().partOfDay(formatPercent(coverage));
  return { name, label: words().meanOn(formatDay(day.startMs)), value: formatNumber(value), unit: "mm", note };
}

export function headline([day, other]: ShownDay[]): HTMLElement {
  const { min, max } = summary(day) ?? {};
  const sigmaMm = median(day.water.pwSigmaMm.filter((_, row) => Number.isFinite(day.water.values[row])));
  return figures([
    meanFigure(day, "mean"),
    {
      name: "range",
      label: words().range,
      value: min === undefined ? formatNumber(min) : `${formatNumber(min)}–${formatNumber(max)}`,
      unit: "mm",
    },
    { name: "sigma", label: words().uncertainty, value: formatNumber(sigmaMm), unit: "mm", note: words().oneSigma },
    ...(other ? [meanFigure(other, "other-mean")] : []),
  ]);
}
