import { groups } from "npm:d3";
import { type Aggregate, climatology } from "gnss-vapor/browser";
import { emptyCard } from "../cards/card.js";
import { chartCard } from "../cards/chart-card.js";
import type { LegendEntry } from "../cards/legend.js";
import { COLORS } from "../marks/colors.js";
import { timeLine } from "../marks/line.js";
import { tip } from "../marks/tip.js";
import { hasValue } from "../series/readings.js";
import { words } from "../text/seasons.js";
import type { Analysis } from "./analysis.js";
import { aggregateCsv, tooFewMessage, valueAxis, valueMarginPx } from "./labels.js";
import { describeStep } from "./series-chart.js";
import { dayOfLeapYear, MONTH_MIDDLES, yearAxis } from "./year-axis.js";

/** The years laid over each other: the latest in colour, against the others and the mean of all. */
export function yearsChart(analysis: Analysis, by: "day" | "month"): HTMLElement {
  const heading = { name: "years", title: words().years, station: analysis.station };
  const rows = analysis.rows(by);
  const years = groups(rows, (row) => new Date(row.timeMs).getUTCFullYear()).filter(([, own]) => own.some(hasValue));
  const [latestYear, latest] = years.pop() ?? [];
  if (!latest) return emptyCard(heading, tooFewMessage(analysis, by));
  const place = (season: number): number => (by === "day" ? season + 0.5 : MONTH_MIDDLES[season]);
  const x = ({ timeMs }: Aggregate): number =>
    place(by === "day" ? dayOfLeapYear(timeMs) : new Date(timeMs).getUTCMonth());
  const normals = years.length > 1 ? climatology(rows, by).map(({ season, mean }) => ({ season, value: mean })) : [];
  // One line, broken after each year, is far quicker to draw than a line for each.
  const earlier = years.flatMap(([, own]) => [...own, { ...own[0], value: NaN }]);
  const earlierColor = years.length > 1 ? COLORS.faint : COLORS.water;
  const legend: LegendEntry[] = [{ label: String(latestYear), color: COLORS.contrast }];
  if (years.length > 0)
    legend.push({ label: years.length > 1 ? words().earlierYears : String(years[0][0]), color: earlierColor });
  if (normals.length > 0) legend.push({ label: words().allYears, color: COLORS.water });
  return chartCard({
    ...heading,
    subtitle: words().yearsHint,
    legend,
    plot: (width) => ({
      height: 280,
      marginLeft: valueMarginPx(analysis),
      x: yearAxis(width),
      y: { label: valueAxis(analysis), zero: true, nice: true },
      marks: [
        timeLine(earlier, earlierColor, (years.length > 1 ? 1 : 2) * (by === "day" ? 0.5 : 0.9), x),
        timeLine(normals, COLORS.water, 2.5, ({ season }) => place(season - 1)),
        timeLine(latest, COLORS.contrast, by === "day" ? 1.25 : 2, x),
        tip(rows.filter(hasValue), {
          x,
          y: (row) => row.value,
          nearest: "xy",
          lines: (row) => describeStep(analysis, row, by),
        }),
      ],
    }),
    csv: () => aggregateCsv(analysis, by),
  });
}
