// For the Seasons page: an axis on which every year's dates line up, and the table of flagged periods.
import { dayKey, seasonOf, type CsvRow, type FlagEpisode, type SiteStation } from "gnss-vapor/browser";
import type * as Plot from "npm:@observablehq/plot";
import { pairs, range, sort } from "npm:d3";
import { formatClock, formatDay, formatMonthName, t } from "./language.js";
import { numberColumn, pageLink, tableCard } from "./table.js";

const DAYS_OF_LEAP_YEAR = 366;
const MONTH_STARTS = [...range(12).map((month) => seasonOf(Date.UTC(2000, month), "day") - 1), DAYS_OF_LEAP_YEAR];
const MONTH_MIDDLES = pairs(MONTH_STARTS, (start, end) => (start + end) / 2);

/** The middle of a day or month, numbered as `seasonOf` does, on the `yearAxis`. */
export function placeInYear(season: number, by: "day" | "month"): number {
  return by === "day" ? season - 0.5 : MONTH_MIDDLES[season - 1];
}

/** From January to December, in days. */
export function yearAxis(width: number): Plot.ScaleOptions {
  return {
    label: t("Month", "Mes"),
    domain: [0, DAYS_OF_LEAP_YEAR],
    ticks: MONTH_MIDDLES,
    tickSize: 0,
    tickPadding: 7,
    tickFormat: (_: number, month: number) => formatMonthName(month, width < 450 ? "narrow" : "short"),
  };
}

type Episode = FlagEpisode & { reason: string };

export function episodeCsv(episodes: readonly Episode[]): CsvRow[] {
  return episodes.map(({ flag, reason, firstMs, lastMs, count }) => ({
    first_time: new Date(firstMs),
    last_time: new Date(lastMs),
    flag: flag.code,
    reason,
    count,
    left_out: flag.rejects,
  }));
}

/** The longest first, each with a link to its first day. */
export function episodesCard({ id }: SiteStation, episodes: readonly Episode[]): HTMLElement {
  const instant = (timeMs: number): string => `${formatDay(timeMs)}, ${formatClock(timeMs)}`;
  return tableCard<Episode>({
    name: "flagged-periods",
    title: t("Flagged periods", "Periodos marcados"),
    station: id,
    pageSize: 6,
    rows: sort(episodes, ({ count }) => -count),
    columns: [
      {
        label: t("From (UTC)", "Desde (UTC)"),
        cell: ({ firstMs }) => pageLink(instant(firstMs), "day", { day: dayKey(firstMs) }),
        sortBy: ({ firstMs }) => firstMs,
      },
      { label: t("To (UTC)", "Hasta (UTC)"), cell: ({ lastMs }) => instant(lastMs) },
      { label: t("Reason", "Motivo"), cell: ({ reason }) => reason, sortBy: ({ reason }) => reason },
      {
        label: t("In statistics", "En las estadísticas"),
        cell: ({ flag }) => (flag.rejects ? t("Left out", "Descartados") : t("Kept", "Conservados")),
      },
      numberColumn(t("Values", "Valores"), ({ count }) => count, 0),
    ],
    csv: () => episodeCsv(episodes),
  });
}
