import * as Plot from "npm:@observablehq/plot";
import { range } from "npm:d3";
import { aggregate, type Aggregate, type TimeSeries, MS_PER_DAY } from "gnss-vapor/browser";
import { chartCard } from "../cards/chart-card.js";
import { BAND_OPACITY, type LegendEntry } from "../cards/legend.js";
import { brushDates } from "../marks/brush.js";
import { COLORS } from "../marks/colors.js";
import { timeLine } from "../marks/line.js";
import { dotCloud } from "../marks/one-path.js";
import { tip } from "../marks/tip.js";
import { hasValue } from "../series/readings.js";
import { formatInstant, formatSigned, formatStep } from "../shell/format.js";
import { common } from "../text/common.js";
import { words } from "../text/validation.js";
import { MOST_DOTS, pairsCsv, type Compared } from "./comparison.js";

const LONGEST_BY_DAY_MS = 800 * MS_PER_DAY;

interface Drawing {
  legend: LegendEntry[];
  marks: Plot.Markish;
  tooltip: Plot.Markish;
}

function eachDifference({ timeMs, values }: TimeSeries): Drawing {
  const lines = (row: number): string[] => [formatInstant(timeMs[row]), `${formatSigned(values[row])} mm`];
  return {
    legend: [{ label: words().difference, color: COLORS.water, shape: "dot" }],
    marks: dotCloud({ x: timeMs, y: values }, COLORS.water, values.length > 300 ? 3 : 5),
    tooltip: tip(range(timeMs.length), { x: (row) => timeMs[row], y: (row) => values[row], nearest: "xy", lines }),
  };
}

function meanDifferences(series: TimeSeries): Drawing {
  const by = series.timeMs[series.timeMs.length - 1] - series.timeMs[0] > LONGEST_BY_DAY_MS ? "month" : "day";
  const rows = aggregate(series, { by, minCoverage: 0 });
  const x = (row: Aggregate): number => row.timeMs;
  const lines = ({ timeMs, value, min, max }: Aggregate): string[] => [
    formatStep(timeMs, by),
    `${words().means[by]}: ${formatSigned(value, 2)} mm`,
    `${words().range}: ${formatSigned(min)}; ${formatSigned(max)} mm`,
  ];
  return {
    legend: [
      { label: words().means[by], color: COLORS.water },
      { label: words().range, color: COLORS.water, shape: "band" },
    ],
    marks: [
      Plot.areaY(rows, { x, y1: "min", y2: "max", fill: COLORS.water, fillOpacity: BAND_OPACITY }),
      timeLine(rows, COLORS.water, 1.25),
    ],
    tooltip: tip(rows.filter(hasValue), { x, y: (row) => row.value, lines }),
  };
}

export function differences(compared: Compared): HTMLElement {
  const { kind, station, pairs, statistics } = compared;
  const values = new Float64Array(statistics.n);
  for (let row = 0; row < values.length; row++) values[row] = pairs.values[row] - pairs.reference[row];
  const { legend, marks, tooltip } = (values.length > MOST_DOTS ? meanDifferences : eachDifference)({
    timeMs: pairs.timeMs,
    values,
  });
  return chartCard({
    name: `${kind}-differences`,
    title: words().differences,
    fullTitle: words()[kind].title,
    station,
    legend: [...legend, { label: words().bias, color: COLORS.contrast }],
    plot: () => ({
      height: 320,
      x: { type: "utc", label: common().timeAxis },
      y: { label: words().differenceAxis, nice: true },
      marks: [
        Plot.ruleY([0], { stroke: COLORS.faint }),
        marks,
        Plot.ruleY([statistics.bias], { stroke: COLORS.contrast, strokeWidth: 1.25 }),
        tooltip,
      ],
    }),
    csv: () => pairsCsv(compared),
    enhance: brushDates,
  });
}
