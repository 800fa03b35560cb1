import { Buffer } from "buffer";
import { InputError, type Problem } from "./problem.js";
import type { WindowedSource } from "./source.js";
import { contentStart, unpaddedLength, withLineFeeds } from "./text/as-saved.js";

export const MAX_LINE_BYTES = 65_536;
const [LF, CR, SPACE, PLUS, MINUS, POINT, ZERO] = [10, 13, 32, 43, 45, 46, 48];
const POWERS_OF_TEN = Array.from({ length: 23 }, (_, exponent) => Number(`1e${exponent}`));
const FORTRAN_NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)([ed][+-]?\d+)?$/i;
const DAMAGED_REMEDY = "The file is damaged here: get a fresh copy, or mend the line.";

/** A number as Fortran prints it. NaN for anything else, a blank included. */
export function parseNumber(text: string): number {
  const trimmed = text.trim();
  const value = FORTRAN_NUMBER.test(trimmed) ? Number(trimmed.replace(/d/i, "e")) : NaN;
  return Number.isFinite(value) ? value : NaN;
}

/**
 * Walks a fixed-column text file line by line without making strings. Columns count from 0, and `to` is exclusive.
 * Columns past a line's end are blank, so trimmed and padded lines read alike. It starts at the content, past any
 * blank or stray first lines, which still count in line numbers.
 */
export class LineCursor {
  readonly name: string;
  bytes: Buffer;
  /** The current line's byte range, without its line ending. */
  start = 0;
  end = 0;
  lineNumber = 0;
  /** Where the next line starts. */
  nextStart: number;
  private readMore: WindowedSource["readMore"];

  constructor({ name, bytes, readMore }: WindowedSource) {
    this.name = name;
    this.readMore = readMore;
    const text = readMore ? bytes : withLineFeeds(bytes);
    this.bytes = Buffer.from(text.buffer, text.byteOffset, readMore ? text.length : unpaddedLength(text));
    ({ offset: this.nextStart, linesAbove: this.lineNumber } = contentStart(this.bytes));
  }

  /** Moves to the next line; false at the end of the file. */
  next(): boolean {
    if (this.readMore && this.bytes.length - this.nextStart < 2 * MAX_LINE_BYTES) this.slideWindow(this.readMore);
    const { bytes } = this;
    if (this.nextStart >= bytes.length) return false;
    this.start = this.nextStart;
    let end = bytes.indexOf(LF, this.start);
    this.nextStart = (end < 0 ? bytes.length : end) + 1;
    if (end < 0) end = bytes.length;
    while (end > this.start && bytes[end - 1] === CR) end--;
    this.end = end;
    this.lineNumber++;
    if (end - this.start > MAX_LINE_BYTES) this.refuseLongLine();
    return true;
  }

  /** A reader may go on after the fault, so the rest of a line that overruns the window is passed over first. */
  private refuseLongLine(): never {
    while (this.readMore && this.isUnterminated) {
      this.slideWindow(this.readMore);
      this.nextStart = this.bytes.indexOf(LF) + 1 || this.bytes.length + 1;
    }
    // Blank, so that no part of it passes for a record.
    this.end = this.start;
    const remedy = "Check that this is an undamaged text file, whose lines end in LF or CRLF.";
    throw this.error(`The line is longer than ${MAX_LINE_BYTES} bytes.`, remedy);
  }

  private slideWindow(readMore: NonNullable<WindowedSource["readMore"]>): void {
    const { bytes } = this;
    const keptBytes = bytes.copy(bytes, 0, Math.min(this.nextStart, bytes.length));
    const length = keptBytes + readMore(bytes.subarray(keptBytes));
    this.nextStart = 0;
    if (length === bytes.length) return;
    this.bytes = bytes.subarray(0, unpaddedLength(bytes.subarray(0, length)));
    this.readMore = undefined;
  }

  get length(): number {
    return this.end - this.start;
  }

  /** True for a last line with no line ending, which may have been cut short. */
  get isUnterminated(): boolean {
    return this.nextStart > this.bytes.length;
  }

  byteAt(column: number): number {
    return this.start + column < this.end ? this.bytes[this.start + column] : SPACE;
  }

  startsWith(prefix: string): boolean {
    for (let column = 0; column < prefix.length; column++) {
      if (this.byteAt(column) !== prefix.charCodeAt(column)) return false;
    }
    return true;
  }

  /** The columns as they stand, one character a byte. */
  raw(from = 0, to = Infinity): string {
    return this.bytes.toString("latin1", Math.min(this.start + from, this.end), Math.min(this.start + to, this.end));
  }

  text(from = 0, to = Infinity): string {
    return this.raw(from, to).trim();
  }

  words(from = 0, to = Infinity): string[] {
    return this.text(from, to).split(/\s+/).filter(Boolean);
  }

  /** NaN for a blank field or a printed NaN. Other text that is no number throws. */
  number(from: number, to: number): number {
    const { bytes } = this;
    const end = Math.min(this.start + to, this.end);
    let at = this.start + from;
    while (at < end && bytes[at] === SPACE) at++;
    if (at >= end) return NaN;
    const isNegative = bytes[at] === MINUS;
    if (isNegative || bytes[at] === PLUS) at++;
    let mantissa = 0;
    let digits = 0;
    let pointAt = -1;
    for (; at < end; at++) {
      const digit = bytes[at] - ZERO;
      if (digit >= 0 && digit <= 9) {
        mantissa = mantissa * 10 + digit;
        digits++;
      } else if (bytes[at] === POINT && pointAt < 0) pointAt = digits;
      else break;
    }
    while (at < end && bytes[at] === SPACE) at++;
    if (at < end || digits === 0 || digits > 15) return this.unusualNumber(from, to);
    const value = pointAt < 0 ? mantissa : mantissa / POWERS_OF_TEN[digits - pointAt];
    return isNegative ? -value : value;
  }

  requiredNumber(from: number, to: number, meaning: string): number {
    const value = this.number(from, to);
    if (Number.isNaN(value)) throw this.error(`The ${meaning} is missing from columns ${from + 1}-${to}.`);
    return value;
  }

  problem(cause: string, remedy = DAMAGED_REMEDY): Problem {
    return { file: this.name, line: this.lineNumber, cause, remedy };
  }

  error(cause: string, remedy = DAMAGED_REMEDY): InputError {
    return new InputError(this.problem(cause, remedy));
  }

  private unusualNumber(from: number, to: number): number {
    const text = this.text(from, to);
    const value = parseNumber(text);
    if (!Number.isNaN(value) || /^([+-]?nan)?$/i.test(text)) return value;
    throw this.error(`Expected a number in columns ${from + 1}-${to}, found ${JSON.stringify(text)}.`);
  }
}
