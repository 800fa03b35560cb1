// GAMIT's z-file: the weather and delays that a solution assumed, repeated for each satellite of an epoch.
import type { WeatherSeries } from "../../atmosphere/series.js";
import { LineCursor, parseNumber } from "../line-cursor.js";
import type { Warn } from "../problem.js";
import type { Source } from "../source.js";
import { ascendingRows, pickRows, withoutRepeats } from "../rows.js";
import { positive } from "./delay-rows.js";
import { cutLineGuard, readRecords, yearDayTimeMs } from "./records.js";

const TITLE = /\* *A priori atmospheric values for +(\w{4})/i;
// After the time: satellite, azimuth, elevation, P, T, vapour pressure, then the dry, wet and total zenith delay in m.
const PLACES = { pressure: 8, temperature: 9, dry: 11, total: 13 };
const TIME_COLUMNS = 19;

export interface ZFile extends WeatherSeries {
  station: string;
  zhdMm: Float64Array;
  /** No estimate: an o-file's adjustments are added to it. */
  aprioriZtdMm: Float64Array;
}

export function isZFile(head: string): boolean {
  return TITLE.test(head.slice(0, 200));
}

export function readZFile(source: Source, warn: Warn): ZFile {
  const cursor = new LineCursor(source);
  const station = cursor.next() && TITLE.exec(cursor.text())?.[1].toUpperCase();
  if (!station) throw cursor.error('Expected "* A priori atmospheric values for" and a site.', "Give a GAMIT z-file.");
  const refuseCutLine = cutLineGuard(cursor);
  const records: number[][] = [];
  const timeMs: number[] = [];
  let lastEpoch = "";
  readRecords(cursor, warn, "The z-file holds no epochs.", () => {
    if (cursor.startsWith("*") || cursor.raw(0, TIME_COLUMNS) === lastEpoch) return false;
    refuseCutLine();
    const numbers = cursor.words().map(parseNumber);
    if (!Object.values(PLACES).every((place) => numbers[place] >= 0))
      throw cursor.error("Expected weather and zenith delays.");
    timeMs.push(yearDayTimeMs(cursor, numbers));
    records.push(numbers);
    lastEpoch = cursor.raw(0, TIME_COLUMNS);
    return true;
  });
  const rows = withoutRepeats(ascendingRows(timeMs), timeMs);
  const column = (place: number, scale = 1): Float64Array =>
    Float64Array.from(rows, (row) => positive(records[row][place] * scale));
  return {
    station,
    file: source.name,
    isApriori: true,
    timeMs: pickRows(timeMs, rows),
    pressureHpa: column(PLACES.pressure),
    temperatureK: column(PLACES.temperature),
    humidityPercent: new Float64Array(rows.length).fill(NaN),
    zhdMm: column(PLACES.dry, 1000),
    aprioriZtdMm: column(PLACES.total, 1000),
  };
}
