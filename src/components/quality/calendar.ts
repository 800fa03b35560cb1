import * as Plot from "npm:@observablehq/plot";
import { range } from "npm:d3";
import { stepIndex, stepStartMs, type DayRow, type SiteStation } from "gnss-vapor/browser";
import { chartCard } from "../cards/chart-card.js";
import { COLORS } from "../marks/colors.js";
import { tip } from "../marks/tip.js";
import { formatDay, formatMonth } from "../shell/format.js";
import { words } from "../text/quality.js";
import { chooseDay, reasonOf, STATUS_COLORS, STATUSES, type CalendarDay } from "./days.js";

const MARGINS = { marginTop: 6, marginBottom: 36, marginLeft: 64, marginRight: 4 };
const TALLEST_ROW_PX = 28;
const LOWEST_ROW_PX = 7;
const PREFERRED_HEIGHT_PX = 380;
/** So that colour alone never tells a day's state. */
const SIGNS: Partial<Record<CalendarDay["status"], string>> = { flagged: "!", failed: "×" };

const monthOf = (day: CalendarDay): number => stepIndex(day.timeMs, "month");
const dateOf = (day: CalendarDay): number => new Date(day.timeMs).getUTCDate();

function calendarPlot(calendar: CalendarDay[], chosen: DayRow | null, width: number): Plot.PlotOptions {
  const months = range(monthOf(calendar[0]), monthOf(calendar[calendar.length - 1]) + 1);
  const rowPx = Math.max(LOWEST_ROW_PX, Math.min(TALLEST_ROW_PX, width / 24, PREFERRED_HEIGHT_PX / months.length));
  const cell = { x: dateOf, y: monthOf };
  const lines = (day: CalendarDay): string[] => [
    `${formatDay(day.timeMs)}: ${words().statuses[day.status]}`,
    reasonOf(day),
  ];
  return {
    ...MARGINS,
    height: months.length * rowPx + MARGINS.marginTop + MARGINS.marginBottom,
    x: {
      type: "band",
      domain: range(1, 32),
      round: false,
      label: words().dayOfMonth,
      ticks: width < 600 ? range(1, 32, 5) : undefined,
    },
    y: {
      type: "band",
      domain: months,
      round: false,
      grid: false,
      label: null,
      ticks: rowPx < 13 ? months.filter((month) => month % 3 === 0) : undefined,
      tickFormat: (month: number) => formatMonth(stepStartMs(month, "month")),
    },
    marks: [
      Plot.cell(calendar, { ...cell, fill: (day: CalendarDay) => STATUS_COLORS[day.status], rx: 2 }),
      Plot.text(
        calendar.filter((day) => SIGNS[day.status]),
        {
          ...cell,
          text: (day: CalendarDay) => SIGNS[day.status],
          fill: COLORS.surface,
          fontSize: Math.min(rowPx, 14),
          fontWeight: "bold",
        },
      ),
      Plot.cell(chosen ? [chosen] : [], { ...cell, stroke: COLORS.ink, strokeWidth: 2, rx: 2 }),
      tip(calendar, { ...cell, lines, nearest: "xy", maxRadius: 24 }),
    ],
  };
}

export function calendarCard(station: SiteStation, calendar: CalendarDay[], chosen: DayRow | null): HTMLElement {
  return chartCard({
    name: "station-days",
    ...words().calendar,
    station: station.id,
    legend: STATUSES.map((status) => ({
      label: words().statuses[status],
      color: STATUS_COLORS[status],
      shape: "block",
    })),
    plot: (width) => calendarPlot(calendar, chosen, width),
    csv: () =>
      calendar.map((day) => ({
        time: new Date(day.timeMs),
        status: day.status,
        reason: "reason" in day ? day.reason : "",
      })),
    onPick: chooseDay,
  });
}
