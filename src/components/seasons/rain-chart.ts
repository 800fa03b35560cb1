import * as Plot from "npm:@observablehq/plot";
import { max, scaleLinear } from "npm:d3";
import { stepEndMs } from "gnss-vapor/browser";
import { chartCard } from "../cards/chart-card.js";
import { brushDates } from "../marks/brush.js";
import { COLORS } from "../marks/colors.js";
import { timeLine } from "../marks/line.js";
import { boxes } from "../marks/one-path.js";
import { tip } from "../marks/tip.js";
import { thinned } from "../series/thin.js";
import { formatPlain } from "../shell/format.js";
import { common } from "../text/common.js";
import { words } from "../text/seasons.js";
import { stepDomain, stepMiddleMs } from "./analysis.js";
import { valueAxis, valueMarginPx, valueName } from "./labels.js";
import { describeRain, rainCsv, type RainAnalysis, type RainRow } from "./rain.js";

const TICKS = 5;

/** PW as a line against the left axis, and rain as bars against the right. */
export function rainChart(rain: RainAnalysis): HTMLElement {
  const { analysis, by, rows } = rain;
  const pw = scaleLinear([0, max(rows, (row) => row.value) || 1], [0, 1]).nice(TICKS);
  const rainToPw = scaleLinear([0, max(rows, (row) => row.rainMm) || 1], pw.domain()).nice(TICKS);
  const bars = rows
    .filter(({ rainMm }) => rainMm > 0)
    .map(({ timeMs, rainMm }) => ({ x1: timeMs, x2: stepEndMs(timeMs, by), y1: 0, y2: rainToPw(rainMm) }));
  const x = (row: RainRow): number => stepMiddleMs(row.timeMs, by);
  const axis = { tickSize: 0, tickPadding: 6, labelArrow: "none" } as const;
  return chartCard({
    name: "rain",
    title: words().rainBeside,
    station: analysis.station,
    legend: [
      { label: `${valueName(analysis, by)} (PW)`, color: COLORS.water },
      { label: words().rain, color: COLORS.paleRain, shape: "block" },
    ],
    plot: (width) => ({
      height: 320,
      marginLeft: valueMarginPx(analysis),
      marginRight: 38,
      x: { type: "utc", label: common().dateAxis, domain: stepDomain(rows, by) },
      y: { domain: pw.domain(), ticks: pw.ticks(TICKS) },
      marks: [
        Plot.axisY(pw.ticks(TICKS), { ...axis, label: valueAxis(analysis), tickFormat: formatPlain }),
        Plot.axisY(rainToPw.ticks(TICKS), {
          ...axis,
          anchor: "right",
          label: words().rainAxis,
          y: (mm) => rainToPw(mm),
          tickFormat: formatPlain,
        }),
        boxes(bars, COLORS.paleRain, 1),
        timeLine(
          thinned(rows, (row) => row.value, width),
          COLORS.water,
          rows.length > width ? 0.75 : 1.75,
          x,
        ),
        tip(rows, { x, y: (row) => row.value || 0, lines: (row) => describeRain(rain, row) }),
      ],
    }),
    csv: () => rainCsv(rain, rows),
    enhance: brushDates,
  });
}
