// Compact RINEX 1 and 3: Hatanaka (2008), A Compression Format and Tools for GNSS Observation Data, Bulletin of the
// Geographical Survey Institute 55, 21-30. Text is stored as its changes, and numbers as differences along an arc.
import { LineCursor } from "../line-cursor.js";
import { BodyReader, type RowLayout } from "./body-reader.js";
import { readSatelliteId, SATELLITE_ID_LIMIT } from "./epoch-line.js";

const SPACE = 32;
const AMPERSAND = 38;
const MINUS = 45;
const ZERO = 48;
const MARK = 62;
const MAX_ORDER = 5;
const TERMS = MAX_ORDER + 1;
const NO_ARC = -1;
const MAX_EPOCH_LINE = 41 + 3 * 999;
/** The values, in thousandths, that fit RINEX's 14 columns. */
const [LEAST, GREATEST] = [-1e12 + 1, 1e13 - 1];

/** The running state of one satellite's observables, or of the clock. */
class Arcs {
  /** For each observable: its value, then its differences. */
  readonly terms: Float64Array;
  /** The order of the latest difference, and the order at which the arc levels off. */
  readonly order: Int8Array;
  readonly finalOrder: Int8Array;
  readonly flags: Uint8Array;
  epochNumber = -1;

  constructor(count: number) {
    this.terms = new Float64Array(count * TERMS);
    this.order = new Int8Array(count).fill(NO_ARC);
    this.finalOrder = new Int8Array(count);
    this.flags = new Uint8Array(2 * count).fill(SPACE);
  }
}

/** Decodes the numbers of the current line, and returns where its flags start. */
function decodeValues(cursor: LineCursor, arcs: Arcs, slots: Int32Array, values: Float64Array, at: number): number {
  const { bytes, end } = cursor;
  const { terms, order, finalOrder } = arcs;
  let position = cursor.start;
  for (let index = 0; index < slots.length; index++, position++) {
    const slot = slots[index];
    if (slot < 0) {
      while (position < end && bytes[position] !== SPACE) position++;
      continue;
    }
    if (position >= end || bytes[position] === SPACE) {
      order[index] = NO_ARC;
      values[at + slot] = NaN;
      continue;
    }
    let level = order[index];
    if (bytes[position + 1] === AMPERSAND) {
      finalOrder[index] = bytes[position] - ZERO;
      if (finalOrder[index] >>> 0 > MAX_ORDER) throw damaged(cursor, index, "has an impossible order");
      level = 0;
      position += 2;
    } else if (level === NO_ARC) throw damaged(cursor, index, "continues an arc that never started");
    else if (level < finalOrder[index]) level++;
    order[index] = level;

    const isNegative = bytes[position] === MINUS;
    if (isNegative) position++;
    const firstDigit = position;
    let value = 0;
    // The line's ending stops this loop.
    for (let digit = bytes[position] - ZERO; digit >>> 0 < 10; digit = bytes[++position] - ZERO)
      value = value * 10 + digit;
    if (position === firstDigit || (position < end && bytes[position] !== SPACE))
      throw damaged(cursor, index, "is not a number");
    if (isNegative) value = 0 - value;

    const base = index * TERMS;
    terms[base + level] = value;
    for (let term = base + level - 1; term >= base; term--) value = terms[term] += value;
    if (!(value >= LEAST && value <= GREATEST)) throw damaged(cursor, index, "is too large for RINEX");
    values[at + slot] = value;
  }
  return position;
}

function damaged(cursor: LineCursor, index: number, fault: string): Error {
  return cursor.error(
    `Field ${index + 1} of the Hatanaka line ${fault}.`,
    "The file is damaged here: get a fresh copy.",
  );
}

/** A blank keeps the old character, & makes a blank, and anything else replaces it. */
function applyChanges(text: Uint8Array, bytes: Uint8Array, from: number, to: number): void {
  for (let position = from; position < to; position++) {
    const byte = bytes[position];
    if (byte !== SPACE) text[position - from] = byte === AMPERSAND ? SPACE : byte;
  }
}

const CLOCK_SLOTS = Int32Array.of(0);

export class HatanakaBody extends BodyReader {
  private readonly line = new LineCursor({ name: this.cursor.name, bytes: new Uint8Array(MAX_EPOCH_LINE).fill(SPACE) });
  private readonly isVersion1 = this.columns.shift === 0;
  private readonly listColumn = this.isVersion1 ? 32 : 41;
  private readonly arcs: (Arcs | undefined)[] = Array.from({ length: SATELLITE_ID_LIMIT });
  private readonly clockArc = new Arcs(1);
  private readonly clock = new Float64Array(1);
  private epochNumber = 0;
  private needsFreshStart = true;

