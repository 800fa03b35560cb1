import { Buffer } from "buffer";
import type { LineCursor } from "../line-cursor.js";
import { decodeUtf8 } from "../text/decode-text.js";

export const LABEL_COLUMN = 60;

/** One line of a header, or of an event in the data. Text holds one character a byte, so that it can be written back. */
export interface HeaderRecord {
  /** Spelled as the standard does, if it could be recognised. */
  label: string;
  /** What stands before the label. */
  content: string;
  line: string;
  lineNumber: number;
}

// prettier-ignore
const LABELS = [
  "COMMENT", "END OF HEADER", "RINEX VERSION / TYPE", "CRINEX VERS   / TYPE", "CRINEX PROG / DATE",
  "PGM / RUN BY / DATE", "MARKER NAME", "MARKER NUMBER", "MARKER TYPE", "OBSERVER / AGENCY", "REC # / TYPE / VERS",
  "ANT # / TYPE", "APPROX POSITION XYZ", "ANTENNA: DELTA H/E/N", "ANTENNA: DELTA X/Y/Z", "WAVELENGTH FACT L1/2",
  "# / TYPES OF OBSERV", "SYS / # / OBS TYPES", "SYS / SCALE FACTOR", "OBS SCALE FACTOR", "SYS / PHASE SHIFT",
  "INTERVAL", "TIME OF FIRST OBS", "TIME OF LAST OBS", "RCV CLOCK OFFS APPL", "GLONASS SLOT / FRQ #",
  "GLONASS COD/PHS/BIS", "LEAP SECONDS", "# OF SATELLITES", "PRN / # OF OBS", "SIGNAL STRENGTH UNIT",
];
const KNOWN_LABELS = new Set(LABELS);
const SHORTEST_CUT_LABEL = 5;

function recognise(written: string): string | undefined {
  if (KNOWN_LABELS.has(written)) return written;
  if (written.length < SHORTEST_CUT_LABEL) return undefined;
  const upper = written.toUpperCase();
  const matches = LABELS.filter((label) => label.startsWith(upper) || upper.startsWith(label));
  return matches.length === 1 ? matches[0] : undefined;
}

/** The current line, whose label may be cut short, or pushed aside by an editor or by multi-byte characters. */
export function headerRecord(cursor: LineCursor): HeaderRecord {
  const line = cursor.raw();
  const { lineNumber } = cursor;
  const written = line.slice(LABEL_COLUMN).trim();
  const label = recognise(written);
  if (label) return { label, content: line.slice(0, line.lastIndexOf(written)), line, lineNumber };
  const trimmed = line.trimEnd();
  const moved = LABELS.find((known) => trimmed.endsWith(known));
  if (moved) return { label: moved, content: trimmed.slice(0, -moved.length), line, lineNumber };
  return { label: written, content: line.slice(0, LABEL_COLUMN), line, lineNumber };
}

function decoded(byteText: string): string {
  return decodeUtf8(Buffer.from(byteText, "latin1")) ?? byteText;
}

/** The columns of a record, read as UTF-8 or else Latin-1. Some writers count columns in characters, some in bytes. */
export function recordText({ content }: HeaderRecord, from: number, to: number): string {
  const field = content.length > LABEL_COLUMN ? decoded(content).slice(from, to) : decoded(content.slice(from, to));
  return field.replaceAll("\0", " ").trim();
}
