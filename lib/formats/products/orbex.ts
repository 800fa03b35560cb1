// ORBEX 0.09, in which the analysis centres publish the attitude that their clocks were made with.
import { LineCursor, parseNumber } from "../line-cursor.js";
import type { Warn } from "../problem.js";
import { damagedRecordSkipper } from "../skip-damaged.js";
import type { Source } from "../source.js";
import { epochAt, isWanted, satelliteAt, type Systems } from "./fields.js";
import type { AttitudeFile } from "./products.js";

const UNIT_LENGTH_TOLERANCE = 1e-3;

export function isOrbex(head: string): boolean {
  return /^.{0,3}%=ORBEX/.test(head);
}

interface OrbexHeader {
  timeSystem: string;
  fromGpsSecond: number;
  toGpsSecond: number;
}

export function readOrbexHeader(cursor: LineCursor): OrbexHeader {
  if (!cursor.next() || !isOrbex(cursor.raw()))
    throw cursor.error("The file does not start with %=ORBEX.", "Give an attitude file (OBX).");
  const header = { timeSystem: "GPS", fromGpsSecond: -Infinity, toGpsSecond: Infinity };
  while (cursor.next()) {
    if (cursor.startsWith("-FILE/DESCRIPTION")) return header;
    const [key, value] = cursor.words();
    if (key === "TIME_SYSTEM") header.timeSystem = value;
    else if (key === "START_TIME") header.fromGpsSecond = epochAt(cursor, 12, Infinity, header.timeSystem);
    else if (key === "END_TIME") header.toGpsSecond = epochAt(cursor, 12, Infinity, header.timeSystem);
    else if (key === "FRAME_TYPE" && value !== "ECEF")
      throw cursor.error(`The attitude is in the frame ${value}.`, "Give a file whose FRAME_TYPE is ECEF.");
  }
  throw cursor.error("The file ends within its description.", "Download it again.");
}

//  ATT G01              4  0.1961293486178373  0.2190406670962120 -0.8923297663338255  0.3424938727676941
function readBodyX(cursor: LineCursor): number[] {
  const [w, x, y, z] = cursor.words(23).map(parseNumber);
  if (!(Math.abs(Math.hypot(w, x, y, z) - 1) < UNIT_LENGTH_TOLERANCE))
    throw cursor.error("Expected a quaternion of length 1.");
  // The quaternion turns Earth-fixed coordinates into the body's, so the axis is its matrix's first row.
  return [w * w + x * x - y * y - z * z, 2 * (x * y - w * z), 2 * (x * z + w * y)];
}

/** The attitude records. Others are passed over. */
export function readOrbex(source: Source, warn: Warn, systems?: Systems): AttitudeFile {
  const cursor = new LineCursor(source);
  const { timeSystem } = readOrbexHeader(cursor);
  const skip = damagedRecordSkipper(warn);
  const gpsSecond: number[] = [];
  const axes = new Map<string, number[]>();
  let hasEpoch = false;
  while (cursor.next()) {
    try {
      if (cursor.startsWith("## ")) {
        hasEpoch = false;
        const epoch = epochAt(cursor, 2, Infinity, timeSystem);
        if (epoch <= (gpsSecond.at(-1) ?? -Infinity)) throw cursor.error("The epoch is not after the one before.");
        gpsSecond.push(epoch);
        hasEpoch = true;
      } else if (hasEpoch && cursor.startsWith(" ATT ")) {
        const satellite = satelliteAt(cursor, 5);
        if (!isWanted(satellite, systems)) continue;
        const own = axes.get(satellite) ?? [];
        readBodyX(cursor).forEach((value, axis) => (own[3 * (gpsSecond.length - 1) + axis] = value));
        axes.set(satellite, own);
      }
    } catch (error) {
      skip(error);
    }
  }
  const column = (values: number[]): Float32Array =>
    new Float32Array(3 * gpsSecond.length).map((_, index) => values[index] ?? NaN);
  return {
    file: source.name,
    gpsSecond: Float64Array.from(gpsSecond),
    satellites: new Map([...axes].map(([satellite, values]) => [satellite, column(values)])),
  };
}
