import type { SiteStation, SiteStudy } from "gnss-vapor/browser";
import { card } from "../cards/card.js";
import { csvButton } from "../cards/downloads.js";
import { numberColumn, table, type Column } from "../cards/table.js";
import { stationLabel } from "../inputs/station.js";
import { labelled } from "../inputs/url-input.js";
import { html } from "../shell/dom.js";
import { formatDay, formatNumber, formatPercent } from "../shell/format.js";
import { pageLink } from "../shell/links.js";
import { common } from "../text/common.js";
import { words } from "../text/overview.js";
import { weatherWords } from "../text/weather.js";
import { sparkline } from "./sparkline.js";
import type { StationSummary } from "./summaries.js";
import { summaryCsv } from "./summary-csv.js";

type Row = StationSummary;

function stationLink(station: SiteStation): Node {
  return pageLink(stationLabel(station), station.period ? "seasons" : "quality", { station: station.id });
}

function stationColumns(): Column<Row>[] {
  const degrees = (value?: number): string => formatNumber(value, 2);
  return [
    { label: common().station, cell: ({ station }) => stationLink(station), sortBy: ({ station }) => station.id },
    numberColumn(words().mean, (row) => row.meanMm, formatNumber),
    { label: words().seasons, cell: (row) => sparkline(row.seasonalMm) },
    numberColumn(common().coverage, (row) => row.coverage, formatPercent),
    numberColumn(
      words().lastData,
      (row) => row.station.period?.lastMs,
      (time) => formatDay(time ?? NaN),
    ),
    numberColumn(words().latitude, (row) => row.station.position?.latDeg, degrees),
    numberColumn(words().longitude, (row) => row.station.position?.lonDeg, degrees),
    numberColumn(
      words().height,
      (row) => row.station.position?.heightM,
      (value) => formatNumber(value, 0),
    ),
  ];
}

/** Without case or accents, so that "concepcion" finds Concepción. */
function searchable(text: string): string {
  return text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase().trim();
}

const FEWEST_TO_SEARCH = 12;

export function stationTable({ weather }: SiteStudy, summaries: readonly StationSummary[]): HTMLElement {
  const { choices, conversions } = weatherWords();
  const subtitle = words().tableHint(choices[weather.source], conversions[weather.conversion]);
  const heading = { name: "stations", title: words().table, subtitle };
  const search = html<HTMLInputElement>`<input type="search" name="search" />`;
  const holder = html`<div></div>`;
  const fill = (): void => {
    const rows = summaries.filter(({ station }) =>
      searchable(stationLabel(station)).includes(searchable(search.value)),
    );
    const found = rows.length > 0 && table({ title: heading.title, columns: stationColumns(), rows });
    holder.replaceChildren(found || html`<p class="empty">${words().noMatch}</p>`);
  };
  search.oninput = fill;
  fill();
  const searchField = summaries.length >= FEWEST_TO_SEARCH ? labelled(words().search, search) : null;
  return card(heading, [searchField, holder], [csvButton(heading, () => summaryCsv(summaries))]);
}
