import * as Plot from "npm:@observablehq/plot";
import type { Autocorrelation, TrendModel } from "gnss-vapor/browser";
import { chartCard } from "../cards/chart-card.js";
import { BAND_OPACITY } from "../cards/legend.js";
import { COLORS } from "../marks/colors.js";
import { timeLine } from "../marks/line.js";
import { tip } from "../marks/tip.js";
import { hasValue } from "../series/readings.js";
import { thinned } from "../series/thin.js";
import { formatNumber, formatPercent, formatSigned, formatStep } from "../shell/format.js";
import { common } from "../text/common.js";
import { words } from "../text/trend.js";
import { statedP } from "./numbers.js";
import type { Trend } from "./view.js";

const HEIGHT = 230;

export function residualsCard({ station, by, aggregation }: Trend, model: TrendModel): HTMLElement {
  const text = words().residuals;
  const rows = model.fitted.map(({ timeMs, residual }) => ({ timeMs, value: residual }));
  const known = rows.filter(hasValue);
  const bars = (width: number): Plot.Markish =>
    Plot.ruleX(known, {
      x: "timeMs",
      y: "value",
      stroke: COLORS.water,
      strokeWidth: Math.min(10, (0.6 * width) / rows.length),
    });
  return chartCard({
    name: "residuals",
    title: text.title,
    subtitle: text.subtitle(formatNumber(model.residualDeviation)),
    station,
    plot: (width) => ({
      height: HEIGHT,
      marginLeft: aggregation === "mean" ? 34 : 54,
      x: { type: "utc", label: common().dateAxis, inset: 8 },
      y: { label: text.axis, nice: true },
      marks: [
        by === "day"
          ? timeLine(
              thinned(rows, (row) => row.value, width / 2),
              COLORS.water,
              0.8,
            )
          : bars(width),
        Plot.ruleY([0]),
        tip(known, {
          x: (row) => row.timeMs,
          y: (row) => row.value,
          lines: (row) => [formatStep(row.timeMs, by), `${formatSigned(row.value)} mm`],
        }),
      ],
    }),
    csv: () => rows.map(({ timeMs, value }) => ({ time: new Date(timeMs), residual_mm: value })),
  });
}

export function autocorrelationCard(
  { station, by, alpha }: Trend,
  { byLag, band, ljungBox }: Autocorrelation,
): HTMLElement {
  const text = words().autocorrelation;
  const rows = byLag.map((r, index) => ({ lag: index + 1, r }));
  const color = ({ r }: { r: number }): string => (Math.abs(r) > band ? COLORS.contrast : COLORS.water);
  const limit = Math.max(1, band);
  return chartCard({
    name: "autocorrelation",
    title: text.title,
    subtitle: text.subtitle(formatPercent(1 - alpha), ljungBox.lags, formatNumber(ljungBox.q), statedP(ljungBox.p)),
    station,
    plot: () => ({
      height: HEIGHT,
      x: {
        label: text.lagAxis[by],
        domain: [0.5, rows.length + 0.5],
        ticks: rows.map((row) => row.lag).filter((lag) => rows.length <= 12 || lag % 3 === 0),
      },
      y: { label: text.axis, domain: [-limit, limit] },
      color: { type: "identity" },
      marks: [
        Plot.rect([band], { y1: -band, y2: band, fill: COLORS.faint, fillOpacity: BAND_OPACITY }),
        Plot.ruleY([0]),
        Plot.ruleX(rows, { x: "lag", y: "r", stroke: color, strokeWidth: 2 }),
        Plot.dot(rows, { x: "lag", y: "r", fill: color }),
        tip(rows, {
          x: (row) => row.lag,
          y: (row) => row.r,
          lines: (row) => [`${text.lagAxis[by]}: ${row.lag}`, `r = ${formatNumber(row.r, 2)}`],
        }),
      ],
    }),
    csv: () => rows.map(({ lag, r }) => ({ lag, autocorrelation: r, band })),
  });
}
