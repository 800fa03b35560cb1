// The instant of each row of a table.
import { MS_PER_DAY } from "../../time/calendar.js";
import { InputError, type Warn } from "../problem.js";
import { headingProblem } from "./columns.js";
import { statedTimeZone } from "./preamble.js";
import { ProblemTally } from "../rows.js";
import { settingHint } from "./settings.js";
import type { Column, Table } from "./table.js";
import { clockPart, datePart, sample, type Part } from "./time-columns.js";
import { parseTimeZone, timeZoneIn, type TimeZone } from "./time-zone.js";

export const TIME_ZONE_HINT = settingHint("--time-zone, such as -05:00 or America/Guayaquil", "timeZone");

export interface Times {
  /** NaN for a row whose time cannot be read. */
  timeMs: Float64Array;
  /** As the table's own clock read. */
  clockMs: Float64Array;
  hasTimeOfDay: boolean;
  namesMonths: boolean;
  isZoneAssumed: boolean;
}

interface Readings {
  clockMs: Float64Array;
  /** NaN where the row names no zone. */
  offsetsMs: Float64Array;
  namesMonths: boolean;
  columns: Column[];
}

const isWithinDay = (clockMs: number): boolean => Math.abs(clockMs % MS_PER_DAY) > 0;

function zoneOf(table: Table, columns: Column[]): TimeZone | undefined {
  const label = columns.flatMap(({ heading, notes }) => [heading, ...notes]).join(" ");
  const zone = timeZoneIn(label) ?? statedTimeZone(table) ?? parseTimeZone(table.settings.timeZone ?? "");
  if (zone || !/local|(?<![a-z])(lt|lst)(?![a-z])/i.test(label)) return zone;
  const cause = "The times are local, and the table does not say in which time zone.";
  throw new InputError(headingProblem(table, cause, `Give it with ${TIME_ZONE_HINT}.`));
}

function addPart(readings: Readings, part: Part): void {
  const { clockMs, offsetsMs } = readings;
  for (let row = 0; row < clockMs.length; row++) {
    const stamp = part.read(row);
    clockMs[row] += Number.isNaN(stamp.offsetMs) ? NaN : stamp.clockMs;
    offsetsMs[row] = stamp.offsetMs ?? offsetsMs[row];
    readings.namesMonths ||= (stamp.isCoarse ?? false) && !Number.isNaN(stamp.clockMs);
  }
  readings.columns.push(...part.columns);
}

function readClocks(table: Table): Readings {
  const clockMs = new Float64Array(table.lines.length);
  const readings = { clockMs, offsetsMs: clockMs.slice().fill(NaN), namesMonths: false, columns: [] };
  const dates = datePart(table);
  addPart(readings, dates);
  const clock = clockMs.some(isWithinDay) ? undefined : clockPart(table, dates);
  if (clock) addPart(readings, clock);
  return readings;
}

function reportUnreadable({ file, lines }: Table, { clockMs, columns }: Readings, warn: Warn): void {
  const unreadable = new ProblemTally();
  clockMs.forEach((ms, row) => {
    if (!Number.isNaN(ms)) return;
    unreadable.add(() => ({
      file,
      line: lines[row],
      cause: `"${columns.map(({ cells }) => cells[row]).join(" ")}" is not a date or time, so its row cannot be used.`,
      remedy: "Write it as 2011-01-31 or 2011-01-31 12:00, or remove the row.",
    }));
  });
  unreadable.settle(clockMs.length - unreadable.count, warn);
}

/** A zone applies only to times of day: a plain date is that day wherever it is. */
export function readTimes(table: Table, warn: Warn): Times {
  const readings = readClocks(table);
  reportUnreadable(table, readings, warn);
  const { clockMs, offsetsMs, namesMonths, columns } = readings;
  const holdsClocks = (column: Column): boolean =>
    column.role === "hour" || sample(column).some((text) => text.includes(":"));
  const hasTimeOfDay = clockMs.some(isWithinDay) || columns.some(holdsClocks);
  const lacksZone = (ms: number, row: number): boolean => Number.isNaN(offsetsMs[row]) && !Number.isNaN(ms);
  const needsZone = hasTimeOfDay && clockMs.some(lacksZone);
  const zone = needsZone ? zoneOf(table, columns) : undefined;
  const timeMs = new Float64Array(clockMs.length);
  clockMs.forEach((ms, row) => {
    timeMs[row] = zone && lacksZone(ms, row) ? zone(ms, timeMs[row - 1]) : ms - (offsetsMs[row] || 0);
  });
  return { timeMs, clockMs, hasTimeOfDay, namesMonths, isZoneAssumed: needsZone && !zone };
}
