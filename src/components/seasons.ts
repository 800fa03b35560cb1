// For the Seasons page: an axis on which every year's dates line up, and the chart and table of flagged periods.
import {
  dayKey,
  goToPage,
  seasonOf,
  type CsvRow,
  type Dates,
  type FlagEpisode,
  type SiteStation,
} from "gnss-vapor/browser";
import * as Plot from "npm:@observablehq/plot";
import { groups, pairs, range, sort } from "npm:d3";
import { chartCard } from "./cards.js";
import { formatClock, formatDay, formatInstant, formatMonthName, formatNumber, t, WORDS } from "./language.js";
import { boxes, COLORS, house, tip, type Box } from "./marks.js";
import { numberColumn, pageLink, tableCard } from "./table.js";
import { flagName } from "./water.js";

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

type Episode = FlagEpisode & { code: string; reason: string };

function episodeCsv(episodes: readonly Episode[]): CsvRow[] {
  return episodes.map(({ flag, reason, firstMs, lastMs, count }) => ({
    first_time: new Date(firstMs),
    last_time: new Date(lastMs),
    flag: flag.code,
    reason,
    count,
    left_out: flag.rejects,
  }));
}

/** A flag, and how many values have it. */
interface Lane {
  code: string;
  flag: FlagEpisode["flag"];
  total: number;
}

/** When each flag was raised, in a lane of its own. */
export function flagsCard(
  { id }: SiteStation,
  dates: Dates,
  episodes: readonly Episode[],
  lanes: readonly Lane[],
): HTMLElement {
  const laneOf = ({ code }: { code: string }): number => lanes.findIndex((d) => d.code === code);
  const stretch = (d: { code: string }, x1: number, x2: number): Box => ({
    x1,
    x2,
    y1: laneOf(d) + 0.5,
    y2: laneOf(d) + 0.85,
  });
  return chartCard<Episode>({
    name: "flags",
    station: id,
    title: t("Flagged values", "Valores marcados"),
    csv: () => episodeCsv(episodes),
    empty:
      episodes.length === 0 && t("No value in these dates is flagged.", "Ningún valor de estas fechas está marcado."),
    plot: (width) =>
      Plot.plot(
        house({
          width,
          height: 50 + 40 * lanes.length,
          marginTop: 0,
          marginLeft: 16,
          x: { type: "utc", label: WORDS.dateAxis, domain: [dates.fromMs, dates.toMs] },
          y: { axis: null, grid: false, domain: [lanes.length, 0] },
          marks: [
            boxes(
              lanes.map((d) => stretch(d, dates.fromMs, dates.toMs)),
              "var(--background)",
            ),
            groups(episodes, (d) => (d.flag.rejects ? COLORS.fault : COLORS.faint)).map(([color, own]) =>
              boxes(
                own.map((d) => stretch(d, d.firstMs, d.lastMs)),
                color,
                2,
              ),
            ),
            Plot.text(lanes, {
              y: (d: Lane) => laneOf(d) + 0.28,
              text: (d: Lane) => `${formatNumber(d.total, 0)} · ${flagName(d.flag)}`,
              frameAnchor: "left",
              lineWidth: (width - 40) / 11,
              textOverflow: "ellipsis",
            }),
            tip(episodes, {
              x: (d) => (d.firstMs + d.lastMs) / 2,
              y: (d) => laneOf(d) + 0.67,
              nearest: "xy",
              lines: (d) => [
                d.reason,
                formatInstant(d.firstMs),
                `${formatNumber(d.count, 0)} ${t("flagged values", "valores marcados")}`,
              ],
            }),
          ],
        }),
      ),
    onPick: (d) => goToPage("day", { day: dayKey(d.firstMs) }),
  });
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
