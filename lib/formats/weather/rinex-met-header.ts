import type { WeatherSeries } from "../../atmosphere/series.js";
import { geodeticFromCartesian, type Geodetic } from "../../geodesy/ellipsoid.js";
import { refuseWebPage } from "../compression/packing.js";
import { parseNumber, type LineCursor } from "../line-cursor.js";
import { InputError, type Warn } from "../problem.js";
import { headerRecord, LABEL_COLUMN, recordText, type HeaderRecord } from "../rinex/header-records.js";
import { headText } from "../text/as-saved.js";
import { isLongName, nameInStandardFileName, shortName } from "../stations/names.js";

type Sensor = Pick<WeatherSeries, "location" | "sensorHeight">;

export interface MetHeader extends Sensor {
  station?: string;
  statedName?: string;
  /** The observables in the order of their columns, such as PR, TD, HR. */
  codes: string[];
}

/** Left in by writers that do not know the height; the second comes from the standard's own example. */
const PLACEHOLDER_HEIGHTS_M = [0, 1234.5678];
const [LOWEST_M, HIGHEST_M] = [-500, 9000];
const HEIGHT_TOLERANCE_M = 10;
const MEND = "Mend that line of the header.";

const isOnLand = (heightM: number): boolean => heightM > LOWEST_M && heightM < HIGHEST_M;

export function isRinexMet(head: string): boolean {
  return /^(\xef\xbb\xbf)?\s*\d(\.\d*)? +M.*RINEX VERS/i.test(head);
}

function readRecords(cursor: LineCursor): HeaderRecord[] {
  if (!isRinexMet(headText(cursor.bytes))) {
    refuseWebPage(cursor);
    const cause = "This is not a RINEX meteorological file.";
    throw new InputError({ file: cursor.name, line: 1, cause, remedy: "Check its RINEX VERSION / TYPE line." });
  }
  const records: HeaderRecord[] = [];
  while (cursor.next()) {
    const record = headerRecord(cursor);
    if (record.label === "END OF HEADER") return records;
    records.push(record);
  }
  throw cursor.error("The file ends with no END OF HEADER line.", "Get a fresh copy.");
}

function readCodes(records: HeaderRecord[], file: string): string[] {
  const lists = records.filter(({ label }) => label === "# / TYPES OF OBSERV");
  const [count, ...codes] = lists.flatMap(({ content }) => content.toUpperCase().match(/\S+/g) ?? []);
  const refuse = (cause: string, remedy = MEND): InputError =>
    new InputError({ file, line: lists[0]?.lineNumber, cause, remedy });
  if (lists.length === 0) throw refuse("The header has no # / TYPES OF OBSERV line.", "Add it.");
  if (!(codes.length >= Number(count)))
    throw refuse(`The header counts ${count} observables and names ${codes.length}.`);
  if (!codes.includes("PR") && !codes.includes("TD")) {
    throw refuse("The file holds neither pressure (PR) nor temperature (TD).", "Use another source of weather.");
  }
  return codes;
}

//  4331297.3132   567555.6194  4633133.7525      956.3450 PR SENSOR POS XYZ/H
function sensorNumbers({ line }: HeaderRecord): { place?: Geodetic; heightM: number } {
  const words = line.trim().split(/\s+/).slice(0, 4).map(parseNumber);
  const columns = [0, 14, 28, 42].map((from) => parseNumber(line.slice(from, from + 14)));
  const [xM, yM, zM, heightM] = words.some(Number.isNaN) ? columns : words;
  const place = geodeticFromCartesian([xM, yM, zM]);
  return { place: isOnLand(place.heightM) ? place : undefined, heightM };
}

function readBarometer(records: HeaderRecord[], file: string, warn: Warn): Sensor {
  const record = records.find(({ line }) => /\bPR\s*SENSOR POS/i.test(line));
  if (!record) return {};
  const { place, heightM: writtenM } = sensorNumbers(record);
  const complain = (cause: string): void => warn({ file, line: record.lineNumber, cause, remedy: MEND });
  const isGiven = !Number.isNaN(writtenM) && !PLACEHOLDER_HEIGHTS_M.includes(writtenM);
  const heightM = isGiven && isOnLand(writtenM) ? writtenM : place?.heightM;
  if (isGiven && heightM !== writtenM) {
    complain(`The barometer's height of ${writtenM} m is impossible, and is ignored.`);
  } else if (isGiven && place && Math.abs(writtenM - place.heightM) > HEIGHT_TOLERANCE_M) {
    complain(
      `The barometer's height is ${writtenM} m, but its coordinates put it ${place.heightM.toFixed(1)} m above the ` +
        "ellipsoid. The first is used; if it is above sea level, PW is off by 0.04 mm for each metre between them.",
    );
  }
  return {
    ...(place && { location: { latRad: place.latRad, lonRad: place.lonRad } }),
    ...(heightM !== undefined && { sensorHeight: { heightM, above: "ellipsoid" } }),
  };
}

/** Marker names are often long names or numbers, so a standard file name comes first. */
function namesOf(records: HeaderRecord[], file: string): Pick<MetHeader, "station" | "statedName"> {
  const record = records.find(({ label }) => label === "MARKER NAME");
  const marker = (record ? recordText(record, 0, LABEL_COLUMN) : "").toUpperCase();
  const inFileName = nameInStandardFileName(file);
  const markerCode = /^\w{4}/.exec(marker)?.[0];
  const station = inFileName ? shortName(inFileName) : markerCode;
  const statedName = [marker, inFileName ?? ""].find(isLongName) ?? markerCode;
  return { station, ...(statedName !== station && { statedName }) };
}

export function readMetHeader(cursor: LineCursor, warn: Warn): MetHeader {
  const records = readRecords(cursor);
  const file = cursor.name;
  return { ...namesOf(records, file), codes: readCodes(records, file), ...readBarometer(records, file, warn) };
}
