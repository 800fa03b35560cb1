import type { RainSeries } from "../../atmosphere/series.js";
import { MS_PER_DAY, MS_PER_HOUR } from "../../time/calendar.js";
import type { Warn } from "../problem.js";
import { readQuantity } from "./quantities.js";
import { middleValue, pickRows, ProblemTally } from "../rows.js";
import { uniqueRows, type StationRows } from "./station-rows.js";
import type { Table } from "./table.js";
import type { Times } from "./times.js";

type Totals = Pick<RainSeries, "period" | "timeMs" | "rainMm">;

const SHORTEST_MONTH_MS = 28 * MS_PER_DAY;
const floorTo = (timeMs: number, stepMs: number): number => Math.floor(timeMs / stepMs) * stepMs;
const monthStartMs = (timeMs: number): number => new Date(floorTo(timeMs, MS_PER_DAY)).setUTCDate(1);

/** Adds up the readings of each period. One that lacks some of its readings has no total. */
function addUp(period: Totals["period"], startsMs: Float64Array, rainMm: Float64Array, readings = 1): Totals {
  const sums = new Map<number, { sumMm: number; count: number }>();
  startsMs.forEach((startMs, row) => {
    const { sumMm, count } = sums.get(startMs) ?? { sumMm: 0, count: 0 };
    sums.set(startMs, { sumMm: sumMm + rainMm[row], count: count + 1 });
  });
  return {
    period,
    timeMs: Float64Array.from(sums.keys()).sort(),
    rainMm: Float64Array.from(
      [...sums].sort(([a], [b]) => a - b),
      ([, { sumMm, count }]) => (count >= readings ? sumMm : NaN),
    ),
  };
}

/** Days and months are those of the table's own calendar. A time within the day ends its period, as loggers have it. */
function totalsOf(times: Times, rows: number[], rainMm: Float64Array): Totals {
  const [timeMs, clockMs] = [pickRows(times.timeMs, rows), pickRows(times.clockMs, rows)];
  const stepsMs = timeMs.subarray(1).map((ms, at) => ms - timeMs[at]);
  const stepMs = middleValue(stepsMs);
  if (times.namesMonths || (stepMs < 1.5 * SHORTEST_MONTH_MS && stepsMs.every((ms) => ms >= SHORTEST_MONTH_MS))) {
    return addUp("month", clockMs.map(monthStartMs), rainMm);
  }
  if (!times.hasTimeOfDay || !(stepMs < 0.75 * MS_PER_DAY)) {
    return addUp(
      "day",
      clockMs.map((ms) => floorTo(ms, MS_PER_DAY)),
      rainMm,
    );
  }
  const [period, periodMs] =
    stepMs < 1.5 * MS_PER_HOUR ? (["hour", MS_PER_HOUR] as const) : (["day", MS_PER_DAY] as const);
  const startsMs = timeMs.map((ms) => floorTo(ms - stepMs / 2, periodMs));
  return addUp(period, startsMs, rainMm, Math.round(periodMs / stepMs));
}

export function rainOf(table: Table, times: Times, stations: StationRows[], warn: Warn): RainSeries[] {
  const values = readQuantity(table, "rain", warn)?.values;
  if (!values) return [];
  const { file, lines } = table;
  const negatives = new ProblemTally();
  values.forEach((value, row) => {
    const cause = `Rain of ${value} mm is impossible, and is taken as missing.`;
    if (value < 0)
      negatives.add(() => ({ file, line: lines[row], cause, remedy: "Mend it, or leave the cell empty." }));
  });
  negatives.report(warn);
  return stations.flatMap(({ station, location, rows: allRows }) => {
    const rows = uniqueRows(
      table,
      allRows.filter((row) => values[row] >= 0),
      times.timeMs,
      values,
      warn,
    );
    if (rows.length === 0) return [];
    return {
      ...(station && { station }),
      file,
      ...(location && { location }),
      ...totalsOf(times, rows, pickRows(values, rows)),
    };
  });
}
