// GAMIT's station.info. Its *SITE line names the columns, which vary in choice and order.
import { civilFromMjd, mjdFromYearDay, SECONDS_PER_DAY } from "../../time/calendar.js";
import { LineCursor, parseNumber } from "../line-cursor.js";
import type { Warn } from "../problem.js";
import { damagedRecordSkipper } from "../skip-damaged.js";
import type { Source } from "../source.js";
import { decodeText } from "../text/decode-text.js";
import {
  type Equipment,
  type EquipmentPeriod,
  knownText,
  type Site,
  type StationFile,
  stationCode,
} from "./stations.js";

const OPEN_YEAR = 9999;
/** Direct heights to the antenna's reference point, which is the base of its preamplifier. */
const REFERENCE_POINT_CODES = ["DHARP", "DHPAB"];
const ALIGN_REMEDY = "Mend the line, and keep its values under their titles.";
const LAST_COLUMN_WIDTH = 21;

type Columns = Map<string, [from: number, to: number]>;
type Field = (title: string) => string;

/** The zeros that it ignores are those of UTF-16. */
export function isStationInfo(head: string): boolean {
  return /^.{0,3}\*SITE.*Session.{1,2}Start/im.test(head.replaceAll("\0", ""));
}

function readColumns(line: string): Columns {
  const titles = [...line.matchAll(/\S+( \S+)*/g)];
  // One column early, since typed values and minus signs stray into the gap before their title.
  const starts = titles.map(({ index }) => Math.max(0, index - 1));
  return new Map(
    titles.map(([title], column) => [
      title.toUpperCase(),
      [starts[column], starts[column + 1] ?? starts[column] + LAST_COLUMN_WIDTH],
    ]),
  );
}

function readTime(cursor: LineCursor, text: string): number {
  const [year, day, hour, minute, second] =
    /^(\d{4}) +(\d+) +(\d+) +(\d+) +(\d+)$/.exec(text)?.slice(1).map(Number) ?? [];
  if (year === OPEN_YEAR) return Infinity;
  const mjd = mjdFromYearDay(year, day);
  if (Number.isNaN(mjd) || civilFromMjd(mjd).year !== year || hour > 24 || minute > 59 || second > 60) {
    throw cursor.error(
      `Expected year, day of year, hour, minute and second, found ${JSON.stringify(text)}.`,
      ALIGN_REMEDY,
    );
  }
  return mjd + (3600 * hour + 60 * minute + second) / SECONDS_PER_DAY;
}

function readEccentricity(
  cursor: LineCursor,
  field: Field,
  warnOfCode: (code: string) => void,
): Equipment["eccentricityEnuM"] {
  if (!knownText(field("ANT HT"))) return undefined;
  const [eastM, northM, upM] = ["ANT E", "ANT N", "ANT HT"].map((title) => parseNumber(knownText(field(title)) ?? "0"));
  if (Number.isNaN(eastM + northM + upM))
    throw cursor.error("Expected metres under Ant Ht, Ant N and Ant E.", ALIGN_REMEDY);
  const code = knownText(field("HTCOD").toUpperCase());
  if (code === undefined || REFERENCE_POINT_CODES.includes(code)) return [eastM, northM, upM];
  warnOfCode(code);
  return undefined;
}

function readEntry(cursor: LineCursor, field: Field, warnOfCode: (code: string) => void): EquipmentPeriod {
  const antenna = field("ANTENNA TYPE").toUpperCase();
  const radome = knownText(field("DOME").toUpperCase());
  return {
    station: stationCode(field("*SITE")),
    fromMjd: readTime(cursor, field("SESSION START")),
    toMjd: field("SESSION STOP") === "" ? Infinity : readTime(cursor, field("SESSION STOP")),
    receiverType: knownText(field("RECEIVER TYPE")),
    antennaType: knownText(antenna.slice(0, 15).trim()),
    radome: radome === "UNKN" ? undefined : radome,
    eccentricityEnuM: readEccentricity(cursor, field, warnOfCode),
  };
}

export function readStationInfo(source: Source, warn: Warn): StationFile {
  const cursor = new LineCursor({ name: source.name, bytes: Buffer.from(decodeText(source.bytes)) });
  const skip = damagedRecordSkipper(warn);
  const sites = new Map<string, Site>();
  const equipment: EquipmentPeriod[] = [];
  const warnedCodes = new Set<string>();
  let columns: Columns | undefined;
  let line = "";
  const field: Field = (title) => line.slice(...(columns?.get(title) ?? [0, 0])).trim();
  const warnOfCode = (code: string): void => {
    const cause = `Heights with the code ${code} are not measured to the antenna's reference point, so the RINEX header's are used.`;
    if (!warnedCodes.has(code)) warn(cursor.problem(cause, "Convert them to DHARP."));
    warnedCodes.add(code);
  };
  while (cursor.next()) {
    // Editors line up the columns by characters, not by bytes.
    line = cursor.bytes.toString("utf8", cursor.start, cursor.end).replaceAll("\u00a0", " ");
    if (isStationInfo(line)) columns = readColumns(line);
    // Anything in the first column makes a comment.
    if (!columns || !/^\s+\w/.test(line)) continue;
    try {
      const entry = readEntry(cursor, field, warnOfCode);
      if (!(entry.fromMjd < entry.toMjd)) continue;
      equipment.push(entry);
      sites.set(entry.station, { station: entry.station, description: field("STATION NAME") });
    } catch (error) {
      skip(error);
    }
  }
  if (!columns)
    throw cursor.error("No *SITE line names the columns.", "Give a station.info in the format of GAMIT 10.");
  return { file: source.name, sites: [...sites.values()], equipment };
}
