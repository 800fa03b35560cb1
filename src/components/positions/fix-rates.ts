import { sum } from "npm:d3";
import type { DayRow, SiteStation } from "gnss-vapor/browser";
import { emptyCard } from "../cards/card.js";
import { chartCard } from "../cards/chart-card.js";
import type { Dates } from "../inputs/dates.js";
import { COLORS } from "../marks/colors.js";
import { dailyValues, dayAxis } from "../marks/daily-values.js";
import { tip } from "../marks/tip.js";
import { formatDay, formatPercent } from "../shell/format.js";
import { words } from "../text/positions.js";

const percentOf =
  (key: "wideLaneFixed" | "fixed") =>
  (day: DayRow): number =>
    (100 * day[key]) / day.ambiguities;

export function fixRatesCard(station: SiteStation, allDays: DayRow[], { fromMs, toMs }: Dates): HTMLElement {
  const { fixRates: title, wideLane, bothLanes, fixedAxis, fixedShare, needsNetwork } = words();
  const heading = { name: "fix-rates", title, station: station.id };
  const days = allDays.filter((day) => day.ambiguities > 0 && day.timeMs >= fromMs && day.timeMs < toMs);
  if (days.length === 0) return emptyCard(heading, needsNetwork);
  const lines = (day: DayRow): string[] => [
    formatDay(day.timeMs),
    `${wideLane}: ${day.wideLaneFixed} / ${day.ambiguities}`,
    `${bothLanes}: ${day.fixed} / ${day.ambiguities}`,
  ];
  return chartCard({
    ...heading,
    subtitle: fixedShare(formatPercent(sum(days, (day) => day.fixed) / sum(days, (day) => day.ambiguities), 1)),
    legend: [
      { label: wideLane, color: COLORS.contrast },
      { label: bothLanes, color: COLORS.water },
    ],
    plot: (width) => ({
      height: 220,
      x: dayAxis(days, width),
      y: { label: fixedAxis, domain: [0, 100] },
      marks: [
        dailyValues(days, percentOf("wideLaneFixed"), COLORS.contrast),
        dailyValues(days, percentOf("fixed"), COLORS.water),
        tip(days, { x: (day) => day.timeMs, y: percentOf("fixed"), lines }),
      ],
    }),
    csv: () =>
      days.map(({ timeMs, ambiguities, wideLaneFixed, fixed }) => ({
        time: new Date(timeMs),
        ambiguities,
        wide_lane_fixed: wideLaneFixed,
        fixed,
      })),
  });
}
