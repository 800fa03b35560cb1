import type { SiteStation } from "gnss-vapor/browser";
import { figures } from "../cards/figures.js";
import type { Dates } from "../inputs/dates.js";
import type { DetailedWater } from "../series/water.js";
import { formatDays, formatInstant, formatNumber, formatPercent } from "../shell/format.js";
import { common } from "../text/common.js";
import { words } from "../text/overview.js";
import type { StationSummary } from "./summaries.js";

export function headline(
  summaries: StationSummary[],
  chosen: SiteStation,
  dates: Dates,
  recent?: DetailedWater,
): HTMLElement {
  const own = summaries.find(({ station }) => station === chosen);
  const latest = recent?.values.findLastIndex(Number.isFinite) ?? -1;
  return figures([
    { name: "stations", label: words().stations, value: formatNumber(summaries.length, 0), note: formatDays(dates) },
    {
      name: "mean",
      label: words().meanAt(chosen.id),
      value: formatNumber(own?.meanMm),
      unit: "mm",
      note: words().asBuilt,
    },
    { name: "coverage", label: common().coverage, value: formatPercent(own?.coverage), note: words().ofPeriod },
    {
      name: "latest",
      label: words().latest,
      value: formatNumber(recent?.values[latest]),
      unit: "mm",
      note: recent && latest >= 0 ? formatInstant(recent.timeMs[latest]) : undefined,
    },
  ]);
}
