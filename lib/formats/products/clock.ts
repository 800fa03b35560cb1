import { Buffer } from "buffer";
import { LineCursor, parseNumber } from "../line-cursor.js";
import type { Warn } from "../problem.js";
import { damagedRecordSkipper } from "../skip-damaged.js";
import type { WindowedSource } from "../source.js";
import { ClockRecordReader } from "./clock-record.js";
import { antennaModelIn, productAntennaModel, satelliteAt, type Systems } from "./fields.js";
import type { ClockFile } from "./products.js";

/** Larger values, such as 999999.999999 microseconds, stand for "unknown". */
const LARGEST_CLOCK_S = 0.9;

export function isClock(head: string): boolean {
  return /^[^\d\n]{0,9}\d(\.\d+)? +C.*RINEX VERSION/i.test(head);
}

export interface ClockHeader extends Pick<ClockFile, "agency" | "antennaModel"> {
  timeSystem: string;
  wideLaneBiasCycles: Map<string, number>;
}

// WL G01  2020  6 25 12  0  0.000000  1   -0.110300E+01  0102 COMMENT
function readWideLaneBias(cursor: LineCursor, biasCycles: Map<string, number>): void {
  const [, satellite, ...fields] = cursor.raw(0, 60).trim().split(/\s+/);
  const cycles = parseNumber(fields[7] ?? "");
  if (!Number.isNaN(cycles)) biasCycles.set(satellite, cycles);
}

/** Version 3.04 moved the labels five columns to the right, so they are looked for and not counted to. */
export function readClockHeader(cursor: LineCursor): ClockHeader {
  if (!cursor.next() || !isClock(cursor.raw())) {
    throw cursor.error("This is not the header of a clock RINEX file.", "Give a clock file of version 2 to 3.04.");
  }
  const header: ClockHeader = { agency: "", timeSystem: "GPS", wideLaneBiasCycles: new Map() };
  while (cursor.next()) {
    const label = cursor.text(60);
    if (label.endsWith("END OF HEADER")) return header;
    if (label.endsWith("ANALYSIS CENTER")) header.agency = cursor.text(0, 4);
    else if (label.endsWith("PGM / RUN BY / DATE")) header.agency ||= cursor.text(20, 40);
    else if (label.endsWith("TIME SYSTEM ID")) header.timeSystem = cursor.text(0, 10);
    else if (label.endsWith("SYS / PCVS APPLIED")) header.antennaModel ??= antennaModelIn(cursor.raw());
    else if (cursor.startsWith("WL ")) readWideLaneBias(cursor, header.wideLaneBiasCycles);
  }
  throw cursor.error("The header has no END OF HEADER line.", "Download the file again.");
}

class ClockTrack {
  private gpsSecond: Float64Array = new Float64Array(512);
  private clockS: Float64Array = new Float64Array(512);
  private count = 0;
  private isAscending = true;

  add(gpsSecond: number, clockS: number): void {
    if (this.count === this.clockS.length) [this.gpsSecond, this.clockS] = [this.gpsSecond, this.clockS].map(enlarged);
    if (this.count > 0 && gpsSecond <= this.gpsSecond[this.count - 1]) this.isAscending = false;
    this.gpsSecond[this.count] = gpsSecond;
    this.clockS[this.count++] = clockS;
  }

  /** Ascending; of a repeated epoch the first record stays. */
  toColumns(): { gpsSecond: Float64Array; clockS: Float64Array } {
    const [gpsSecond, clockS] = [this.gpsSecond.slice(0, this.count), this.clockS.slice(0, this.count)];
    if (this.isAscending) return { gpsSecond, clockS };
    const order = [...gpsSecond.keys()]
      .sort((a, b) => gpsSecond[a] - gpsSecond[b])
      .filter((row, index, sorted) => gpsSecond[row] !== gpsSecond[sorted[index - 1]]);
    return {
      gpsSecond: Float64Array.from(order, (row) => gpsSecond[row]),
      clockS: Float64Array.from(order, (row) => clockS[row]),
    };
  }
}

function enlarged(values: Float64Array): Float64Array {
  const larger = new Float64Array(6 * values.length);
  larger.set(values);
  return larger;
}

/** Some old files leave the letter of GPS blank. */
function lettersOf(systems: Systems): Set<number> | undefined {
  const letters = systems && [...systems].join("").replace("G", "G ");
  return letters === undefined ? undefined : new Set(Buffer.from(letters));
}

/** The satellite clocks of clock RINEX 2 to 3.04. Station clocks are passed over. */
export function readClock(source: WindowedSource, warn: Warn, systems?: Systems): ClockFile {
  const cursor = new LineCursor(source);
  const { agency, antennaModel, timeSystem, wideLaneBiasCycles } = readClockHeader(cursor);
  const record = new ClockRecordReader(cursor, timeSystem);
  const letters = lettersOf(systems);
  const tracks = new Map<string, ClockTrack>();
  const skip = damagedRecordSkipper(warn);
  while (cursor.next()) {
    if (!cursor.startsWith("AS ") || letters?.has(cursor.byteAt(3)) === false) continue;
    try {
      const satellite = satelliteAt(cursor, 3);
      record.read();
      if (!(Math.abs(record.clockS) < LARGEST_CLOCK_S)) continue;
      let track = tracks.get(satellite);
      if (!track) tracks.set(satellite, (track = new ClockTrack()));
      track.add(record.gpsSecond, record.clockS);
    } catch (error) {
      skip(error);
    }
  }
  const satellites = new Map([...tracks].map(([satellite, track]) => [satellite, track.toColumns()]));
  return {
    file: source.name,
    agency,
    antennaModel: productAntennaModel(source.name, antennaModel),
    satellites,
    ...(wideLaneBiasCycles.size > 0 && { wideLaneBiasCycles }),
  };
}
