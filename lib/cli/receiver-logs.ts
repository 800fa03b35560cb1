// What the commands share for receivers' logs.
import { InvalidArgumentError, Option } from "commander";
import { settleWeek, type WeekHints } from "../formats/receiver/log-week.js";
import { summariseLog } from "../formats/receiver/read-log.js";
import type { Source } from "../formats/source.js";
import { daysBetween } from "../study/inventory/coverage.js";
import { mjdFromSetting } from "../study/settings/dates.js";
import { isoTimeMs } from "../time/parse.js";
import { tell } from "./messages.js";

export function logDateOption(): Option {
  return new Option("--log-date <date>", "the day on which an RTCM log starts, if it states none").argParser((text) => {
    if (/^\d{4}-\d\d-\d\d$/.test(text) && !Number.isNaN(isoTimeMs(text))) return text;
    throw new InvalidArgumentError("Give a date such as 2021-01-31.");
  });
}

/** The date that `readReceiverLog` needs for this log, if any. Where it had to be inferred, the user is told. */
export function nearMjdOfLog(log: Source, logDate?: string, orbitDays?: WeekHints["orbitDays"]): number | undefined {
  const givenMjd = logDate === undefined ? undefined : mjdFromSetting(logDate);
  const { isDated, firstSecond } = summariseLog(log);
  if (isDated) return givenMjd;
  const { mjd, notice } = settleWeek(log.name, daysBetween(firstSecond, firstSecond).fromMjd, { givenMjd, orbitDays });
  tell(notice);
  return mjd;
}
