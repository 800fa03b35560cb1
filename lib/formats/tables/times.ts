// The instant of each row of a table.
import { MS_PER_DAY, MS_PER_HOUR } from "../../time/calendar.js";
import { InputError, type Warn } from "../problem.js";
import { startsPeriod } from "./headings.js";
import { ProblemTally } from "../rows.js";
import { settingHint } from "./settings.js";
import { statedZone } from "./stated-zone.js";
import { columnFor, columnHint, headingProblem, labelOf, sample, type Column, type Table } from "./table.js";
import { clockPart, datePart, type Part } from "./time-columns.js";
import { offsetOrAbbreviationMs, parseTimeZone, type TimeZone } from "./time-zone.js";
import { plainWords } from "./words.js";

export const TIME_ZONE_HINT = settingHint("--time-zone, such as -05:00 or America/Guayaquil", "timeZone");

export interface Times {
  /** NaN for a row whose time cannot be read. */
  timeMs: Float64Array;
  /** As the table's own clock read. */
  clockMs: Float64Array;
  hasTimeOfDay: boolean;
  namesMonths: boolean;
  isZoneAssumed: boolean;
  /** Set where the heading says that each time is the start of its row's period. */
  startsPeriods: boolean;
}

interface Readings {
  clockMs: Float64Array;
  /** NaN where the row names no zone. */
  offsetsMs: Float64Array;
  namesMonths: boolean;
  columns: Column[];
}

const isWithinDay = (clockMs: number): boolean => Math.abs(clockMs % MS_PER_DAY) > 0;

function unknownZone(table: Table, quote: string): InputError {
  const cause = `The times are local ("${quote.slice(0, 80)}"), and that does not settle their time zone.`;
  return new InputError(headingProblem(table, cause, `Give it with ${TIME_ZONE_HINT}.`));
}

/** Words in a heading's brackets that are no pattern of a date may name a zone. */
function warnOfStrangeBrackets(table: Table, columns: Column[], warn: Warn): void {
  const isPattern = (word: string): boolean =>
    /^([ymdahst]+|iso|gps|unix|\d+h?|[ap]m|[ap]|min|seg|sec|since|(hour|day|second|minute|hora)s?|decimal|dia|mes|ano|doy)$/.test(
      word,
    );
  for (const { heading } of columns) {
    const words = plainWords(/[([](.*)[)\]]/.exec(heading)?.[1] ?? "");
    if (words === "" || words.split(" ").every(isPattern)) continue;
    const cause = `In "${heading}", "${words}" is not understood, and the times are taken to be UTC.`;
    warn(headingProblem(table, cause, `Give their zone with ${TIME_ZONE_HINT}.`));
  }
}

function zoneOf(table: Table, columns: Column[], warn: Warn): TimeZone | undefined {
  const mention = statedZone(table, columns);
  const zone = mention?.zone ?? parseTimeZone(table.settings.timeZone ?? "");
  if (!zone && mention) throw unknownZone(table, mention.quote);
  if (!zone) warnOfStrangeBrackets(table, columns, warn);
  return zone;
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

const HALF_OF_DAY = /^([ap])\.? ?(m\.?)?$/i;

/** AM and PM in a column of their own. */
function addHalvesOfDay(table: Table, readings: Readings): void {
  const column = columnFor(table, "meridiem");
  if (!column) return;
  readings.columns.push(column);
  column.cells.forEach((cell, row) => {
    const half = HALF_OF_DAY.exec(String(cell))?.[1].toLowerCase();
    const hour = Math.floor((((readings.clockMs[row] % MS_PER_DAY) + MS_PER_DAY) % MS_PER_DAY) / MS_PER_HOUR);
    if (half) readings.clockMs[row] += ((hour % 12) + (half === "p" || hour > 12 ? 12 : 0) - hour) * MS_PER_HOUR;
    else readings.clockMs[row] = NaN;
  });
}

/** A zone for each row, in a column of its own. One that is not understood falls to the setting. */
function addZones(table: Table, { clockMs, offsetsMs }: Readings): void {
  const column = columnFor(table, "timeZone");
  if (!column) return;
  const zones = new Map(
    [...new Set(column.cells)].map((cell) => [
      cell,
      parseTimeZone(
        String(cell)
          .replace(/^0$|^$/, "Z")
          .replace(/\.0$/, ""),
      ),
    ]),
  );
  column.cells.forEach((cell, row) => {
    const zone = cell === "" ? undefined : zones.get(cell);
    if (!Number.isNaN(offsetsMs[row]) || Number.isNaN(clockMs[row])) return;
    offsetsMs[row] = zone
      ? clockMs[row] - zone(clockMs[row], clockMs[row - 1] - offsetsMs[row - 1])
      : offsetOrAbbreviationMs(String(cell));
    if (
      cell !== "" &&
      Number.isNaN(offsetsMs[row]) &&
      !table.settings.timeZone &&
      /time|tz|hor|utc/i.test(column.heading)
    )
      throw unknownZone(table, String(cell));
  });
}

/** Twelve hours a day of readings are likelier a clock that has lost its PM. */
function refuseMorningsOnly(table: Table, clockMs: Float64Array): void {
  const hours = new Set<number>();
  for (const ms of clockMs) if (ms >= 0) hours.add(Math.floor((ms % MS_PER_DAY) / MS_PER_HOUR));
  if (hours.size < 12 || hours.has(0) || Math.max(...hours) > 12) return;
  const cause = "The hours run from 1 to 12 and no further, as on a 12-hour clock with no AM or PM.";
  throw new InputError(
    headingProblem(
      table,
      cause,
      `Use a 24-hour clock, or name the column of AM and PM with ${columnHint("meridiem")}.`,
    ),
  );
}

function readClocks(table: Table): Readings {
  const clockMs = new Float64Array(table.lines.length);
  const readings = { clockMs, offsetsMs: clockMs.slice().fill(NaN), namesMonths: false, columns: [] };
  const dates = datePart(table);
  addPart(readings, dates);
  const clock = clockMs.some(isWithinDay) ? undefined : clockPart(table, dates);
  if (clock) addPart(readings, clock);
  addHalvesOfDay(table, readings);
  addZones(table, readings);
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
  refuseMorningsOnly(table, clockMs);
  const holdsClocks = (column: Column): boolean =>
    column.role === "hour" || sample(column).some((text) => text.includes(":"));
  const hasTimeOfDay = clockMs.some(isWithinDay) || columns.some(holdsClocks);
  const lacksZone = (ms: number, row: number): boolean => Number.isNaN(offsetsMs[row]) && !Number.isNaN(ms);
  const needsZone = hasTimeOfDay && clockMs.some(lacksZone);
  const zone = needsZone ? zoneOf(table, columns, warn) : undefined;
  const timeMs = new Float64Array(clockMs.length);
  clockMs.forEach((ms, row) => {
    timeMs[row] = zone && lacksZone(ms, row) ? zone(ms, timeMs[row - 1]) : ms - (offsetsMs[row] || 0);
  });
  return {
    timeMs,
    clockMs,
    hasTimeOfDay,
    namesMonths,
    isZoneAssumed: needsZone && !zone,
    startsPeriods: columns.some((column) => startsPeriod(labelOf(column))),
  };
}
