// SuomiNet's yearly .plt files, which have no header.
import { ZERO_CELSIUS_K } from "../../atmosphere/humidity.js";
import type { DelaySeries } from "../../atmosphere/series.js";
import { mjdFromYearDay, MS_PER_DAY, MS_PER_MINUTE, unixMsFromMjd } from "../../time/calendar.js";
import { LineCursor } from "../line-cursor.js";
import { InputError, type Warn } from "../problem.js";
import type { Source } from "../source.js";
import { DelayRows, positive } from "./delay-rows.js";
import { cutLineGuard, numbersFrom, readRecords } from "./records.js";

//     day    PW error    ZTD  press     T    RH  (wind, its direction and rain may follow)
//   1.01042   4.2   0.1 2159.8  935.4  14.5  20.9
const FIRST_RECORD =
  /^(\xef\xbb\xbf|\ufeff)?\s*\d{1,3}\.\d{3,6}([ \t]+-?\d+\.\d+){2}[ \t]+(\d{4}|-9+)\.\d+([ \t]+-?\d+\.\d+){3}/;
const FILE_NAME = /(?:^|[^a-z\d])([a-z\d]{4})([a-z]{2,3})?_?((?:19|20)\d\d)(?!\d)[^/\\]*$/i;
/** The daily solution is dy or pp. */
const HOURLY_SOLUTION = /^(hr|nrt)$/i;
/** The file gives the formal error as PW, to 0.1 mm. */
const TYPICAL_DELAY_PER_WATER = 6.4;
const SMALLEST_ERROR_MM = 0.05;

export function isSuomiNet(head: string): boolean {
  return FIRST_RECORD.test(head);
}

function partsOfName(file: string): [station: string, year: number, isHourly: boolean] {
  const [, station, solution = "", year] = FILE_NAME.exec(file) ?? [];
  if (station) return [station.toUpperCase(), Number(year), HOURLY_SOLUTION.test(solution)];
  throw new InputError({
    file,
    cause: "A SuomiNet file gives its station and year only in its name, and this name does not.",
    remedy: "Rename it as SuomiNet does, such as SA46dy_2010.plt.",
  });
}

export function readSuomiNet(source: Source, warn: Warn): DelaySeries[] {
  const [station, year, isHourly] = partsOfName(source.name);
  const newYearMs = unixMsFromMjd(mjdFromYearDay(year, 1));
  const cursor = new LineCursor(source);
  const refuseCutLine = cutLineGuard(cursor);
  const rows = new DelayRows();
  readRecords(cursor, warn, "The file holds no delays.", () => {
    refuseCutLine();
    const numbers = numbersFrom(cursor);
    const [day, pwMm, errorMm, ztdMm, pressureHpa, celsius, humidityPercent] = numbers;
    if ((numbers.length !== 7 && numbers.length !== 10) || !(day >= 1 && day <= 367)) {
      throw cursor.error("Expected a day of the year and six or nine more numbers.");
    }
    rows.of(station).add(newYearMs + Math.round(((day - 1) * MS_PER_DAY) / MS_PER_MINUTE) * MS_PER_MINUTE, {
      ztdMm,
      ztdSigmaMm: errorMm >= 0 ? TYPICAL_DELAY_PER_WATER * Math.max(errorMm, SMALLEST_ERROR_MM) : NaN,
      publishedPwMm: pwMm === -9.9 ? NaN : pwMm,
      pressureHpa: positive(pressureHpa),
      temperatureK: celsius > -99 ? celsius + ZERO_CELSIUS_K : NaN,
      humidityPercent: humidityPercent >= 0 ? humidityPercent : NaN,
    });
    return true;
  });
  return rows.toSeries({ file: source.name, producer: "SuomiNet", latency: isHourly ? "hourly" : undefined });
}
