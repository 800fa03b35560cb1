// Which days a file serves, from as little of it as will tell.
import { describeGridFile } from "../../formats/grids/grid-files.js";
import { navigationStartS } from "../../formats/navigation/read-navigation.js";
import { InputError } from "../../formats/problem.js";
import { readErp } from "../../formats/products/erp.js";
import { summariseProduct } from "../../formats/products/summary.js";
import { summariseLog } from "../../formats/receiver/read-log.js";
import type { ObservationHeader } from "../../formats/rinex/observations.js";
import { readObservationHeader } from "../../formats/rinex/read-observations.js";
import { stationName, statedNames } from "../../formats/rinex/station-name.js";
import type { Source } from "../../formats/source.js";
import { mjdFromGpsSecond, nominalUnixMs } from "../../time/gps-time.js";
import { type Head, longerHead } from "./head.js";
import type { Coverage, Days } from "./inventory.js";

export const ALWAYS: Days = { fromMjd: -Infinity, toMjd: Infinity };
/** A daily file may start just before midnight, or end on the next one. */
const SPILL_S = 300;
/** A header that promises more is not believed until the file has been read. */
const MAX_DECLARED_DAYS = 31;

function undated({ name }: Head): InputError {
  return new InputError({ file: name, cause: "The file has no dated record.", remedy: "Get a fresh copy." });
}

export function daysBetween(firstGpsSecond: number, lastGpsSecond: number): Days {
  const fromMjd = Math.floor(mjdFromGpsSecond(firstGpsSecond + SPILL_S));
  return { fromMjd, toMjd: Math.max(fromMjd, Math.floor(mjdFromGpsSecond(lastGpsSecond - SPILL_S))) };
}

function coverageOf(name: string, header: ObservationHeader, firstSecond: number, lastSecond?: number): Coverage {
  const { fromMjd, toMjd } = daysBetween(firstSecond, lastSecond ?? firstSecond);
  return {
    station: stationName(name, header),
    naming: {
      ...statedNames(name, header),
      receiverSerial: header.receiverSerial,
      startMs: nominalUnixMs(firstSecond),
      endMs: lastSecond && nominalUnixMs(lastSecond),
    },
    positionM: header.approximatePositionM,
    fromMjd,
    toMjd: toMjd - fromMjd > MAX_DECLARED_DAYS ? fromMjd : toMjd,
  };
}

export function observationCoverage(head: Head): Coverage {
  const start = readObservationHeader(head);
  const { header, firstSecond, lastSecond } =
    start.firstSecond === undefined ? readObservationHeader(longerHead(head)) : start;
  if (firstSecond === undefined) throw undated(head);
  return coverageOf(head.name, header, firstSecond, lastSecond);
}

export function logCoverage(head: Head): Coverage {
  const { header, firstSecond, lastSecond, isDated } = summariseLog(head.whole());
  return { ...coverageOf(head.name, header, firstSecond, lastSecond), isUndated: !isDated };
}

export function productDays({ text }: Head): Days {
  const summary = summariseProduct(text);
  return summary ? daysBetween(summary.fromGpsSecond, summary.toGpsSecond) : ALWAYS;
}

/** For a product that must have a date. When it has none, its reader is left to say why. */
export function datedProduct(read: (source: Source, warn: () => void) => unknown): (head: Head) => Days {
  return (head) => {
    let days = productDays(head);
    if (!Number.isFinite(days.fromMjd)) days = productDays(longerHead(head));
    if (Number.isFinite(days.fromMjd)) return days;
    read(head.whole(), () => undefined);
    throw undated(head);
  };
}

export function poleDays(head: Head): Days {
  const { mjd } = readErp(head.whole(), () => undefined);
  const sorted = mjd.toSorted();
  return { fromMjd: Math.floor(sorted[0]), toMjd: Math.floor(sorted[sorted.length - 1]) };
}

/** A grid for midnight also closes the day before. */
export function gridCoverage({ text, name }: Head): Coverage {
  const { model, fromMjd, toMjd } = describeGridFile(text, name) ?? { model: undefined, ...ALWAYS };
  return { model, fromMjd: Math.ceil(fromMjd) - 1, toMjd: Math.floor(toMjd) };
}

export function navigationDays(head: Head): Days {
  const startS = navigationStartS(head);
  if (startS === undefined) throw undated(head);
  return daysBetween(startS, startS);
}