  nextEpoch(): boolean {
    const { cursor } = this;
    while (cursor.next()) {
      if (this.isAtFreshStart()) {
        this.line.bytes.fill(SPACE);
        this.line.end = 0;
        // No satellite counts as seen in the epoch before.
        this.epochNumber++;
      } else if (cursor.length > 60 && this.isAtHeader()) {
        this.stepBack();
        return false;
      } else if (cursor.byteAt(0) === AMPERSAND || this.isAtEnd()) {
        // Version 3 reserves lines that start with & for extensions.
        continue;
      } else if (this.needsFreshStart) throw cursor.error("Expected a whole epoch line, found only changes to one.");
      this.readEpoch();
      return true;
    }
    return false;
  }

  private isAtFreshStart(): boolean {
    return this.cursor.byteAt(0) === (this.isVersion1 ? AMPERSAND : MARK);
  }

  /** An empty line elsewhere is an epoch line with no change. */
  private isAtEnd(): boolean {
    const { bytes, start } = this.cursor;
    return bytes.length - start < 100 && bytes.subarray(start).every((byte) => byte <= SPACE);
  }

  private readEpoch(): void {
    const { cursor, line, epoch } = this;
    const length = Math.min(cursor.length, MAX_EPOCH_LINE);
    applyChanges(line.bytes, cursor.bytes, cursor.start, cursor.start + length);
    line.end = Math.max(line.end, length);
    line.lineNumber = cursor.lineNumber;
    this.readEpochLine(line);
    this.needsFreshStart = this.isEvent;
    if (this.isEvent) return;
    for (let index = 0; index < epoch.count; index++) {
      this.satellites[index] = readSatelliteId(line, this.listColumn + 3 * index, this.blankSystem);
    }
    this.epochNumber++;
    this.nextWholeLine();
    decodeValues(cursor, this.clockArc, CLOCK_SLOTS, this.clock, 0);
  }

  /** A cut number would pass for a whole one. */
  private nextWholeLine(): void {
    if (!this.cursor.next() || this.cursor.isUnterminated) throw this.cutShort();
  }

  nextSatellite(): number {
    return this.satellites[this.satelliteIndex++];
  }

  readRow({ slots }: RowLayout, values: Float64Array, flags: Uint8Array, at: number): void {
    const { cursor } = this;
    this.nextWholeLine();
    const id = this.satellites[this.satelliteIndex - 1];
    let arcs = this.arcs[id];
    if (arcs?.epochNumber !== this.epochNumber - 1) arcs = this.arcs[id] = new Arcs(slots.length);
    arcs.epochNumber = this.epochNumber;
    const flagsStart = decodeValues(cursor, arcs, slots, values, at);
    const kept = arcs.flags;
    applyChanges(kept, cursor.bytes, flagsStart, Math.min(cursor.end, flagsStart + kept.length));
    for (let index = 0; index < slots.length; index++) {
      if (slots[index] < 0) continue;
      // In version 1 a missing value has no flags.
      if (this.isVersion1 && arcs.order[index] === NO_ARC) kept[2 * index] = kept[2 * index + 1] = SPACE;
      const slot = at + slots[index];
      flags[2 * slot] = kept[2 * index];
      flags[2 * slot + 1] = kept[2 * index + 1];
    }
  }

  skipRow(): void {
    this.nextWholeLine();
  }

  skipToEpoch(): void {
    this.needsFreshStart = true;
    if (this.cursor.lineNumber !== this.line.lineNumber && (this.isAtFreshStart() || this.isAtHeader()))
      this.stepBack();
    else this.skipUntil(() => this.isAtFreshStart());
  }

  epochText(): string {
    return this.isEvent ? this.line.raw().trimEnd() : this.line.raw(0, this.columns.countEnd);
  }

  satelliteText(): string {
    const column = this.listColumn + 3 * (this.satelliteIndex - 1);
    return this.line.raw(column, column + 3);
  }

  hasPicoseconds(): boolean {
    return / .*[1-9]/.test(this.cursor.raw());
  }

  clockOffsetS(): number {
    return this.clock[0] / 10 ** this.columns.clockDecimals;
  }
}
