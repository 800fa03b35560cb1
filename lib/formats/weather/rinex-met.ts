// RINEX meteorological files, versions 2 to 4.
import { ZERO_CELSIUS_K } from "../../atmosphere/humidity.js";
import type { WeatherSeries } from "../../atmosphere/series.js";
import { nominalUnixMs } from "../../time/gps-time.js";
import { LineCursor, parseNumber } from "../line-cursor.js";
import { InputError, type Warn } from "../problem.js";
import { clockSecond } from "../rinex/epoch-time.js";
import type { Source } from "../source.js";
import { ascendingRows, pickRows, ProblemTally, withoutRepeats } from "../rows.js";
import { isMissingCode } from "./missing-codes.js";
import { readMetHeader } from "./rinex-met-header.js";
import { pressureMisfit } from "./station-pressure.js";

export { isRinexMet } from "./rinex-met-header.js";

//  04  4 19  0  0  0  992.6   23.9   59.7   50.0   40.0   30.0   20.0   15.0
//        10.0   27.7
const EPOCH = /^\s*(\d{4}|\d\d?)\s+(\d\d?)\s+(\d\d?)\s+(\d\d?)\s+(\d\d?)\s+(\d\d?(?:\.\d*)?)(?![\d.])/;
const FIELD_WIDTH = 7;
const [FIRST_LINE_FIELDS, LATER_LINE_FIELDS, LATER_LINE_INDENT] = [8, 10, 4];
/** Fortran prints asterisks for a number that does not fit. */
const NO_VALUE = /^\s*(\*+|nan)?$/i;

interface MetRecord {
  timeMs: number;
  values: number[];
}

/** Undefined unless each value ends where its field does. */
function fixedFields(text: string, count: number): number[] | undefined {
  const values: number[] = [];
  for (let from = 0; values.length < count; from += FIELD_WIDTH) {
    const field = text.slice(from, from + FIELD_WIDTH);
    const value = field.length === FIELD_WIDTH && !field.endsWith(" ") ? parseNumber(field) : NaN;
    if (Number.isNaN(value) && !NO_VALUE.test(field)) return undefined;
    values.push(value);
  }
  return values;
}

/** For writers that keep to no columns. Only a full line says which value is which. */
function looseFields(text: string, count: number): number[] | undefined {
  const values = text.trim().split(/\s+/).map(parseNumber);
  return values.length === count && !values.some(Number.isNaN) ? values : undefined;
}

function readFields(cursor: LineCursor, from: number, count: number): number[] | undefined {
  const text = cursor.raw(from);
  return fixedFields(text, count) ?? (cursor.isUnterminated ? undefined : looseFields(text, count));
}

function readFirstLine(cursor: LineCursor, epoch: RegExpExecArray, codeCount: number): MetRecord | undefined {
  const timeMs = nominalUnixMs(clockSecond(epoch.slice(1).map(Number)));
  const from = epoch[0].length;
  const values = readFields(cursor, from, Math.min(codeCount, FIRST_LINE_FIELDS));
  return values && !Number.isNaN(timeMs) ? { timeMs: Math.round(timeMs), values } : undefined;
}

function readBody(cursor: LineCursor, codeCount: number, warn: Warn): MetRecord[] {
  const records: MetRecord[] = [];
  const skipped = new ProblemTally();
  let open: MetRecord | undefined;
  while (cursor.next()) {
    const epoch = EPOCH.exec(cursor.raw());
    if (epoch) {
      open = readFirstLine(cursor, epoch, codeCount);
      if (open) records.push(open);
    } else if (open && open.values.length < codeCount) {
      const values = readFields(cursor, LATER_LINE_INDENT, Math.min(codeCount - open.values.length, LATER_LINE_FIELDS));
      if (values) open.values.push(...values);
      else open = undefined;
    } else open = undefined;
    if (open || cursor.text() === "") continue;
    const fault = cursor.isUnterminated ? "is cut short" : "is not a time followed by numbers";
    skipped.add(() => cursor.problem(`The record ${fault}, and is left out.`));
  }
  if (records.length === 0) {
    throw new InputError(skipped.first ?? cursor.problem("The file holds no weather records.", "Get a fresh copy."));
  }
  skipped.report(warn);
  return records;
}

export function readRinexMet(source: Source, warn: Warn): WeatherSeries {
  const cursor = new LineCursor(source);
  const { codes, ...place } = readMetHeader(cursor, warn);
  const records = readBody(cursor, codes.length, warn);
  const timeMs = records.map((record) => record.timeMs);
  const rows = withoutRepeats(ascendingRows(timeMs), timeMs);
  const column = (code: string): Float64Array => {
    const at = codes.indexOf(code);
    const values = Float64Array.from(rows, (row) => records[row].values[at] ?? NaN);
    return values.map((value) => (isMissingCode(value, code === "PR") ? NaN : value));
  };
  const series = {
    ...place,
    file: source.name,
    timeMs: pickRows(timeMs, rows),
    pressureHpa: column("PR"),
    temperatureK: column("TD").map((celsius) => celsius + ZERO_CELSIUS_K),
    humidityPercent: column("HR"),
  };
  const misfit = pressureMisfit(series);
  if (misfit) warn(misfit);
  return series;
}
