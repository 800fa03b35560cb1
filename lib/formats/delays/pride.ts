// The ztd_<yyyyddd>_<site> files of PRIDE PPP-AR.
import type { DelaySeries } from "../../atmosphere/series.js";
import { mjdFromCivil, unixMsFromMjd } from "../../time/calendar.js";
import { LineCursor } from "../line-cursor.js";
import type { Warn } from "../problem.js";
import { secondOfDay } from "../rinex/epoch-time.js";
import type { Source } from "../source.js";
import { DelayRows, positive } from "./delay-rows.js";
import { cutLineGuard, numbersFrom, readRecords } from "./records.js";

// * Year   Mon   Day  Hour   Min       Sec        ZDD     ZWDini     ZWDcor
//   2011     1    20     0     5  0.000000   1.650000   0.100000   0.012300
const TITLES = /^\* *Year +Mon +Day +Hour +Min +Sec +ZDD +ZWDini +ZWDcor/im;
const STATION = /^ *(\S+) +STATION *$/;
const FIELD_COUNT = 9;

export function isPrideZtd(head: string): boolean {
  return TITLES.test(head);
}

/** The total delay is the dry one, the initial wet one and its correction. The file gives no formal error. */
export function readPrideZtd(source: Source, warn: Warn): DelaySeries[] {
  const cursor = new LineCursor(source);
  const refuseCutLine = cutLineGuard(cursor);
  const rows = new DelayRows();
  let station: string | undefined;
  let isBody = false;
  readRecords(cursor, warn, "The file holds no delays.", () => {
    // Days that were joined into one file each bring their header.
    const named = STATION.exec(cursor.raw())?.[1];
    if (named) [station, isBody] = [named.toUpperCase(), false];
    isBody ||= TITLES.test(cursor.raw());
    if (!isBody || cursor.startsWith("*")) return false;
    if (!station) throw cursor.error("No STATION line of the header names the station.");
    refuseCutLine();
    const numbers = numbersFrom(cursor);
    const [year, month, day, hour, minute, second, dryM, wetM, correctionM] = numbers;
    const timeMs = unixMsFromMjd(mjdFromCivil(year, month, day)) + 1000 * Math.round(secondOfDay(hour, minute, second));
    if (numbers.length !== FIELD_COUNT || Number.isNaN(timeMs))
      throw cursor.error("Expected a date, a time and three delays.");
    rows.of(station).add(timeMs, { ztdMm: 1000 * (dryM + wetM + correctionM), zhdMm: positive(1000 * dryM) });
    return true;
  });
  return rows.toSeries({ file: source.name, producer: "PRIDE PPP-AR" });
}
