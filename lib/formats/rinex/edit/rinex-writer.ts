// Lines come out as the Hatanaka reference program writes them: no trailing blanks, and no zero before the point.
import { Buffer } from "buffer";
import { civilFromMjd, SECONDS_PER_DAY } from "../../../time/calendar.js";
import { mjdFromGpsSecond } from "../../../time/gps-time.js";
import { epochColumns, FIELD_WIDTH, SATELLITES_PER_LINE, VALUE_WIDTH, VALUES_PER_LINE } from "../epoch-line.js";
import type { EpochStamp } from "./file-items.js";

const [LF, SPACE, STAR, MINUS, POINT, ZERO] = [10, 32, 42, 45, 46, 48];
const CHUNK_BYTES = 1 << 20;

/** Year, month, day, hour and minute, and the seconds as text. */
export function clockFields({ second, fraction }: EpochStamp): { whole: number[]; seconds: string } {
  const secondOfDay = second % SECONDS_PER_DAY;
  const { year, month, day } = civilFromMjd(mjdFromGpsSecond(second - secondOfDay));
  const whole = [year, month, day, Math.floor(secondOfDay / 3600), Math.floor(secondOfDay / 60) % 60];
  return { whole, seconds: ((secondOfDay % 60) + fraction).toFixed(7) };
}

/** An epoch line up to its count. The time keeps its spelling if it was written for the same version. */
export function epochLineStart(stamp: EpochStamp, count: number, version: number): string {
  const isVersion2 = version < 3;
  const end = `  ${stamp.flag}${String(count).padStart(3)}`;
  const timeWidth = epochColumns(version).countEnd - end.length;
  if (stamp.text[0] === (isVersion2 ? " " : ">")) return stamp.text.slice(0, timeWidth).padEnd(timeWidth) + end;
  if (Number.isNaN(stamp.second)) return (isVersion2 ? "" : ">").padEnd(timeWidth) + end;
  const { whole, seconds } = clockFields(stamp);
  const [year, ...rest] = whole.map(String);
  const date = isVersion2
    ? ["", year.slice(2), ...rest.map((text) => text.padStart(2))]
    : [">", year, ...rest.map((text) => text.padStart(2, "0"))];
  return date.join(" ") + seconds.padStart(11) + end;
}

/** Text in chunks of about a megabyte. */
export class RinexWriter {
  private readonly finished: Uint8Array[] = [];
  private bytes = Buffer.allocUnsafe(CHUNK_BYTES);
  private length = 0;

  line(text: string): void {
    this.makeRoom(text.length + 1);
    const start = this.length;
    this.length += this.bytes.write(text, start, "latin1");
    this.endLine(start);
  }

  epochLines(start: string, satellites: string[], clockOffsetS: number, version: number): void {
    const { clockStart, clockWidth, clockDecimals } = epochColumns(version);
    const clock = Number.isNaN(clockOffsetS)
      ? ""
      : clockOffsetS
          .toFixed(clockDecimals)
          .replace(/^(-?)0\./, "$1.")
          .padStart(clockWidth);
    const list = (first: number): string =>
      version < 3 ? satellites.slice(first, first + SATELLITES_PER_LINE).join("") : "";
    this.line((start + list(0)).padEnd(clockStart) + clock);
    for (let first = SATELLITES_PER_LINE; list(first) !== ""; first += SATELLITES_PER_LINE)
      this.line(" ".repeat(32) + list(first));
  }

  /** `count` values in thousandths from `at`, with their flags from 2 × `at`. */
  row(satellite: string, values: Float64Array, flags: Uint8Array, at: number, count: number, version: number): void {
    this.makeRoom(4 + count * (FIELD_WIDTH + 1));
    const { bytes } = this;
    let start = this.length;
    if (version >= 3) this.length += bytes.write(satellite, start, "latin1");
    for (let index = 0; index < count; index++) {
      if (version < 3 && index > 0 && index % VALUES_PER_LINE === 0) {
        this.endLine(start);
        start = this.length;
      }
      this.value(values[at + index]);
      bytes[this.length++] = flags[2 * (at + index)];
      bytes[this.length++] = flags[2 * (at + index) + 1];
    }
    this.endLine(start);
  }

  /** The chunks that are full; with `isLast`, the rest too. */
  take(isLast = false): Uint8Array[] {
    if (isLast) this.finished.push(this.bytes.subarray(0, this.length));
    return this.finished.splice(0);
  }

  private value(thousandths: number): void {
    const { bytes, length: start } = this;
    let at = (this.length += VALUE_WIDTH);
    if (!Number.isNaN(thousandths)) {
      const size = Math.round(Math.abs(thousandths));
      if (size >= (thousandths < 0 ? 1e12 : 1e13)) return void bytes.fill(STAR, start, at);
      // In two halves, so that the digits come from small integers.
      let high = Math.floor(size / 1e7);
      let low = (size - high * 1e7) | 0;
      for (let digits = 0; digits < 3 || low > 0 || high > 0; digits++) {
        if (digits === 7) [low, high] = [high | 0, 0];
        const rest = (low / 10) | 0;
        bytes[--at] = ZERO + low - 10 * rest;
        low = rest;
        if (digits === 2) bytes[--at] = POINT;
      }
      if (thousandths < 0) bytes[--at] = MINUS;
    }
    while (at > start) bytes[--at] = SPACE;
  }

  private endLine(start: number): void {
    while (this.length > start && this.bytes[this.length - 1] === SPACE) this.length--;
    this.bytes[this.length++] = LF;
  }

  private makeRoom(count: number): void {
    if (this.length + count <= this.bytes.length) return;
    this.finished.push(this.bytes.subarray(0, this.length));
    this.bytes = Buffer.allocUnsafe(CHUNK_BYTES);
    this.length = 0;
  }
}
