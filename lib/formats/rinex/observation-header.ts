import type { Vector3 } from "../../geodesy/vector.js";
import { refuseWebPage } from "../compression/packing.js";
import { parseNumber, type LineCursor } from "../line-cursor.js";
import { InputError, type Problem, type Warn } from "../problem.js";
import type { Source } from "../source.js";
import { headText } from "../text/as-saved.js";
import { clockSecond, gpsMinusFileTimeS } from "./epoch-time.js";
import { headerRecord, LABEL_COLUMN, recordText, type HeaderRecord } from "./header-records.js";
import { readCodes, readScaleFactors } from "./observable-lists.js";
import type { ObservationHeader } from "./observations.js";

const MAX_HEADER_LINES = 100_000;
const MEND = "Mend that line of the header.";
const OWN_TIME_SYSTEM: Record<string, string> = { R: "GLO", E: "GAL", C: "BDT", J: "QZS", I: "IRN" };
const TIME_SYSTEM_ALIASES: Record<string, string> = { UTC: "GLO", BDS: "BDT" };

export interface HeaderBlock {
  header: ObservationHeader;
  /** From RINEX VERSION / TYPE to END OF HEADER. */
  records: HeaderRecord[];
  isHatanaka: boolean;
}

/** Writers often misplace these numbers, so blanks separate them; fixed columns serve where numbers touch. */
function threeNumbers({ content }: HeaderRecord): Vector3 | undefined {
  const words = content.trim().split(/\s+/).slice(0, 3).map(parseNumber);
  const columns = [0, 14, 28].map((from) => parseNumber(content.slice(from, from + 14).trim() || "0"));
  const found = [words, columns].find((numbers) => numbers.length === 3 && !numbers.some(Number.isNaN));
  return found && [found[0], found[1], found[2]];
}

function applyAntenna(header: ObservationHeader, record: HeaderRecord): void {
  header.antennaSerial = recordText(record, 0, 20);
  const name = recordText(record, 20, 40);
  // The radome belongs in the last four columns, but is often typed straight after the name.
  const isInPlace = recordText(record, 35, 36) === "" && recordText(record, 36, 40).length === 4;
  const [, type, radome] = (isInPlace ? /^(.*?) *(.{4})$/ : /^(\S{5,}) +([A-Z]{4})$/).exec(name) ?? [];
  header.antennaType = type ?? name;
  header.radome = radome ?? "NONE";
}

function applyGlonassChannels(header: ObservationHeader, { content }: HeaderRecord): void {
  const slots = [...content.matchAll(/R([ \d]\d) +(-?\d+)/g)];
  const channels = slots.map(([, slot, channel]) => [`R${slot.replace(" ", "0")}`, Number(channel)] as const);
  header.glonassChannels = new Map([...header.glonassChannels, ...channels]);
}

function declaredSecond({ content }: HeaderRecord, timeSystem: string): number | undefined {
  const second = clockSecond(
    content
      .trim()
      .split(/[\sA-Z]+/)
      .map(parseNumber),
  );
  return Number.isNaN(second) ? undefined : second + gpsMinusFileTimeS(timeSystem, second);
}

