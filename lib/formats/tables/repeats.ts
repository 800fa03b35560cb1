// Rows that share a time. Many of them mean that the table was misread, so the likely cause is named.
import { isoTime, MS_PER_DAY, MS_PER_HOUR } from "../../time/calendar.js";
import type { Warn } from "../problem.js";
import { passedOver } from "./passed-over.js";
import { columnHint, type Table } from "./table.js";
import { TIME_ZONE_HINT, type Times } from "./times.js";

/** A row that is left out, and the row of the same time that is kept. */
type Pair = [left: number, kept: number];

const FEW_CLASHES = 12;

/** A column that is not read, and differs between the rows of each pair among the first. */
function tellingHeading(table: Table, clashes: Pair[]): string | undefined {
  const rows = new Map(table.sheet.top.map(({ line, cells }) => [line, cells]));
  const pairs = clashes
    .slice(0, 1000)
    .map((pair) => pair.map((row) => rows.get(table.lines[row])))
    .filter((pair) => pair.every(Boolean));
  const unread = passedOver(table).filter(({ cells }) => new Set(cells).size <= Math.max(2, cells.length / 2));
  return unread.find(({ index }) => pairs.length > 0 && pairs.every(([a, b]) => a?.[index] !== b?.[index]))?.heading;
}

function likelyCause(table: Table, { clockMs, hasTimeOfDay }: Times, clashes: Pair[]): [cause: string, remedy: string] {
  const hourOf = (ms: number): number => (((ms % MS_PER_DAY) + MS_PER_DAY) % MS_PER_DAY) / MS_PER_HOUR;
  if (hasTimeOfDay && clashes.length > FEW_CLASHES && !clockMs.some((ms) => hourOf(ms) >= 13)) {
    return [
      "No hour is past 12, so this is probably a 12-hour clock.",
      `Add AM and PM, or name their column with ${columnHint("meridiem")}.`,
    ];
  }
  const heading = tellingHeading(table, clashes);
  if (heading !== undefined) {
    return [
      `The rows differ under "${heading}", which is not read.`,
      `If it holds stations or a part of the time, name it with ${columnHint("station")} or the like.`,
    ];
  }
  if (!hasTimeOfDay) return ["The dates have no time of day.", `Name the column of hours with ${columnHint("hour")}.`];
  if (clashes.every(([row]) => hourOf(clockMs[row]) < 3) && clashes.length <= FEW_CLASHES) {
    return ["This may be the hour that repeats when summer time ends.", `If so, give ${TIME_ZONE_HINT}.`];
  }
  return clashes.length > FEW_CLASHES
    ? [
        "The table probably holds several stations, or its times lack their minutes.",
        `Add the column that tells the rows apart, or name it with ${columnHint("station")}.`,
      ]
    : ["It was probably typed or corrected twice.", "Remove the wrong row."];
}

/** Of ascending rows that share a time, the first with a value stays. The others are counted in a warning. */
export function uniqueRows(table: Table, rows: number[], times: Times, values: Float64Array, warn: Warn): number[] {
  const { timeMs } = times;
  if (rows.every((row, at) => at === 0 || timeMs[row] !== timeMs[rows[at - 1]])) return rows;
  const kept: number[] = [];
  const [clashes, copies]: Pair[][] = [[], []];
  for (const row of rows) {
    const last = kept.at(-1);
    if (last === undefined || timeMs[last] !== timeMs[row]) kept.push(row);
    else if (Number.isNaN(values[last])) kept[kept.length - 1] = row;
    else if (!Number.isNaN(values[row])) (values[last] === values[row] ? copies : clashes).push([row, last]);
  }
  const pairs = [...clashes, ...copies];
  if (pairs.length === 0) return kept;
  const [[row, first]] = pairs;
  const [why, remedy] =
    clashes.length > 0
      ? likelyCause(table, times, clashes)
      : ["The values agree, as where two exports overlap.", "Nothing is lost; remove the copies to end this warning."];
  const cause =
    `${pairs.length} of ${rows.length} rows ${pairs.length > 1 ? "repeat a time and are" : "repeats a time and is"} left out: ` +
    `${isoTime(timeMs[row])} is already in line ${table.lines[first]}. ${why}`;
  warn({ file: table.file, line: table.lines[row], cause, remedy });
  return kept;
}
