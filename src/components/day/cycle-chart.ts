import * as Plot from "npm:@observablehq/plot";
import { max } from "npm:d3";
import { meanDailyCycle, type CycleHour, MS_PER_HOUR, type SiteStation } from "gnss-vapor/browser";
import { emptyCard } from "../cards/card.js";
import { chartCard } from "../cards/chart-card.js";
import type { Dates } from "../inputs/dates.js";
import { COLORS } from "../marks/colors.js";
import { lineWithBand } from "../marks/line.js";
import { tip } from "../marks/tip.js";
import type { Water } from "../series/water.js";
import { formatClock, formatDays, formatNumber, formatSigned } from "../shell/format.js";
import { words } from "../text/day.js";
import { hourAxis } from "./day-chart.js";

const DEGREES_PER_HOUR = 15;

function describe({ hour, anomaly, standardError, days }: CycleHour): string[] {
  return [
    formatClock(hour * MS_PER_HOUR),
    `${formatSigned(anomaly, 2)} ± ${formatNumber(standardError, 2)} mm`,
    words().days(formatNumber(days, 0)),
  ];
}

/** Of the water within the dates: by the sun where the station's longitude is known, and else in UTC. */
export function cycleChart(water: Water | undefined, { id, position }: SiteStation, dates: Dates): HTMLElement {
  const heading = { name: "daily-cycle", title: words().cycle, station: id };
  const offsetHours = (position?.lonDeg ?? 0) / DEGREES_PER_HOUR;
  const hours = water ? meanDailyCycle(water, { offsetHours }) : [];
  const days = max(hours, (hour) => hour.days) ?? 0;
  if (days < 2) return emptyCard(heading, words().noCycle);
  const rows = hours.map(({ hour, anomaly, standardError }) => ({ hour, value: anomaly, sigma: standardError ?? NaN }));
  const at = { x: (row: CycleHour) => row.hour, y: (row: CycleHour) => row.anomaly };
  return chartCard({
    ...heading,
    subtitle: words().cycleHint(formatNumber(days, 0), formatDays(dates)),
    plot: (width) => ({
      x: hourAxis(position ? words().solarAxis : words().hourAxis, width),
      y: { label: words().departureAxis, nice: true },
      marks: [
        Plot.ruleY([0], { stroke: COLORS.faint }),
        lineWithBand(rows, COLORS.water, (row) => row.hour),
        Plot.dot(hours, { ...at, r: 2.5, fill: COLORS.water }),
        tip(hours, { ...at, lines: describe }),
      ],
    }),
    csv: () =>
      hours.map((row) => ({
        [position ? "solar_hour" : "utc_hour"]: row.hour,
        pw_mm: row.value,
        departure_mm: row.anomaly,
        standard_error_mm: row.standardError,
        days: row.days,
      })),
  });
}
