import type * as Plot from "npm:@observablehq/plot";
import type { Aggregate, StepValue, Step } from "gnss-vapor/browser";
import { emptyCard } from "../cards/card.js";
import { chartCard } from "../cards/chart-card.js";
import { brushDates } from "../marks/brush.js";
import { COLORS } from "../marks/colors.js";
import { timeLine } from "../marks/line.js";
import { dotCloud } from "../marks/one-path.js";
import { tip } from "../marks/tip.js";
import { hasValue, readings } from "../series/readings.js";
import { thinned } from "../series/thin.js";
import { formatNumber, formatPercent, formatStep } from "../shell/format.js";
import { common } from "../text/common.js";
import { words } from "../text/seasons.js";
import { stepDomain, stepMiddleMs, type Analysis } from "./analysis.js";
import { aggregateCsv, isSum, tooFewMessage, valueAxis, valueMarginPx, valueName } from "./labels.js";

/** Points closer than this many pixels are not marked with dots. */
const DOT_SPACING_PX = 4;
const MOST_DAYS_IN_FULL = 92;

export function describeStep(analysis: Analysis, row: Aggregate, by: Step): string[] {
  return [
    formatStep(row.timeMs, by),
    `${valueName(analysis, by)}: ${formatNumber(row.value)} mm`,
    `${common().coverage}: ${formatPercent(row.coverage)}`,
  ];
}

interface Layer {
  label: string;
  rows: readonly StepValue[];
  x: (row: StepValue) => number;
}

/** From the finer to the coarser: daily means have every value behind them when they are few, or months over them. */
function layersOf(analysis: Analysis, by: Step): Layer[] {
  const layer = (step: Step): Layer => ({
    label: valueName(analysis, step),
    rows: analysis.rows(step),
    x: (row) => stepMiddleMs(row.timeMs, step),
  });
  if (by !== "day" || isSum(analysis)) return [layer(by)];
  if (analysis.rows("day").length > MOST_DAYS_IN_FULL) return [layer("day"), layer("month")];
  const { timeMs, values } = analysis.water;
  return [{ label: words().everyValue, rows: readings(timeMs, values), x: (row) => row.timeMs }, layer("day")];
}

function layerMarks({ rows, x }: Layer, isFront: boolean, width: number): Plot.Markish {
  const y = (row: StepValue): number => row.value;
  if (!isFront) return timeLine(thinned(rows, y, width), COLORS.paleWater, rows.length > width ? 1 : 1.5, x);
  const dots = rows.length * DOT_SPACING_PX < width ? rows.filter(hasValue) : [];
  return [
    timeLine(thinned(rows, y, width), COLORS.water, 1.75, x),
    dotCloud({ x: dots.map(x), y: dots.map(y) }, COLORS.water, rows.length > 30 ? 4 : 6, 1),
  ];
}

/** Daily, monthly or yearly values through time. */
export function seriesChart(analysis: Analysis, by: Step): HTMLElement {
  const heading = { name: `pw-by-${by}`, title: words().series[by], station: analysis.station };
  const rows = analysis.rows(by);
  const present = rows.filter(hasValue);
  if (present.length === 0) return emptyCard(heading, tooFewMessage(analysis, by));
  const layers = layersOf(analysis, by);
  const isFront = (layer: Layer): boolean => layer === layers.at(-1);
  return chartCard({
    ...heading,
    subtitle: isSum(analysis) ? words().sumWarning : words().brushHint,
    legend: layers.map((layer) => ({ label: layer.label, color: isFront(layer) ? COLORS.water : COLORS.paleWater })),
    plot: (width) => ({
      height: 280,
      marginLeft: valueMarginPx(analysis),
      x: { type: "utc", label: common().dateAxis, domain: stepDomain(rows, by) },
      y: { label: valueAxis(analysis), zero: true, nice: true },
      marks: [
        layers.map((layer) => layerMarks(layer, isFront(layer), width)),
        tip(present, {
          x: (row) => stepMiddleMs(row.timeMs, by),
          y: (row) => row.value,
          lines: (row) => describeStep(analysis, row, by),
        }),
      ],
    }),
    csv: () => aggregateCsv(analysis, by),
    enhance: brushDates,
  });
}