/** The header as it stands after some records: those of a file's start, or of an event. */
export function withRecords(
  before: ObservationHeader,
  records: HeaderRecord[],
  file: string,
  warn: Warn,
): ObservationHeader {
  const header = { ...before };
  for (const record of records) {
    const problem = (cause: string): Problem => ({ file, line: record.lineNumber, cause, remedy: MEND });
    switch (record.label) {
      case "MARKER NAME":
        header.markerName = recordText(record, 0, LABEL_COLUMN);
        break;
      case "MARKER NUMBER":
        header.markerNumber = recordText(record, 0, 20);
        break;
      case "REC # / TYPE / VERS":
        header.receiverSerial = recordText(record, 0, 20);
        header.receiverType = recordText(record, 20, 40);
        header.receiverFirmware = recordText(record, 40, 60);
        break;
      case "ANT # / TYPE":
        applyAntenna(header, record);
        break;
      case "APPROX POSITION XYZ": {
        const position = threeNumbers(record);
        if (!position) warn(problem("The approximate position is not three numbers, and is ignored."));
        header.approximatePositionM = position?.some((value) => value !== 0) ? position : undefined;
        break;
      }
      case "ANTENNA: DELTA H/E/N": {
        const offsets = threeNumbers(record);
        if (!offsets) throw new InputError(problem("The antenna's height and offsets are not three numbers."));
        header.eccentricityEnuM = [offsets[1], offsets[2], offsets[0]];
        break;
      }
      case "INTERVAL": {
        const intervalS = parseNumber(recordText(record, 0, 20));
        header.intervalS = intervalS > 0 ? intervalS : undefined;
        break;
      }
      case "TIME OF FIRST OBS": {
        const [named] = /GPS|GLO|GAL|BDT|QZS|IRN|UTC|BDS/.exec(record.content) ?? [header.timeSystem];
        header.timeSystem = TIME_SYSTEM_ALIASES[named] ?? named;
        header.declaredFirstSecond = declaredSecond(record, header.timeSystem);
        break;
      }
      case "TIME OF LAST OBS":
        header.declaredLastSecond = declaredSecond(record, header.timeSystem);
        break;
      case "GLONASS SLOT / FRQ #":
        applyGlonassChannels(header, record);
    }
  }
  const codes = readCodes(records, header.version, file);
  if (codes.size > 0) header.codes = new Map([...header.codes, ...codes]);
  const scaleFactors = readScaleFactors(records, header.codes, file);
  if (scaleFactors.size > 0) header.scaleFactors = new Map([...header.scaleFactors, ...scaleFactors]);
  return header;
}

function blankHeader(cursor: LineCursor, { label, content }: HeaderRecord): ObservationHeader {
  const version = parseNumber(content.slice(0, 20));
  if (label !== "RINEX VERSION / TYPE" || content[20]?.toUpperCase() !== "O") {
    refuseWebPage(cursor);
    const remedy = "Convert a receiver's own format first, with its maker's tool or RTKLIB's convbin.";
    throw cursor.error("This is not a RINEX observation file.", remedy);
  }
  if (!(version >= 2 && version < 5)) {
    throw cursor.error(
      `RINEX version "${content.slice(0, 20).trim()}" cannot be read.`,
      "Convert it to version 2, 3 or 4.",
    );
  }
  const system = content[40]?.trim().toUpperCase() || "G";
  return {
    version,
    system,
    markerName: "",
    markerNumber: "",
    receiverType: "",
    receiverSerial: "",
    receiverFirmware: "",
    antennaSerial: "",
    antennaType: "",
    radome: "NONE",
    eccentricityEnuM: [0, 0, 0],
    codes: new Map(),
    scaleFactors: new Map(),
    glonassChannels: new Map(),
    timeSystem: OWN_TIME_SYSTEM[system] ?? "GPS",
  };
}

/** Told from the first lines, plain or Hatanaka. */
export function isObservationFile({ bytes }: Source): boolean {
  return /^[ \d.]{20}O.*RINEX VERS/im.test(headText(bytes, 1024));
}

/** Reads up to END OF HEADER. With `mayBeCut`, the start of a header will do. */
export function readHeaderBlock(cursor: LineCursor, warn: Warn, mayBeCut = false): HeaderBlock {
  const records: HeaderRecord[] = [];
  let isHatanaka = false;
  let blank: ObservationHeader | undefined;
  while (records.at(-1)?.label !== "END OF HEADER" && records.length < MAX_HEADER_LINES && cursor.next()) {
    const record = headerRecord(cursor);
    if (record.label.startsWith("CRINEX")) isHatanaka = true;
    else if (blank || cursor.text() !== "") {
      blank ??= blankHeader(cursor, record);
      records.push(record);
    }
  }
  const isWhole = records.at(-1)?.label === "END OF HEADER";
  if (!blank || !(isWhole || mayBeCut)) {
    const cause = cursor.lineNumber === 0 ? "The file is empty." : "The file ends with no END OF HEADER line.";
    throw cursor.error(cause, "Get a fresh copy.");
  }
  const usable = isWhole ? records : records.filter(({ label }) => !/TYPES|SCALE/.test(label));
  const header = withRecords(blank, usable, cursor.name, warn);
  if (isWhole && header.codes.size === 0) {
    const label = header.version < 3 ? "# / TYPES OF OBSERV" : "SYS / # / OBS TYPES";
    throw cursor.error(
      `The header has no ${label} line, which version ${header.version} needs.`,
      "Add it, or mend the version.",
    );
  }
  return { header, records, isHatanaka };
}
