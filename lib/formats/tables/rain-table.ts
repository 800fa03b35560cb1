import { sum } from "d3-array";
import type { RainSeries } from "../../atmosphere/series.js";
import { MS_PER_DAY, MS_PER_HOUR } from "../../time/calendar.js";
import type { Warn } from "../problem.js";
import { pickRows, ProblemTally } from "../rows.js";
import { middleValue } from "../../stats/median.js";
import { readLabel, unitHint } from "./labels.js";
import { MEAN_MONTH_MS } from "./periods.js";
import { readQuantity } from "./quantities.js";
import { stepTotals } from "./rain-totals.js";
import { uniqueRows } from "./repeats.js";
import { settingHint } from "./settings.js";
import type { StationRows } from "./station-rows.js";
import { columnFor, headingProblem, labelOf, type Column, type Table } from "./table.js";
import type { Times } from "./times.js";

type Totals = Pick<RainSeries, "period" | "timeMs" | "rainMm">;

const SHORTEST_MONTH_MS = 28 * MS_PER_DAY;
/** The most that has been measured anywhere (WMO's archive of extremes). */
const RECORD_MM = { hour: 305, day: 1825, month: 9300 };
/** Over weeks, only Cherrapunji and its like have more. */
const WETTEST_MM_PER_DAY = 50;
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

/** A month, a day, or the usual time between rows where that is shorter. */
function stepOf(times: Times, rows: number[]): number {
  const timeMs = pickRows(times.timeMs, rows);
  const stepsMs = timeMs.subarray(1).map((ms, at) => ms - timeMs[at]);
  const stepMs = middleValue(stepsMs);
  const isMonthly = stepMs < 1.5 * SHORTEST_MONTH_MS && stepsMs.every((ms) => ms >= SHORTEST_MONTH_MS);
  if (times.namesMonths || isMonthly) return MEAN_MONTH_MS;
  return times.hasTimeOfDay && stepMs < 0.75 * MS_PER_DAY ? stepMs : MS_PER_DAY;
}

/** Days and months are those of the table's own calendar. A time within the day ends its period, as loggers have it. */
function totalsOf(times: Times, rows: number[], rainMm: Float64Array, stepMs: number, isWindow: boolean): Totals {
  const [timeMs, clockMs] = [pickRows(times.timeMs, rows), pickRows(times.clockMs, rows)];
  const toMiddleMs = times.startsPeriods ? stepMs / 2 : -stepMs / 2;
  if (stepMs === MEAN_MONTH_MS) return addUp("month", clockMs.map(monthStartMs), rainMm);
  if (stepMs >= MS_PER_DAY)
    return addUp(
      "day",
      clockMs.map((ms) => floorTo(ms + (isWindow ? toMiddleMs : 0), MS_PER_DAY)),
      rainMm,
    );
  const [period, periodMs] =
    stepMs < 1.5 * MS_PER_HOUR ? (["hour", MS_PER_HOUR] as const) : (["day", MS_PER_DAY] as const);
  return addUp(
    period,
    timeMs.map((ms) => floorTo(ms + toMiddleMs, periodMs)),
    rainMm,
    Math.round(periodMs / stepMs),
  );
}

function checkAmounts(table: Table, column: Column, { period, timeMs, rainMm }: Totals, warn: Warn): void {
  const days = (timeMs[timeMs.length - 1] - timeMs[0]) / MS_PER_DAY;
  const beyond = rainMm.filter((mm) => mm > RECORD_MM[period]);
  let cause: string | undefined;
  if (days >= 5 && sum(rainMm) > WETTEST_MM_PER_DAY * Math.max(days, 20)) {
    cause = `adds up to ${Math.round(sum(rainMm))} mm in ${Math.round(days)} days. It may be in tenths, a rate or a running total.`;
  } else if (beyond.length > 0) {
    cause = `gives ${Math.round(beyond[0])} mm in one ${period}, more than was ever measured. It may be a mark for missing.`;
  }
  const remedy = `State the unit ${unitHint("rain")}, or the mark with ${settingHint("--missing", "missing")}.`;
  if (cause)
    warn(
      headingProblem(
        table,
        `"${column.heading}" ${cause}${beyond.length > 0 ? " Impossible totals are left out." : ""}`,
        remedy,
      ),
    );
  rainMm.forEach((mm, at) => (rainMm[at] = mm > RECORD_MM[period] ? NaN : mm));
}

function warnOfNegatives({ file, lines }: Table, values: Float64Array, warn: Warn): void {
  const negatives = new ProblemTally();
  values.forEach((value, row) => {
    if (!(value < 0)) return;
    const cause = `Rain of ${value} mm is impossible, and is taken as missing.`;
    negatives.add(() => ({ file, line: lines[row], cause, remedy: "Mend it, or leave the cell empty." }));
  });
  negatives.report(warn);
}

export function rainOf(table: Table, times: Times, stations: StationRows[], warn: Warn): RainSeries[] {
  const [column, values] = [columnFor(table, "rain"), readQuantity(table, "rain", warn)?.values];
  if (!column || !values) return [];
  warnOfNegatives(table, values, warn);
  const { period } = readLabel(table, column, "rain");
  const isCalledSum = /ac+um|cumul|event|total/i.test(labelOf(column));
  return stations.flatMap(({ station, statedName, location, rows: allRows }) => {
    const rows = uniqueRows(table, allRows, times, values, warn).filter((row) => values[row] >= 0);
    if (rows.length === 0) return [];
    const readings = {
      clockMs: pickRows(times.clockMs, rows),
      rainMm: pickRows(values, rows),
      stepMs: stepOf(times, rows),
    };
    const { rainMm, stepMs, remark } = stepTotals(readings, period, isCalledSum);
    const remedy = "If that is wrong, give the rain of each row's own step, under a heading such as rain_mm.";
    if (remark) warn(headingProblem(table, `"${column.heading}" ${remark}.`, remedy));
    const counted = rows.filter((_, at) => !Number.isNaN(rainMm[at]));
    const totals = totalsOf(
      times,
      counted,
      rainMm.filter((mm) => !Number.isNaN(mm)),
      stepMs ?? readings.stepMs,
      stepMs !== undefined,
    );
    checkAmounts(table, column, totals, warn);
    return {
      ...(station && { station }),
      ...(statedName && { statedName }),
      file: table.file,
      ...(location && { location }),
      ...totals,
    };
  });
}
