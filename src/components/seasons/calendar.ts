import { groups, range } from "npm:d3";
import { emptyCard } from "../cards/card.js";
import { chartCard } from "../cards/chart-card.js";
import { dayKey } from "../inputs/date-field.js";
import { boxes } from "../marks/one-path.js";
import { tip } from "../marks/tip.js";
import { wetScale } from "../marks/wet-scale.js";
import { hasValue } from "../series/readings.js";
import { pageUrl } from "../shell/links.js";
import { words } from "../text/seasons.js";
import type { Analysis } from "./analysis.js";
import { aggregateCsv, tooFewMessage } from "./labels.js";
import { describeStep } from "./series-chart.js";
import { dayOfLeapYear, yearAxis } from "./year-axis.js";

const HALF_ROW = 0.45;
const MARGINS_PX = 64;

/** A row for each year and a cell for each day. */
export function calendar(analysis: Analysis): HTMLElement {
  const heading = { name: "calendar", title: words().calendar, station: analysis.station };
  const cells = analysis
    .rows("day")
    .filter(hasValue)
    .map((row) => {
      const [day, year] = [dayOfLeapYear(row.timeMs), new Date(row.timeMs).getUTCFullYear()];
      return { row, year, x1: day, x2: day + 1, y1: year - HALF_ROW, y2: year + HALF_ROW };
    });
  if (cells.length === 0) return emptyCard(heading, tooFewMessage(analysis, "day"));
  const years = range(cells[0].year, cells[cells.length - 1].year + 1);
  const { color, legend } = wetScale(cells.map(({ row }) => row.value));
  return chartCard<(typeof cells)[number]>({
    ...heading,
    subtitle: words().calendarHint,
    legend,
    plot: (width) => ({
      height: MARGINS_PX + years.length * (years.length > 4 ? 22 : 36),
      x: yearAxis(width),
      y: {
        label: words().yearAxis,
        labelAnchor: "top",
        domain: [years[0] + years.length - 0.5, years[0] - 0.5],
        ticks: years,
        tickFormat: String,
        grid: false,
      },
      marks: [
        groups(cells, ({ row }) => color(row.value)).map(([fill, own]) => boxes(own, fill)),
        tip(cells, {
          x: (cell) => cell.x1 + 0.5,
          y: (cell) => cell.year,
          nearest: "xy",
          lines: ({ row }) => describeStep(analysis, row, "day"),
        }),
      ],
    }),
    csv: () => aggregateCsv(analysis, "day"),
    onPick: ({ row }) => location.assign(pageUrl("day", { day: dayKey(row.timeMs) })),
  });
}
