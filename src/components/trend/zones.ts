import * as Plot from "npm:@observablehq/plot";
import type { DurbinWatsonZone, DurbinWatsonTest } from "gnss-vapor/browser";
import type { CardHeading } from "../cards/card.js";
import { chartCard } from "../cards/chart-card.js";
import { BAND_OPACITY } from "../cards/legend.js";
import { COLORS } from "../marks/colors.js";
import { tip } from "../marks/tip.js";
import { formatNumber } from "../shell/format.js";
import { words } from "../text/trend.js";
import { statedP } from "./numbers.js";

interface LabelledTest extends Pick<DurbinWatsonTest, "d" | "bounds" | "zone"> {
  pPositive?: number;
  pNegative?: number;
  label: string;
}

const ZONE_COLORS: Record<DurbinWatsonZone, string> = {
  positive: COLORS.contrast,
  "maybe-positive": COLORS.faint,
  none: COLORS.rain,
  "maybe-negative": COLORS.faint,
  negative: COLORS.delay,
};
const ROW_HEIGHT = 64;
/** Each scale lies between its label and its bounds, as shares of its row. */
const BAR = { top: 0.36, bottom: 0.72 };

function stretchesOf(
  { bounds }: LabelledTest,
  row: number,
): { row: number; zone: DurbinWatsonZone; from: number; to: number }[] {
  const upper = Math.min(bounds.upper, 2);
  const edges = [0, bounds.lower, upper, 4 - upper, 4 - bounds.lower, 4];
  return (Object.keys(ZONE_COLORS) as DurbinWatsonZone[]).map((zone, index) => ({
    row,
    zone,
    from: edges[index],
    to: edges[index + 1],
  }));
}

function tipLines({ label, d, zone, bounds }: LabelledTest): string[] {
  const [shownD, lower, upper] = [d, bounds.lower, bounds.upper].map((value) => formatNumber(value, 3));
  return [label, `d = ${shownD}: ${words().zones.names[zone]}`, `dL = ${lower}`, `dU = ${upper}`];
}

/** What the exact p-values say, which settles an inconclusive d. */
export function exactFinding({ pPositive, pNegative }: DurbinWatsonTest, alpha: number): string {
  const text = words().zones.exact;
  if (pNegative < alpha) return text.negative(statedP(pNegative));
  return pPositive < alpha ? text.positive(statedP(pPositive)) : text.none(statedP(pPositive));
}

/** Each d on its own scale of five zones. */
export function zonesCard(heading: CardHeading, tests: readonly LabelledTest[]): HTMLElement {
  const text = words().zones;
  const rows = tests.map((test, row) => ({ ...test, row }));
  const stretches = tests.flatMap(stretchesOf);
  const middle = ({ row }: { row: number }): number => row + (BAR.top + BAR.bottom) / 2;
  const bar = { y1: ({ row }: { row: number }) => row + BAR.top, y2: ({ row }: { row: number }) => row + BAR.bottom };
  const boundLabel = (bound: "lower" | "upper", name: string, textAnchor: "start" | "end"): Plot.Markish =>
    Plot.text(rows, {
      x: ({ bounds }) => bounds[bound],
      y: bar.y2,
      dx: textAnchor === "end" ? -2 : 2,
      dy: 8,
      textAnchor,
      fill: "var(--muted)",
      text: ({ bounds }) => `${name} ${formatNumber(bounds[bound], 2)}`,
    });
  return chartCard({
    ...heading,
    legend: (["positive", "maybe-positive", "none", "negative"] as const).map((zone) => ({
      label: text.names[zone],
      color: ZONE_COLORS[zone],
      shape: "band",
    })),
    plot: () => ({
      height: ROW_HEIGHT * tests.length + 40,
      marginTop: 2,
      marginLeft: 4,
      marginRight: 4,
      x: { domain: [0, 4], ticks: [0, 1, 2, 3, 4], label: text.axis },
      y: { domain: [tests.length, 0], axis: null, grid: false },
      color: { type: "identity" },
      marks: [
        Plot.rect(stretches, {
          x1: "from",
          x2: "to",
          ...bar,
          fill: ({ zone }) => ZONE_COLORS[zone as DurbinWatsonZone],
          fillOpacity: 1.5 * BAND_OPACITY,
          insetLeft: 0.5,
          insetRight: 0.5,
        }),
        Plot.text(rows, {
          x: 0,
          y: ({ row }) => row + BAR.top,
          dy: -10,
          textAnchor: "start",
          fontSize: 12,
          text: ({ label, d }) => `${label}: d = ${formatNumber(d, 2)}`,
        }),
        boundLabel("lower", "dL", "end"),
        boundLabel("upper", "dU", "start"),
        Plot.ruleX(rows, { x: "d", ...bar, strokeWidth: 2 }),
        Plot.dot(rows, { x: "d", y: middle, r: 5, fill: COLORS.ink, stroke: COLORS.surface }),
        tip(rows, { x: (row) => row.d, y: middle, nearest: "y", lines: tipLines }),
      ],
    }),
    csv: () =>
      tests.map(({ label, d, bounds, zone, pPositive, pNegative }) => ({
        label,
        d,
        d_lower: bounds.lower,
        d_upper: bounds.upper,
        zone,
        p_positive: pPositive,
        p_negative: pNegative,
      })),
  });
}
