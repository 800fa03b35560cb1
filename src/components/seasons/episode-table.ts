import { sort } from "npm:d3";
import { tableCard } from "../cards/table-card.js";
import { dayKey } from "../inputs/date-field.js";
import { formatClock, formatDay, formatNumber } from "../shell/format.js";
import { pageLink } from "../shell/links.js";
import { words } from "../text/seasons.js";
import { episodeCsv, type Episode } from "./episodes.js";

const instant = (timeMs: number): string => `${formatDay(timeMs)}, ${formatClock(timeMs)}`;

/** The longest first, each with a link to its first day. */
export function episodeTable(station: string, episodes: readonly Episode[]): HTMLElement {
  return tableCard<Episode>({
    name: "flagged-periods",
    title: words().episodes,
    station,
    pageSize: 6,
    rows: sort(episodes, ({ count }) => -count),
    columns: [
      {
        label: words().start,
        cell: ({ firstMs }) => pageLink(instant(firstMs), "day", { day: dayKey(firstMs) }),
        sortBy: (row) => row.firstMs,
      },
      { label: words().end, cell: (row) => instant(row.lastMs) },
      { label: words().reason, cell: (row) => row.reason, sortBy: (row) => row.reason },
      { label: words().effect, cell: ({ flag }) => (flag.rejects ? words().leftOut : words().kept) },
      { label: words().values, numeric: true, cell: (row) => formatNumber(row.count, 0), sortBy: (row) => row.count },
    ],
    csv: () => episodeCsv(episodes),
  });
}
