// COST-716 version 2, E-GVAP's exchange format: a header and its samples for each station in turn.
import type { DelaySeries } from "../../atmosphere/series.js";
import { RAD_PER_DEG } from "../../geodesy/constants.js";
import { mjdFromCivil, MS_PER_DAY, unixMsFromMjd } from "../../time/calendar.js";
import type { Latency } from "../../time/precedence.js";
import { LineCursor } from "../line-cursor.js";
import type { Warn } from "../problem.js";
import { secondOfDay } from "../rinex/epoch-time.js";
import type { Source } from "../source.js";
import { stationCode } from "../stations/stations.js";
import { DelayRows, positive, type DelayOrigin, type DelayRow } from "./delay-rows.js";
import { cutLineGuard, numbersFrom, plausiblePosition, readRecords } from "./records.js";
import { stated } from "./stated-setup.js";

//   h  m  s quality     ZTD  error    ZWD    IWV      P      T     RH  north   east  error  error     TEC
//   3  0  0 FFFFFFFF 2287.9    2.1   -9.9   -9.9   -9.9   -9.9   -9.9 999.99 999.99  -9.99  -9.99 -99.999
const SAMPLE = /^ *(\d\d?) +(\d\d?) +(\d\d?) +[\dA-F]{8}/i;
const FIELD_WIDTH = 7;
/** Separators, counts and slant delays. */
const OTHER_LINE = /^(-+|-?\d+|[A-Z]\d{3}\b.*)$/;
const DATE = /^(\d\d?)-([A-Z]{3})-(\d{4}) +(\d\d):(\d\d):(\d\d)/;
const MONTHS = "JAN FEB MAR APR MAY JUN JUL AUG SEP OCT NOV DEC".split(" ");

interface Block {
  station: string;
  rows: DelayRows;
  /** The time of the sample before, from which the next one's day follows. */
  lastMs: number;
}

/** A file may hold a station from several centres, or two stations of one code, and each is a series of its own. */
type Solutions = Map<string, { rows: DelayRows; origin: DelayOrigin }>;

function timeMsOf(text: string): number {
  const [, day, month, year, ...clock] = DATE.exec(text.trim().toUpperCase()) ?? [];
  const [hour, minute, second] = clock.map(Number);
  return (
    unixMsFromMjd(mjdFromCivil(Number(year), MONTHS.indexOf(month) + 1, Number(day))) +
    secondOfDay(hour, minute, second) * 1000
  );
}

/** From the name of the orbits, such as CODULT or IGSRAP. */
function latencyOf(processing: string): Latency | undefined {
  if (/\b\w{3}(ULT|PRE)\b/.test(processing)) return "ultra-rapid";
  return /\b\w{3}RAP\b/.test(processing) ? "rapid" : undefined;
}

export function isCost716(head: string): boolean {
  return /^.{0,3}COST-716 +V2/m.test(head);
}

function readHeader(cursor: LineCursor, solutions: Solutions): Block {
  const nextLine = (): string => {
    if (!cursor.next()) throw cursor.error("The file ends inside a station's header.");
    return cursor.text();
  };
  const station = stationCode(nextLine());
  nextLine();
  const [receiver, antenna] = [cursor.text(0, 20), cursor.text(25, 45)];
  nextLine();
  const [latDeg, lonDeg, heightM] = numbersFrom(cursor);
  const times = nextLine();
  const lastMs = timeMsOf(times);
  if (Number.isNaN(lastMs)) throw cursor.error("Expected the first sample's time, such as 01-FEB-2021 03:00:00.");
  const processing = nextLine();
  nextLine();
  nextLine();
  const origin = {
    file: cursor.name,
    producer: `COST-716 ${processing.split(/\s+/)[0]}`,
    latency: latencyOf(processing),
    issuedMs: timeMsOf(times.replace(DATE, "")),
  };
  const key = `${station} ${origin.producer} ${origin.latency} ${latDeg?.toFixed(3)} ${lonDeg?.toFixed(3)}`;
  const { rows } = solutions.get(key) ?? { rows: new DelayRows() };
  solutions.set(key, { rows, origin });
  rows.of(station).position ??= plausiblePosition({
    latRad: latDeg * RAD_PER_DEG,
    lonRad: lonDeg * RAD_PER_DEG,
    heightM,
  });
  rows.of(station).setup.push(...stated("receiver", receiver, lastMs), ...stated("antenna", antenna, lastMs));
  return { station, rows, lastMs };
}

function readValues(cursor: LineCursor, from: number): DelayRow {
  const field = (place: number): number => cursor.number(from + place * FIELD_WIDTH, from + (place + 1) * FIELD_WIDTH);
  const gradient = (place: number): number => (Math.abs(field(place)) < 999 ? field(place) : NaN);
  return {
    ztdMm: field(0),
    ztdSigmaMm: positive(field(1)),
    publishedPwMm: positive(field(3)),
    pressureHpa: positive(field(4)),
    temperatureK: positive(field(5)),
    humidityPercent: positive(field(6)),
    northMm: gradient(7),
    eastMm: gradient(8),
    northSigmaMm: positive(field(9)),
    eastSigmaMm: positive(field(10)),
  };
}

function sampleTimeMs(cursor: LineCursor, [, hour, minute, second]: string[], lastMs: number): number {
  const clockMs = secondOfDay(Number(hour), Number(minute), Number(second)) * 1000;
  if (Number.isNaN(clockMs)) throw cursor.error("The sample's time of day does not exist.");
  const timeMs = Math.floor(lastMs / MS_PER_DAY) * MS_PER_DAY + clockMs;
  return timeMs < lastMs - MS_PER_DAY / 2 ? timeMs + MS_PER_DAY : timeMs;
}

export function readCost716(source: Source, warn: Warn): DelaySeries[] {
  const cursor = new LineCursor(source);
  const refuseCutLine = cutLineGuard(cursor);
  const solutions: Solutions = new Map();
  let block: Block | undefined;
  readRecords(cursor, warn, "The file holds no delays.", () => {
    if (cursor.startsWith("COST-716")) {
      // A damaged header must not leave its samples to the station before.
      block = undefined;
      block = readHeader(cursor, solutions);
      return false;
    }
    const sample = SAMPLE.exec(cursor.raw());
    if (!sample && /^-{20}/.test(cursor.text())) block = undefined;
    if (!sample && (!block || OTHER_LINE.test(cursor.text()))) return false;
    if (!sample || !block) throw cursor.error("Expected a sample after a station's header.");
    refuseCutLine();
    block.lastMs = sampleTimeMs(cursor, sample, block.lastMs);
    block.rows.of(block.station).add(block.lastMs, readValues(cursor, sample[0].length));
    return true;
  });
  return [...solutions.values()].flatMap(({ rows, origin }) => rows.toSeries(origin));
}
