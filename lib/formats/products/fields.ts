// Fields that several product formats share.
import { gpsMinusUtcS, mjdFromGpsSecond } from "../../time/gps-time.js";
import { type LineCursor, parseNumber } from "../line-cursor.js";
import type { Problem } from "../problem.js";
import { clockSecond, gpsMinusFileTimeS } from "../rinex/epoch-time.js";

const [SPACE, ZERO, LETTER_G] = [32, 48, 71];
const TAI_MINUS_GPS_S = 19;
const satelliteNames = new Map<number, string>();

/** Such as G01, from three columns. A blank system letter is GPS. */
export function satelliteAt(cursor: LineCursor, column: number): string {
  const key = (cursor.byteAt(column) << 16) | (cursor.byteAt(column + 1) << 8) | cursor.byteAt(column + 2);
  let name = satelliteNames.get(key);
  if (name === undefined) {
    const [letter, tens, units] = [0, 1, 2].map((offset) => cursor.byteAt(column + offset));
    name = String.fromCharCode(letter === SPACE ? LETTER_G : letter, tens === SPACE ? ZERO : tens, units);
    if (!/^[A-Z]\d\d$/.test(name)) throw cursor.error(`Expected a satellite, found ${JSON.stringify(name)}.`);
    satelliteNames.set(key, name);
  }
  return name;
}

/** `systems` holds letters, such as "GE" or ["G", "E"]; undefined stands for all. */
export type Systems = string | readonly string[] | undefined;

export function isWanted(satellite: string, systems: Systems): boolean {
  return systems === undefined || systems.includes(satellite[0]);
}

/** Year, month, day, hour, minute and second as GPS seconds; NaN if there is no such time. */
export function parseEpoch(text: string, timeSystem = "GPS"): number {
  const second = clockSecond(text.trim().split(/\s+/, 6).map(parseNumber));
  if (timeSystem === "TAI") return second - TAI_MINUS_GPS_S;
  return (
    second + (timeSystem === "UTC" ? gpsMinusUtcS(mjdFromGpsSecond(second)) : gpsMinusFileTimeS(timeSystem, second))
  );
}

export function epochAt(cursor: LineCursor, from: number, to: number, timeSystem?: string): number {
  const gpsSecond = parseEpoch(cursor.raw(from, to), timeSystem);
  if (Number.isNaN(gpsSecond))
    throw cursor.error(`Expected a date and time, found ${JSON.stringify(cursor.text(from, to))}.`);
  return gpsSecond;
}

/** Such as IGS14_2108, out of a header line that names an ANTEX file. */
export function antennaModelIn(text: string): string | undefined {
  return /\bIG[SB](\d\d|R3)(_\d{4})?/i.exec(text)?.[0].toUpperCase();
}

/** The model that a product was made with. The third reprocessing used igsR3, though CODE's headers there say IGS14. */
export function productAntennaModel(fileName: string, named: string | undefined): string | undefined {
  return /(^|[/\\])\w{4}R03FIN_/i.test(fileName) && !named?.startsWith("IGSR3") ? "IGSR3" : named;
}

/** The label of a header line in the RINEX manner. */
export function labelOf(cursor: LineCursor): string {
  return cursor.text(60, 80);
}

/** Numbers that stand apart by blanks or by a minus sign alone. NaN for a word that is no number. */
export function numbersIn(text: string): number[] {
  return text
    .trim()
    .split(/\s+|(?<=\d)(?=-)/)
    .map(parseNumber);
}

/** For readers that jump about in a file, and so count lines only when they have a fault to report. */
export function withLineCounted(problem: Problem, { bytes, start }: LineCursor): Problem {
  let line = 1;
  for (let at = bytes.indexOf("\n"); at >= 0 && at < start; at = bytes.indexOf("\n", at + 1)) line++;
  return { ...problem, line };
}
