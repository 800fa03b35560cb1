import type { LineCursor } from "../line-cursor.js";
import { BodyReader, type RowLayout } from "./body-reader.js";
import {
  CYCLE_SLIP_RECORDS,
  FIELD_WIDTH,
  isEpochLine,
  readSatelliteId,
  SATELLITES_PER_LINE,
  VALUE_WIDTH,
  VALUES_PER_LINE,
} from "./epoch-line.js";
import type { HeaderRecord } from "./header-records.js";

const SPACE = 32;
const MINUS = 45;
const POINT = 46;
const ZERO = 48;
const POINT_COLUMN = 10;
const LIST_COLUMN = 32;

/** Whatever is not written as F14.3 asks. */
function unusualThousandths(cursor: LineCursor, column: number): number {
  const field = cursor.raw(column, column + VALUE_WIDTH);
  // Fortran fills a field with stars when the value does not fit.
  if (/^ *(\**|nan) *$/i.test(field)) return NaN;
  const isCut = field.length < VALUE_WIDTH && cursor.isUnterminated;
  if (!isCut && /^ *([+-]?(\d+\.\d*|\.\d+)|0) *$/.test(field)) return Math.round(Number(field) * 1e4) / 10;
  const place = `columns ${column + 1}-${column + VALUE_WIDTH}`;
  if (isCut)
    throw cursor.error(
      `The file ends in the middle of a value, in ${place}.`,
      "Get a fresh copy if you need the rest.",
    );
  throw cursor.error(`Expected an observation in ${place}, found ${JSON.stringify(field.trim())}.`);
}

/** Reads the observables `first` to `last` (exclusive), which start at `column` of the current line. */
function readFields(
  cursor: LineCursor,
  column: number,
  slots: Int32Array,
  first: number,
  last: number,
  values: Float64Array,
  flags: Uint8Array,
  at: number,
): void {
  const { bytes, start, end } = cursor;
  for (let index = first, field = start + column; index < last; index++, field += FIELD_WIDTH) {
    if (slots[index] < 0) continue;
    const slot = at + slots[index];
    const point = field + POINT_COLUMN;
    flags[2 * slot] = point + 4 < end ? bytes[point + 4] : SPACE;
    flags[2 * slot + 1] = point + 5 < end ? bytes[point + 5] : SPACE;
    const stop = Math.min(point + 4, end);
    let position = field;
    while (position < stop && bytes[position] === SPACE) position++;
    if (position >= stop) {
      values[slot] = NaN;
      continue;
    }
    const isNegative = bytes[position] === MINUS;
    if (isNegative) position++;
    let isUsual = stop === point + 4 && bytes[point] === POINT;
    let value = 0;
    for (; position < stop; position++) {
      const digit = bytes[position] - ZERO;
      if (digit >>> 0 < 10) value = value * 10 + digit;
      else if (position !== point) isUsual = false;
    }
    values[slot] = isUsual ? (isNegative ? -value : value) : unusualThousandths(cursor, field - start);
  }
}

const LIST_WIDTH = 3 * SATELLITES_PER_LINE;

/** What RINEX 2 and its successors share. */
abstract class PlainBody extends BodyReader {
  /** A copy, since a window may have moved on by the time that it is asked for. */
  private epochLine = "";
  private epochLineNumber = 0;

  nextEpoch(): boolean {
    const { cursor, columns } = this;
    while (cursor.next()) {
      if (!isEpochLine(cursor, columns.shift)) {
        if (this.isAtFiller()) continue;
        if (this.isAtHeader()) {
          this.stepBack();
          return false;
        }
      }
      this.epochLine = cursor.raw();
      this.epochLineNumber = cursor.lineNumber;
      this.readEpochLine(cursor);
      return true;
    }
    return false;
  }

  skipToEpoch(): void {
    const isAtEpoch = (): boolean => isEpochLine(this.cursor, this.columns.shift);
    if (this.cursor.lineNumber !== this.epochLineNumber && (isAtEpoch() || this.isAtHeader())) this.stepBack();
    else this.skipUntil(isAtEpoch);
  }

  epochText(): string {
    return this.epochLine.slice(0, this.isEvent ? Infinity : this.columns.countEnd);
  }

  clockOffsetS(): number {
    const text = this.epochLine.slice(this.columns.clockStart, this.columns.clockStart + this.columns.clockWidth);
    return /^ *-?\d*\.\d+ *$/.test(text) ? Number(text) : NaN;
  }

  hasPicoseconds(): boolean {
    return /[1-9]/.test(this.epochLine.slice(this.columns.clockStart + this.columns.clockWidth));
  }
}

export class Rinex2Body extends PlainBody {
  /** The lines that one satellite takes; they follow the header's count of observables. */
  linesPerRow = 1;
  private satelliteList = "";

  override nextEpoch(): boolean {
    if (!super.nextEpoch()) return false;
    if (this.isEvent) return true;
    const { cursor } = this;
    this.satelliteList = "";
    for (let index = 0; index < this.epoch.count; index++) {
      const place = index % SATELLITES_PER_LINE;
      if (index > 0 && place === 0) this.nextLine();
      this.satellites[index] = readSatelliteId(cursor, LIST_COLUMN + 3 * place, this.blankSystem);
      if (place === 0) this.satelliteList += cursor.raw(LIST_COLUMN).padEnd(LIST_WIDTH).slice(0, LIST_WIDTH);
    }
    return true;
  }

  override readEvent(): HeaderRecord[] {
    const { flag, count } = this.epoch;
    if (flag !== CYCLE_SLIP_RECORDS || count === 0) return super.readEvent();
    return super.readEvent(Math.ceil(count / SATELLITES_PER_LINE) - 1 + count * this.linesPerRow);
  }

  nextSatellite(): number {
    return this.satellites[this.satelliteIndex++];
  }

  satelliteText(): string {
    return this.satelliteList.slice(3 * (this.satelliteIndex - 1), 3 * this.satelliteIndex);
  }

  readRow({ slots }: RowLayout, values: Float64Array, flags: Uint8Array, at: number): void {
    for (let first = 0; first < slots.length; first += VALUES_PER_LINE) {
      this.nextRowLine(first > 0);
      readFields(this.cursor, 0, slots, first, Math.min(first + VALUES_PER_LINE, slots.length), values, flags, at);
    }
  }

  skipRow(): void {
    for (let line = 0; line < this.linesPerRow; line++) this.nextRowLine(line > 0);
  }

  private nextRowLine(isContinuation: boolean): void {
    const { cursor } = this;
    if (cursor.next()) {
      if (isEpochLine(cursor, 0)) throw cursor.error("A new epoch starts before the last one has all its lines.");
    } else if (isContinuation && this.satelliteIndex === this.epoch.count && !cursor.isUnterminated) {
      // Editors strip the empty lines that end a file.
      cursor.start = cursor.end;
    } else throw this.cutShort();
  }
}

export class Rinex3Body extends PlainBody {
  nextSatellite(): number {
    this.nextLine();
    return readSatelliteId(this.cursor, 0, this.blankSystem);
  }

  satelliteText(): string {
    return this.cursor.raw(0, 3);
  }

  readRow({ slots }: RowLayout, values: Float64Array, flags: Uint8Array, at: number): void {
    readFields(this.cursor, 3, slots, 0, slots.length, values, flags, at);
  }

  skipRow(): void {
    // The row is on the satellite's own line, which has been passed.
  }
}
