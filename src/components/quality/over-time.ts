import * as Plot from "npm:@observablehq/plot";
import { max } from "npm:d3";
import { columnName, type DayRow, type SiteStation } from "gnss-vapor/browser";
import { emptyCard } from "../cards/card.js";
import { chartCard } from "../cards/chart-card.js";
import { COLORS } from "../marks/colors.js";
import { dailyValues, dayAxis } from "../marks/daily-values.js";
import { tip } from "../marks/tip.js";
import { formatDay, formatNumber } from "../shell/format.js";
import { words } from "../text/quality.js";
import { chooseDay } from "./days.js";

interface Measure {
  name: string;
  text: { title: string; subtitle: string; axis: string; empty: string };
  lines: { key: "completePercent" | "mp1M" | "mp2M" | "slips" | "phaseRmsMm"; label: string }[];
  unit: string;
  digits: number;
  /** The axis reaches at least this high. */
  top: number;
}

const LINE_COLORS = [COLORS.water, COLORS.contrast];

function measureCard(
  station: SiteStation,
  days: DayRow[],
  { name, text, lines, unit, digits, top }: Measure,
): HTMLElement {
  const heading = { name, title: text.title, subtitle: text.subtitle, station: station.id };
  const highest = max(days, (day) => max(lines, ({ key }) => day[key]));
  if (highest === undefined) return emptyCard(heading, text.empty);
  const describe = (day: DayRow): string[] => [
    formatDay(day.timeMs),
    ...lines.map(({ key, label }) => `${label}: ${formatNumber(day[key], digits)} ${unit}`),
  ];
  return chartCard({
    ...heading,
    legend: lines.length > 1 ? lines.map(({ label }, line) => ({ label, color: LINE_COLORS[line] })) : undefined,
    plot: (width) => ({
      height: lines.length > 1 ? 195 : 220,
      x: dayAxis(days, width),
      y: { label: text.axis, domain: [0, Math.max(highest, top)], nice: true },
      marks: [
        Plot.ruleY([0], { stroke: COLORS.faint }),
        lines.map(({ key }, line) => dailyValues(days, (day) => day[key], LINE_COLORS[line])),
        tip(days, { x: (day) => day.timeMs, y: (day) => day[lines[0].key], lines: describe }),
      ],
    }),
    csv: () =>
      days.map((day) => ({
        time: new Date(day.timeMs),
        ...Object.fromEntries(lines.map(({ key }) => [columnName(key), day[key]])),
      })),
    onPick: chooseDay,
  });
}

export function completenessCard(station: SiteStation, days: DayRow[]): HTMLElement {
  const lines = [{ key: "completePercent", label: words().complete } as const];
  return measureCard(station, days, {
    name: "completeness",
    text: words().completeness,
    lines,
    unit: "%",
    digits: 1,
    top: 100,
  });
}

export function multipathCard(station: SiteStation, days: DayRow[]): HTMLElement {
  const lines: Measure["lines"] = [
    { key: "mp1M", label: "MP1" },
    { key: "mp2M", label: "MP2" },
  ];
  return measureCard(station, days, {
    name: "multipath",
    text: words().multipath,
    lines,
    unit: "m",
    digits: 2,
    top: 0.1,
  });
}

export function slipsCard(station: SiteStation, days: DayRow[]): HTMLElement {
  const lines = [{ key: "slips", label: words().slips.title } as const];
  return measureCard(station, days, { name: "slips", text: words().slips, lines, unit: "", digits: 0, top: 4 });
}

export function phaseRmsCard(station: SiteStation, days: DayRow[]): HTMLElement {
  const lines = [{ key: "phaseRmsMm", label: "RMS" } as const];
  return measureCard(station, days, {
    name: "phase-rms",
    text: words().phaseRms,
    lines,
    unit: "mm",
    digits: 1,
    top: 1,
  });
}
