import { LineCursor } from "../line-cursor.js";
import type { Warn } from "../problem.js";
import { damagedRecordSkipper } from "../skip-damaged.js";
import type { Source } from "../source.js";
import { antennaModelIn, productAntennaModel, epochAt, isWanted, satelliteAt, type Systems } from "./fields.js";
import type { OrbitFile } from "./products.js";

const NO_CLOCK_US = 999_999;
const [CLOCK_EVENT_COLUMN, MANOEUVRE_COLUMN] = [74, 78];
const [CLOCK_PREDICTED_COLUMN, ORBIT_PREDICTED_COLUMN] = [75, 79];
const [LETTER_E, LETTER_M, LETTER_P] = [69, 77, 80];
/** x, y, z and clock. */
const ROW_LENGTH = 4;

export function isSp3(head: string): boolean {
  return /^[^#\n]{0,3}#[a-d ][PV ][ \d]{4} [ \d]\d .*\r*\n##/i.test(head);
}

export interface Sp3Header extends Pick<OrbitFile, "agency" | "frame" | "antennaModel" | "latency" | "intervalS"> {
  firstGpsSecond: number;
  epochCount: number;
  timeSystem: string;
}

/** Leaves the cursor on the first epoch's line. */
export function readSp3Header(cursor: LineCursor): Sp3Header {
  const notSp3 = (): Error =>
    cursor.error("This is not the header of an SP3 orbit file.", "Give an SP3 file of version a to d.");
  // #cP2010  7  1  0  0  0.00000000      96 ORBIT IGS05 HLM  IGS
  if (!cursor.next() || !cursor.startsWith("#")) throw notSp3();
  const header: Sp3Header = {
    firstGpsSecond: epochAt(cursor, 3, 31),
    epochCount: cursor.requiredNumber(31, 39, "number of epochs"),
    frame: cursor.text(46, 51),
    agency: cursor.text(55, 61),
    intervalS: NaN,
    timeSystem: "GPS",
  };
  // ## 1590 345600.00000000   900.00000000 55378 0.0000000000000
  if (!cursor.next() || !cursor.startsWith("##")) throw notSp3();
  header.intervalS = cursor.requiredNumber(24, 38, "interval");
  if (header.intervalS <= 0) throw cursor.error("The interval between epochs is not positive.");
  while (cursor.next() && !cursor.startsWith("*")) {
    if (cursor.startsWith("%c") && /^[A-Z]{3}$/.test(cursor.text(9, 12))) header.timeSystem = cursor.text(9, 12);
    if (cursor.startsWith("/*")) header.antennaModel ??= antennaModelIn(/PCV:(\S+)/.exec(cursor.raw())?.[1] ?? "");
    if (cursor.startsWith("/*")) header.latency ??= latencyInComment(cursor.raw());
  }
  return header;
}

// /* RAPID ORBIT COMBINATION FROM WEIGHTED AVERAGE OF:
function latencyInComment(line: string): OrbitFile["latency"] {
  const [, word] = /^\/\* *(?:\w+ )?(ultra|rapid)\b.{0,16}orbit/i.exec(line) ?? [];
  if (word === undefined) return undefined;
  return /ultra/i.test(line) ? "ultra-rapid" : "rapid";
}

// PG02 -14889.160729  -5131.952946 -21416.801336    269.108429  7  6  8 110
function readRow(cursor: LineCursor, rows: number[], at: number): void {
  if (cursor.length < 46 || (cursor.length < 60 && cursor.text(46) !== ""))
    throw cursor.error("The line is cut short.");
  const xKm = cursor.number(4, 18);
  const yKm = cursor.number(18, 32);
  const zKm = cursor.number(32, 46);
  const clockUs = cursor.number(46, 60);
  const radiusKm = Math.abs(xKm) + Math.abs(yKm) + Math.abs(zKm);
  // A flagged epoch is dropped, so that nothing is interpolated across a manoeuvre or a clock jump.
  const hasPosition = radiusKm > 0 && radiusKm < NO_CLOCK_US && cursor.byteAt(MANOEUVRE_COLUMN) !== LETTER_M;
  const hasClock = Math.abs(clockUs) < NO_CLOCK_US && clockUs !== 0 && cursor.byteAt(CLOCK_EVENT_COLUMN) !== LETTER_E;
  const toMetres = hasPosition ? 1000 : NaN;
  while (rows.length < at) rows.push(NaN);
  rows.push(xKm * toMetres, yKm * toMetres, zKm * toMetres, hasClock ? clockUs * 1e-6 : NaN);
}

function toColumns(rows: number[], epochCount: number): { positionM: Float64Array; clockS: Float64Array } {
  const positionM = new Float64Array(3 * epochCount).fill(NaN);
  const clockS = new Float64Array(epochCount).fill(NaN);
  for (let epoch = 0; epoch < rows.length / ROW_LENGTH; epoch++) {
    for (let axis = 0; axis < 3; axis++) positionM[3 * epoch + axis] = rows[ROW_LENGTH * epoch + axis];
    clockS[epoch] = rows[ROW_LENGTH * epoch + 3];
  }
  return { positionM, clockS };
}

class Sp3Body {
  readonly gpsSeconds: number[] = [];
  readonly rowsBySatellite = new Map<string, number[]>();
  /** For each epoch, how many more of its records are predicted than observed. */
  private readonly predictedExcess: number[] = [];
  /** False after a fault that leaves the time of the next records in doubt. */
  private isEpochKnown = false;

  readEpoch(cursor: LineCursor, timeSystem: string): void {
    this.isEpochKnown = false;
    const gpsSecond = epochAt(cursor, 1, 32, timeSystem);
    if (gpsSecond <= (this.gpsSeconds.at(-1) ?? -1)) throw cursor.error("The epoch is not after the one before.");
    this.gpsSeconds.push(gpsSecond);
    this.predictedExcess.push(0);
    this.isEpochKnown = true;
  }

  readPosition(cursor: LineCursor, systems: Systems): void {
    const satellite = satelliteAt(cursor, 1);
    if (!this.isEpochKnown || !isWanted(satellite, systems)) return;
    let rows = this.rowsBySatellite.get(satellite);
    if (!rows) this.rowsBySatellite.set(satellite, (rows = []));
    const at = ROW_LENGTH * (this.gpsSeconds.length - 1);
    if (rows.length > at) {
      this.isEpochKnown = false;
      throw cursor.error(`${satellite} appears twice in one epoch, so an epoch's line may be missing.`);
    }
    readRow(cursor, rows, at);
    const isPredicted =
      cursor.byteAt(CLOCK_PREDICTED_COLUMN) === LETTER_P || cursor.byteAt(ORBIT_PREDICTED_COLUMN) === LETTER_P;
    this.predictedExcess[this.gpsSeconds.length - 1] += isPredicted ? 1 : -1;
  }

  predictedFrom(): number | undefined {
    if (!this.predictedExcess.some((excess) => excess > 0)) return undefined;
    return this.gpsSeconds[this.predictedExcess.findLastIndex((excess) => excess < 0) + 1];
  }
}

/** SP3 a to d. Velocities and accuracy codes are passed over. */
export function readSp3(source: Source, warn: Warn, systems?: Systems): OrbitFile {
  const cursor = new LineCursor(source);
  const { agency, frame, antennaModel, latency, intervalS, epochCount, timeSystem } = readSp3Header(cursor);
  const body = new Sp3Body();
  const skip = damagedRecordSkipper(warn);
  do {
    try {
      if (cursor.startsWith("P")) body.readPosition(cursor, systems);
      else if (cursor.startsWith("*")) body.readEpoch(cursor, timeSystem);
    } catch (error) {
      skip(error);
    }
  } while (cursor.next());

  const found = body.gpsSeconds.length;
  if (found === 0) throw cursor.error("The orbit file has no epochs.", "Download it again.");
  if (found < epochCount)
    warn(cursor.problem(`The file has ${found} of the ${epochCount} epochs that it announces.`, "Download it again."));
  const satellites = new Map([...body.rowsBySatellite].map(([satellite, rows]) => [satellite, toColumns(rows, found)]));
  const predictedFromGpsSecond = body.predictedFrom();
  return {
    file: source.name,
    ...(latency && { latency }),
    ...(predictedFromGpsSecond !== undefined && { latency: "ultra-rapid", predictedFromGpsSecond }),
    agency,
    frame,
    antennaModel: productAntennaModel(source.name, antennaModel),
    intervalS,
    gpsSecond: Float64Array.from(body.gpsSeconds),
    satellites,
  };
}
