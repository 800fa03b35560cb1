// What fell in each row's own step, from a column that may hold a rate, a running total or the last day's rain.
import { MS_PER_DAY, MS_PER_HOUR } from "../../time/calendar.js";
import { MEAN_MONTH_MS, type RainPeriod } from "./periods.js";

export interface Readings {
  /** As the table's own clock read, ascending. */
  clockMs: Float64Array;
  rainMm: Float64Array;
  /** The usual time between rows. */
  stepMs: number;
}

/** NaN for a row that gives no total. With `stepMs`, the totals are of that longer time. */
export interface Steps {
  rainMm: Float64Array;
  stepMs?: number;
  /** How the column was read, where the user should check it. */
  remark?: string;
}

const FEWEST_WET_STEPS = 6;
const timeOfDayMs = (clockMs: number): number => ((clockMs % MS_PER_DAY) + MS_PER_DAY) % MS_PER_DAY;

function daysInMonth(clockMs: number): number {
  const date = new Date(clockMs);
  return new Date(Date.UTC(date.getUTCFullYear(), date.getUTCMonth() + 1, 0)).getUTCDate();
}

function fromRate({ clockMs, rainMm, stepMs }: Readings, perMs: number): Steps {
  const lengthMs = (row: number): number =>
    stepMs === MEAN_MONTH_MS && perMs !== stepMs ? daysInMonth(clockMs[row]) * MS_PER_DAY : stepMs;
  return { rainMm: rainMm.map((rate, row) => (rate * lengthMs(row)) / perMs) };
}

/** Windows overlap, so only those are kept that follow one another, ending at midnight if any does. */
function fromWindows({ clockMs, rainMm }: Readings, windowMs: number): Steps {
  const phaseMs = clockMs.some((ms) => ms % windowMs === 0) ? 0 : clockMs[0];
  return { rainMm: rainMm.map((mm, row) => ((clockMs[row] - phaseMs) % windowMs === 0 ? mm : NaN)), stepMs: windowMs };
}

/** How the column moves after each reading that is not zero. A weighing gauge's slight losses are no falls. */
function movesOf({ clockMs, rainMm }: Readings): { rises: number; holds: number; falls: number[]; slips: number } {
  const moves = { rises: 0, holds: 0, falls: [] as number[], slips: 0 };
  rainMm.forEach((mm, row) => {
    const beforeMm = rainMm[row - 1];
    if (!(beforeMm > 0)) return;
    if (mm > beforeMm) moves.rises++;
    else if (mm === beforeMm) moves.holds++;
    else if (mm > 0.95 * beforeMm) moves.slips++;
    else moves.falls.push(clockMs[row]);
  });
  return moves;
}

/** `restartMs` is the time of day of the first reading after a restart, if that is always the same. */
function fromRunningTotal({ clockMs, rainMm }: Readings, restartMs?: number): Float64Array {
  let highestMm = rainMm[0];
  return rainMm.map((mm, row) => {
    if (row === 0) return mm === 0 ? 0 : NaN;
    const hasRestarted = timeOfDayMs(clockMs[row]) === restartMs || mm <= 0.95 * highestMm;
    const fallenMm = hasRestarted ? mm : Math.max(0, mm - highestMm);
    highestMm = hasRestarted ? mm : Math.max(mm, highestMm);
    return fallenMm;
  });
}

/** "Accumulated" is also said of each step's own total, so the values decide. Rain that is not summed falls as often as it rises. */
function asRunningTotal(readings: Readings, isSaidToRun: boolean): Steps | undefined {
  const { rises, holds, falls, slips } = movesOf(readings);
  const wetSteps = rises + holds + falls.length + slips;
  const restarts = new Set(falls.map(timeOfDayMs));
  const isDaily = readings.stepMs < MS_PER_DAY && restarts.size === 1;
  const isSteady = isSaidToRun
    ? falls.length <= wetSteps / 5 || (isDaily && holds > falls.length)
    : falls.length <= wetSteps / 8 && rises > 0 && holds > rises;
  if (wetSteps < FEWEST_WET_STEPS || !isSteady || (!isSaidToRun && rises + falls.length === 0)) return undefined;
  const hours = (readings.stepMs * wetSteps) / (falls.length + 1) / MS_PER_HOUR;
  // Steady drizzle also holds its value, but not for hours on end.
  if (!isSaidToRun && hours < 6) return undefined;
  const restartsDaily = isDaily && falls.some((ms, at) => ms - falls[at - 1] < 3.5 * MS_PER_DAY);
  return {
    rainMm: fromRunningTotal(readings, restartsDaily ? [...restarts][0] : undefined),
    remark: `${falls.length > 0 ? "seldom" : "never"} falls, so it is taken for a running total, and its rises are the rain`,
  };
}

export function stepTotals(readings: Readings, period: RainPeriod | undefined, isCalledSum: boolean): Steps {
  const { rainMm, stepMs } = readings;
  const ratio = period ? period.ms / stepMs : 1;
  if (period?.kind === "rate") return fromRate(readings, period.ms);
  if (ratio < 0.75)
    return {
      rainMm,
      remark: "names a shorter period than the time between the rows, so some rain is probably lacking",
    };
  if (ratio < 1.5 || !period) return (period ? undefined : asRunningTotal(readings, isCalledSum)) ?? { rainMm };
  if (period.kind === "calendar") {
    const running = asRunningTotal(readings, true);
    if (running || rainMm.every((mm) => mm === 0)) return running ?? { rainMm };
    if (period.ms > MS_PER_HOUR)
      return {
        rainMm,
        remark: "names a longer period than the time between the rows, but is no running total; it is added up",
      };
  }
  return fromWindows(readings, period.ms);
}
