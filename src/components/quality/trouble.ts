import { csvRow, DAYS, type DayRow, type SiteStation } from "gnss-vapor/browser";
import { tableCard } from "../cards/table-card.js";
import { choiceButton } from "../cards/table.js";
import { dayKey } from "../inputs/date-field.js";
import { html, nothing } from "../shell/dom.js";
import { formatDay } from "../shell/format.js";
import { words } from "../text/quality.js";
import { reasonOf } from "./days.js";

/** The days that are flagged or failed, with their reasons. */
export function troubleCard(station: SiteStation, days: DayRow[]): HTMLElement {
  const rows = days.filter(({ status }) => status !== "solved");
  if (rows.length === 0) return nothing();
  return tableCard<DayRow>({
    name: "flagged-and-failed-days",
    title: words().trouble,
    station: station.id,
    rows,
    pageSize: 8,
    columns: [
      {
        label: words().day,
        cell: ({ timeMs }) => choiceButton(formatDay(timeMs), "day", dayKey(timeMs)),
        sortBy: (day) => day.timeMs,
      },
      { label: words().status, cell: (day) => words().statuses[day.status], sortBy: (day) => day.status },
      { label: words().reason, cell: (day) => html`<span class="prose">${reasonOf(day)}</span>` },
    ],
    csv: () => rows.map((day) => csvRow(DAYS, day)),
  });
}
