import { Buffer } from "buffer";
import { group } from "d3-array";
import { gpsSecondFromMjd, mjdFromGpsSecond } from "../../../time/gps-time.js";
import { LineCursor } from "../../line-cursor.js";
import { InputError, type Problem, type Warn } from "../../problem.js";
import type { Source } from "../../source.js";
import { headerRecord, type HeaderRecord } from "../header-records.js";
import { isObservationFile, readHeaderBlock } from "../observation-header.js";
import { readItems, rowsOf, type FileItem } from "./file-items.js";
import { commentRecords, editHeader, fieldEdits, withComments } from "./header-fields.js";
import { changesData, checkOptions, EditOptionError, type ClockTime, type EditOptions } from "./options.js";
import { rewrite } from "./rewrite.js";
import { epochLineStart, RinexWriter } from "./rinex-writer.js";
import { buildTimeline } from "./timeline.js";

export { EditOptionError, type ClockTime, type EditOptions, type HeaderFields } from "./options.js";

/** A Hatanaka file's items as text, under the given header. */
function* expand(items: FileItem[], header: HeaderRecord[]): Generator<Uint8Array> {
  const writer = new RinexWriter();
  for (const item of items) {
    const { version } = item.state.header;
    if (item.kind === "epoch") {
      const rows = rowsOf(item);
      const start =
        Number(item.text.slice(-3)) === rows.length ? item.text : epochLineStart(item, rows.length, version);
      writer.epochLines(
        start,
        rows.map(({ spelling }) => spelling),
        item.clockOffsetS,
        version,
      );
      rows.forEach(({ spelling, at }, index) =>
        writer.row(spelling, item.values, item.flags, at, (rows.at(index + 1)?.at ?? item.values.length) - at, version),
      );
    } else {
      if (item.kind === "event") writer.line(item.text);
      const records = item.kind === "event" ? item.records : item === items[0] ? header : item.state.records;
      for (const { line } of records) writer.line(line);
    }
    yield* writer.take();
  }
  yield* writer.take(true);
}

/** A plain file's data, byte for byte, under a new header with the file's own line ending. */
function withNewHeader({ bytes, nextStart }: LineCursor, header: HeaderRecord[]): Uint8Array[] {
  const ending = bytes[nextStart - 2] === 13 ? "\r\n" : "\n";
  return [Buffer.from(header.map(({ line }) => line + ending).join(""), "latin1"), bytes.subarray(nextStart)];
}

function isPlainRinex(source: Source): boolean {
  const cursor = new LineCursor(source);
  return cursor.next() && headerRecord(cursor).label === "RINEX VERSION / TYPE";
}

/** Any RINEX file passes through, sound or not; the first fault in observations is pointed out. */
function copyPlain(source: Source, warn: Warn): Uint8Array[] {
  const faults: Problem[] = [];
  try {
    if (isObservationFile(source)) readItems(source, (fault) => faults.push(fault), { keepsEpochs: false });
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    faults.push(error.problem);
  }
  warnOfCopiedFault(faults, warn);
  const { bytes, nextStart } = new LineCursor(source);
  return [bytes.subarray(nextStart)];
}

function warnOfCopiedFault([fault]: Problem[], warn: Warn): void {
  if (fault) warn({ ...fault, remedy: "That holds for programs that read it: this copy has every line, unmended." });
}

/**
 * Edits observation files into one RINEX file, given as chunks of text. With no option a single file is only expanded;
 * with header fields alone its data stays as it is. Errors and warnings all come before this function returns.
 */
export function editObservations(sources: Source[], options: EditOptions, warn: Warn): Iterable<Uint8Array> {
  checkOptions(options);
  const edits = fieldEdits(options.header);
  const comments = commentRecords(options.header?.comments);
  const rewriteAll = (files: FileItem[][]): Iterable<Uint8Array> => rewrite(files, options, edits, comments, warn);
  if (sources.length === 0) throw new EditOptionError("There is no file to edit.");
  if (sources.length > 1 || changesData(options)) return rewriteAll(sources.map((source) => readItems(source, warn)));

  const [source] = sources;
  if (edits.length + comments.length === 0 && isPlainRinex(source)) return copyPlain(source, warn);
  const cursor = new LineCursor(source);
  const { records, isHatanaka } = readHeaderBlock(cursor, () => undefined);
  const faults: Problem[] = [];
  const items = readItems(source, (fault) => faults.push(fault), { keepsEpochs: isHatanaka });
  const isHeaderRestated = items.some(({ state }) => state !== items[0].state) && edits.length > 0;
  if (isHeaderRestated || isHatanaka) faults.forEach(warn);
  else warnOfCopiedFault(faults, warn);
  if (isHeaderRestated) return rewriteAll([isHatanaka ? items : readItems(source, () => undefined)]);
  const header = withComments(editHeader(records, edits), comments);
  return isHatanaka ? expand(items, header) : withNewHeader(cursor, header);
}

/** As `editObservations`, with a file for each period that has data. Periods are counted from midnight. */
export function* splitObservations(
  sources: Source[],
  options: EditOptions,
  lengthS: number,
  warn: Warn,
): Generator<{ startS: number; chunks: Iterable<Uint8Array> }> {
  checkOptions(options);
  const files = sources.map((source) => readItems(source, warn));
  const timesS = buildTimeline(files, options, () => undefined).moments.flatMap(({ isKept, nominalS }) =>
    isKept ? nominalS : [],
  );
  const mjd = Math.floor(mjdFromGpsSecond(timesS[0]));
  const midnightS = gpsSecondFromMjd(mjd);
  const clockTime = (timeS: number): ClockTime => ({ mjd, secondOfDay: timeS - midnightS });
  const [edits, comments] = [fieldEdits(options.header), commentRecords(options.header?.comments)];
  for (const [startS, inside] of group(
    timesS,
    (timeS) => midnightS + lengthS * Math.floor((timeS - midnightS) / lengthS),
  )) {
    const window = { start: clockTime(inside[0]), end: clockTime(inside[inside.length - 1]), durationS: undefined };
    yield { startS, chunks: rewrite(files, { ...options, ...window }, edits, comments, warn) };
  }
}
