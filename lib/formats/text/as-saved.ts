// What editors, shells and transfers do to a text file, undone once for every reader. Only its two ends are looked at.
import { Buffer } from "buffer";

const [LF, CR, DOS_END] = [10, 13, 26];
const SAMPLE_BYTES = 4096;
/** More zeros than a block holds are a download that stopped, which the readers report. */
const LONGEST_PADDING_BYTES = 65_536;
const MOST_JUNK_LINES = 12;
// eslint-disable-next-line no-control-regex -- they are what tells binary data
const BINARY = /[\0-\x08\x0e-\x19][^\0]/;
/** The first lines of the formats that are told by theirs: RINEX and its kin, SP3, SINEX, IGRA and GHCN-Daily. */
const OPENING =
  /^(.{60,65}(RINEX|CRINEX|ANTEX|IONEX) VERS|#[a-d ][PV ][ \d]{4} [ \d]\d |%=(TRO|SNX|BIA)|#[A-Z\d-]{11} \d{4} |[A-Z]{2}[\w-]{9}\d{6}[A-Z])/i;
/** SuomiNet's files open with a record. Under a line that has a word for each number, the same row is a table's. */
const BARE_RECORD = /^\s*\d{1,3}\.\d{3,6}([ \t]+-?\d+\.\d+){6}/;

function latin1(bytes: Uint8Array, from: number, to: number): string {
  const part = bytes.subarray(from, to);
  return Buffer.from(part.buffer, part.byteOffset, part.byteLength).toString("latin1");
}

/** As old Macs and some serial loggers write them. A stray CR among sound lines does not count. */
export function endsLinesWithCr(bytes: Uint8Array): boolean {
  const sample = latin1(bytes, 0, SAMPLE_BYTES);
  if (!sample.includes("\r") || BINARY.test(sample)) return false;
  return sample.split(/\r(?![\r\n]*\n|$)/).length > sample.split("\n").length;
}

/** The same bytes, or a copy with LF in the place of each CR that ends a line alone. */
export function withLineFeeds(bytes: Uint8Array): Uint8Array {
  if (!endsLinesWithCr(bytes)) return bytes;
  const copy = new Uint8Array(bytes);
  for (let at = copy.indexOf(CR); at >= 0; at = copy.indexOf(CR, at + 1)) if (copy[at + 1] !== LF) copy[at] = LF;
  return copy;
}

/** Without the zeros that fill a last block, or the mark with which DOS ends a file. */
export function unpaddedLength(bytes: Uint8Array): number {
  let length = bytes.length;
  for (let at = length - 1; at >= 0; at--) {
    if (bytes[at] === 0 || bytes[at] === DOS_END) length = at;
    else if (bytes[at] !== LF && bytes[at] !== CR) break;
  }
  return bytes.length - length > LONGEST_PADDING_BYTES ? bytes.length : length;
}

/** Where the content starts: past a byte-order mark, blank lines, and stray lines above a format's own first line. */
export function contentStart(bytes: Uint8Array): { offset: number; linesAbove: number } {
  const markBytes = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf ? 3 : 0;
  const lines = latin1(bytes, markBytes, SAMPLE_BYTES).split("\n", MOST_JUNK_LINES + 1);
  const isOpening = (line: string, at: number): boolean =>
    OPENING.test(line) || (BARE_RECORD.test(line) && lines.slice(0, at).every((above) => !/(\S+\s+){6}\S/.test(above)));
  const opening = lines.findIndex(isOpening);
  const filled = lines.findIndex((line, at) => line.trim() !== "" || at === lines.length - 1);
  const linesAbove = opening < 0 ? filled : opening;
  return { offset: lines.slice(0, linesAbove).reduce((sum, line) => sum + line.length + 1, markBytes), linesAbove };
}

/** The start of a file's content, one character a byte, for telling its format. */
export function headText(bytes: Uint8Array, byteCount = SAMPLE_BYTES): string {
  const head = withLineFeeds(bytes.subarray(0, byteCount + SAMPLE_BYTES));
  const { offset } = contentStart(head);
  return latin1(head, offset, offset + byteCount);
}
