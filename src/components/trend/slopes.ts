import * as Plot from "npm:@observablehq/plot";
import { type Estimate, type TrendModel, perYear } from "gnss-vapor/browser";
import { chartCard } from "../cards/chart-card.js";
import { COLORS } from "../marks/colors.js";
import { tip } from "../marks/tip.js";
import { formatPercent, formatSigned } from "../shell/format.js";
import { words } from "../text/trend.js";
import { decimalsFor, formatInterval, statedP } from "./numbers.js";
import type { Trend } from "./view.js";

interface Slope extends Omit<Estimate, "standardError"> {
  method: "ordinary" | "neweyWest" | "ar1" | "sen";
}

function slopesOf({ by, analysis: { mannKendall } }: Trend, { slope, diagnostics }: TrendModel): Slope[] {
  const fitted = [
    ["ordinary", slope],
    ["neweyWest", diagnostics?.neweyWest.slope],
    ["ar1", diagnostics?.ar1?.slope],
  ] as const;
  const slopes = fitted.flatMap(([method, estimate]): Slope[] =>
    estimate ? [{ method, ...perYear(estimate, by) }] : [],
  );
  if (!mannKendall?.intervalPerYear) return slopes;
  return [
    ...slopes,
    { method: "sen", value: mannKendall.slopePerYear, interval: mannKendall.intervalPerYear, p: mannKendall.p },
  ];
}

/** The slope by each method, so that a finding that rests on one method's assumptions stands out. */
export function slopesCard(trend: Trend, model: TrendModel): HTMLElement {
  const text = words().slopes;
  const slopes = slopesOf(trend, model).map((slope, row) => ({ ...slope, row }));
  const decimals = decimalsFor(perYear(model.slope, trend.by).standardError);
  const label = ({ method, value, p }: Slope): string =>
    `${text.methods[method]}: ${formatSigned(value, decimals)} (${statedP(p)})`;
  const y = ({ row }: { row: number }): number => row + 0.7;
  return chartCard({
    name: "slopes",
    title: text.title,
    subtitle: text.subtitle(formatPercent(1 - trend.alpha)),
    station: trend.station,
    plot: () => ({
      height: 40 * slopes.length + 42,
      marginTop: 2,
      marginLeft: 10,
      x: { label: text.axis, nice: true },
      y: { domain: [slopes.length, 0], axis: null, grid: false },
      marks: [
        Plot.ruleX([0], { stroke: COLORS.faint }),
        Plot.text(slopes, {
          y,
          dy: -14,
          frameAnchor: "left",
          fontSize: 12,
          text: label,
          fill: COLORS.ink,
          stroke: COLORS.surface,
          strokeWidth: 4,
        }),
        Plot.ruleY(slopes, {
          y,
          x1: ({ interval }) => interval[0],
          x2: ({ interval }) => interval[1],
          stroke: COLORS.water,
          strokeWidth: 2,
        }),
        Plot.dot(slopes, { x: "value", y, r: 4, fill: COLORS.water }),
        tip(slopes, {
          x: (slope) => slope.value,
          y,
          nearest: "y",
          lines: (slope) => [
            text.methods[slope.method],
            `${formatInterval(slope.interval, decimals)} ${words().mmPerYear}`,
          ],
        }),
      ],
    }),
    csv: () =>
      slopes.map(({ method, value, interval: [lower, upper], p }) => ({
        model: method === "sen" ? "" : model.name,
        method,
        slope_mm_per_year: value,
        lower_mm_per_year: lower,
        upper_mm_per_year: upper,
        p,
      })),
  });
}
