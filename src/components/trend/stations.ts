import {
  defaultMinCoverage,
  type DurbinWatsonTest,
  analyseTrend,
  type TrendAnalysis,
  type MonthlyRow,
  type SiteStation,
  type SiteStudy,
  type CsvRow,
} from "gnss-vapor/browser";
import { tableCard } from "../cards/table-card.js";
import { numberColumn, type Column } from "../cards/table.js";
import { readDayParam } from "../inputs/date-field.js";
import { html } from "../shell/dom.js";
import { formatNumber } from "../shell/format.js";
import { once } from "../shell/in-turn.js";
import { pageLink } from "../shell/links.js";
import { common } from "../text/common.js";
import { words } from "../text/trend.js";
import { leftOutList, stepList } from "./choices.js";
import { formatP, formatWithError } from "./numbers.js";
import type { TrendChoices } from "./view.js";

type Choices = Pick<TrendChoices, "aggregation" | "coverage" | "alpha">;

interface StationRow {
  station: SiteStation;
  /** Runs on first use, so that of hundreds of stations only those in view cost anything. */
  analysis(): TrendAnalysis;
}

function analyseStation(station: SiteStation, months: MonthlyRow[], choices: Choices): TrendAnalysis {
  const { aggregation, alpha } = choices;
  const coverage = choices.coverage ?? defaultMinCoverage("month");
  // The dates' own defaults are the ends of the selected station, which must not cut the others short.
  const [fromMs, lastMs] = [readDayParam("from") ?? -Infinity, readDayParam("to") ?? Infinity];
  const leftOut = leftOutList(station.id).periods();
  const rows = months
    .filter(
      ({ timeMs }) =>
        timeMs >= fromMs &&
        timeMs <= lastMs &&
        !leftOut.some(({ startMs, endMs }) => timeMs >= startMs && timeMs < endMs),
    )
    .map((row) => ({
      timeMs: row.timeMs,
      value: aggregation === "published-sum" ? row.publishedSumMm : row.coverage >= coverage ? row.pwMm : NaN,
    }));
  const stepsMs = stepList(station)
    .periods()
    .map((period) => period.startMs);
  return analyseTrend(rows, { by: "month", alpha, stepsMs, forecastSteps: 0 });
}

const testOf = (row: StationRow): DurbinWatsonTest | undefined => row.analysis().linear?.diagnostics?.durbinWatson;

function verdictCell(row: StationRow): string | Node {
  const { verdict, notes } = row.analysis();
  if (!verdict) return notes.includes("constant") ? words().stations.constant : words().stations.tooFew;
  const shown = formatWithError(verdict.slopePerYear);
  return verdict.direction === "none" ? shown : html`<strong>${shown}</strong>`;
}

function columnsOf(): Column<StationRow>[] {
  const { stations: text, zones } = words();
  const decimals = (digits: number) => (value?: number) => formatNumber(value, digits);
  const link = ({ station: { id } }: StationRow): Node => pageLink(id, "trend", { station: id });
  const zoneName = (test?: DurbinWatsonTest): string => (test ? zones.names[test.zone] : "–");
  return [
    { label: common().station, cell: link, sortBy: (row) => row.station.id },
    {
      label: text.trend,
      numeric: true,
      cell: verdictCell,
      sortBy: (row) => row.analysis().verdict?.slopePerYear.value,
    },
    numberColumn(text.slope, (row) => row.analysis().linear?.slope.value, decimals(3)),
    numberColumn(text.intercept, (row) => row.analysis().linear?.coefficients[0].value, decimals(1)),
    numberColumn("R²", (row) => row.analysis().linear?.rSquared, decimals(3)),
    numberColumn("n", (row) => row.analysis().n, decimals(0)),
    numberColumn("d", (row) => testOf(row)?.d, decimals(3)),
    numberColumn("dL", (row) => testOf(row)?.bounds.lower, decimals(2)),
    numberColumn("dU", (row) => testOf(row)?.bounds.upper, decimals(2)),
    numberColumn(text.exactP, (row) => testOf(row)?.pPositive, formatP),
    { label: text.zone, cell: (row) => zoneName(testOf(row)) },
  ];
}

function csvRow(row: StationRow): CsvRow {
  const [{ n, linear, verdict }, test] = [row.analysis(), testOf(row)];
  return {
    station: row.station.id,
    n,
    best_model: verdict?.model,
    trend_mm_per_year: verdict?.slopePerYear.value,
    trend_error_mm_per_year: verdict?.slopePerYear.standardError,
    direction: verdict?.direction,
    slope_mm_per_month: linear?.slope.value,
    intercept_mm: linear?.coefficients[0].value,
    r_squared: linear?.rSquared,
    d: test?.d,
    d_lower: test?.bounds.lower,
    d_upper: test?.bounds.upper,
    p_positive: test?.pPositive,
    zone: test?.zone,
  };
}

/** The published study's table, from the stored monthly values, so that no other station's series is loaded. */
export function stationsCard(study: SiteStudy, monthly: Map<string, MonthlyRow[]>, choices: Choices): HTMLElement {
  const rows = study.stations.map((station): StationRow => ({
    station,
    analysis: once(() => analyseStation(station, monthly.get(station.id) ?? [], choices)),
  }));
  const { title, subtitle } = words().stations;
  return tableCard({
    name: "stations",
    title,
    subtitle,
    columns: columnsOf(),
    rows,
    pageSize: 10,
    csv: () => rows.map(csvRow),
  });
}
