import { Buffer } from "buffer";
import { type LineCursor, parseNumber } from "../line-cursor.js";
import { secondOfDay } from "../rinex/epoch-time.js";
import { parseEpoch } from "./fields.js";

const [SPACE, MINUS, POINT, ZERO, LETTER_E] = [32, 45, 46, 48, 69];
const LOWER_CASE_BIT = 32;
const POWERS_OF_TEN = Array.from({ length: 120 }, (_, exponent) => Number(`1e${exponent}`));
const EPOCH_COLUMN = 6;
/** The date, hour, minute and second, then the count of values. */
const EPOCH_FIELDS = /^( +\d+ +\d+ +\d+) +(\d+) +(\d+) +([\d.]+) +\d(?=[ -])/;

/**
 * Reads the time and clock of lines such as
 * `AS G01  2019 01 08 00 00  0.000000  2   -0.141648778557E-03  0.305413520003E-11`.
 * A day has 100,000 of them, so a time is parsed only when its bytes differ from those of the last.
 */
export class ClockRecordReader {
  gpsSecond = NaN;
  clockS = NaN;
  private readonly cursor: LineCursor;
  private readonly timeSystem: string;
  private day = { date: "", gpsSecond: NaN };
  private epochBytes: Uint8Array = new Uint8Array(0);

  constructor(cursor: LineCursor, timeSystem: string) {
    this.cursor = cursor;
    this.timeSystem = timeSystem;
  }

  read(): void {
    if (!this.isSameEpoch()) this.readEpoch();
    const column = EPOCH_COLUMN + this.epochBytes.length;
    const { bytes, start, end } = this.cursor;
    const clockS = usualValue(bytes, start + column, end);
    this.clockS = Number.isNaN(clockS) ? this.unusualValue(column) : clockS;
  }

  private isSameEpoch(): boolean {
    const { bytes, start } = this.cursor;
    const { epochBytes } = this;
    for (let offset = 0; offset < epochBytes.length; offset++) {
      if (bytes[start + EPOCH_COLUMN + offset] !== epochBytes[offset]) return false;
    }
    return epochBytes.length > 0;
  }

  private readEpoch(): void {
    const { cursor } = this;
    const fields = EPOCH_FIELDS.exec(cursor.raw(EPOCH_COLUMN));
    const [, date = "", hour, minute, second] = fields ?? [];
    if (date !== this.day.date) this.day = { date, gpsSecond: parseEpoch(`${date} 0 0 0`, this.timeSystem) };
    const gpsSecond = this.day.gpsSecond + secondOfDay(Number(hour), Number(minute), Number(second));
    if (!fields || Number.isNaN(gpsSecond)) throw cursor.error("Expected a date, a time and a clock value.");
    this.gpsSecond = gpsSecond;
    this.epochBytes = Buffer.from(fields[0], "latin1");
  }

  private unusualValue(column: number): number {
    const { cursor } = this;
    const [word = "", ...rest] = cursor.words(column);
    if (rest.length === 0 && cursor.isUnterminated) throw cursor.error("The line is cut short.");
    const value = parseNumber(word);
    if (!Number.isNaN(value) || /^[+-]?nan$/i.test(word)) return value;
    throw cursor.error(`Expected a clock value, found ${JSON.stringify(word)}.`);
  }
}

/** A number of the form -0.141648778557E-03 after any blanks; NaN for any other form. */
function usualValue(bytes: Uint8Array, from: number, end: number): number {
  let at = from;
  while (bytes[at] === SPACE) at++;
  const sign = bytes[at] === MINUS ? -1 : 1;
  if (sign < 0) at++;
  let mantissa = bytes[at] - ZERO;
  if (!(mantissa >= 0 && mantissa <= 9) || bytes[at + 1] !== POINT) return NaN;
  const decimalsStart = (at += 2);
  for (let digit = bytes[at] - ZERO; digit >= 0 && digit <= 9; digit = bytes[++at] - ZERO)
    mantissa = 10 * mantissa + digit;
  const tens = bytes[at + 2] - ZERO;
  const units = bytes[at + 3] - ZERO;
  const hasExponent =
    (bytes[at] & ~LOWER_CASE_BIT) === LETTER_E &&
    bytes[at + 1] === MINUS &&
    tens >= 0 &&
    tens <= 9 &&
    units >= 0 &&
    units <= 9;
  const isWhole = at + 4 === end || (at + 4 < end && (bytes[at + 4] === SPACE || bytes[at + 4] === MINUS));
  return hasExponent && isWhole ? (sign * mantissa) / POWERS_OF_TEN[at - decimalsStart + 10 * tens + units] : NaN;
}
