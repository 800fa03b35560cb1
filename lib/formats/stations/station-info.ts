// GAMIT's station.info. Its *SITE line names the columns, which vary in choice and order.
import { Buffer } from "buffer";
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
/** Their values start right under the title, while numbers end under it. */
const NAME_TITLES = ["HTCOD", "RECEIVER TYPE", "ANTENNA TYPE"];

interface Column {
  title: string;
  index: number;
}
type Field = (title: string) => string;

/** The zeros that it ignores are those of UTF-16. */
export function isStationInfo(head: string): boolean {
  return /^.{0,3}\*SITE.*Session.{1,2}Start/im.test(head.replaceAll("\0", ""));
}

function readColumns(line: string): Column[] {
  return Array.from(line.matchAll(/\S+( \S+)*/g), ({ 0: title, index }) => ({ title: title.toUpperCase(), index }));
}

/**
 * Each word goes, whole, to the title that most of it stands under. A name that starts off its title shows how far the
 * rest of a line that was edited by hand has slipped.
 */
function readFields(line: string, columns: Column[]): Map<string, string> {
  const words = Array.from(line.matchAll(/\S+/g), ({ 0: word, index }) => ({ from: index, to: index + word.length }));
  let slip = 0;
  const fields = columns.map(({ title, index }, at): [string, string] => {
    const end = (columns[at + 1]?.index ?? index + LAST_COLUMN_WIDTH) - 1;
    const isWithin = ({ from, to }: (typeof words)[number]): boolean => (from + to) / 2 <= end + slip;
    if (NAME_TITLES.includes(title) && words.length > 0 && isWithin(words[0])) slip = words[0].from - index;
    const own = words.splice(0, words.filter(isWithin).length);
    return [title, own.length > 0 ? line.slice(own[0].from, own[own.length - 1].to) : ""];
  });
  return new Map(fields);
}

/** Editors line up the columns by characters, not by bytes, and with a tab stop every eight. */
function asShown(cursor: LineCursor): string {
  const pieces = cursor.bytes.toString("utf8", cursor.start, cursor.end).replaceAll("\u00a0", " ").split("\t");
  return pieces.reduce((line, piece) => line + " ".repeat(8 - (line.length % 8)) + piece);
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
  if (radome && !/^\w{4}$/.test(radome))
    throw cursor.error(`Expected four letters under Dome, found "${radome}".`, ALIGN_REMEDY);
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
  let columns: Column[] | undefined;
  const warnOfCode = (code: string): void => {
    const cause = `Heights with the code ${code} are not measured to the antenna's reference point, so the RINEX header's are used.`;
    if (!warnedCodes.has(code)) warn(cursor.problem(cause, "Convert them to DHARP."));
    warnedCodes.add(code);
  };
  while (cursor.next()) {
    const line = asShown(cursor);
    if (isStationInfo(line)) columns = readColumns(line);
    // Anything in the first column makes a comment.
    if (!columns || !/^\s+\w/.test(line)) continue;
    const fields = readFields(line, columns);
    const field: Field = (title) => fields.get(title) ?? "";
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
