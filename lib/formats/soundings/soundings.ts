import type { SoundingSummary } from "../../atmosphere/series.js";
import { InputError, type Warn } from "../problem.js";
import type { Source } from "../source.js";
import { headText } from "../text/as-saved.js";
import { decodeText } from "../text/decode-text.js";
import { ProblemTally } from "../rows.js";
import { isIgra, readIgra } from "./igra.js";
import { isWyomingCsv, readWyomingCsv } from "./wyoming-csv.js";
import { isWyomingList, readWyomingList } from "./wyoming-list.js";

const HEAD_BYTES = 1024;

export function isSoundings(head: string): boolean {
  // Without its zeros, UTF-16 reads as Latin-1.
  const text = head.replaceAll("\0", "");
  return isIgra(head) || isWyomingCsv(text) || isWyomingList(text);
}

function readAscents(source: Source, skipped: ProblemTally): SoundingSummary[] {
  if (isIgra(headText(source.bytes))) return readIgra(source, skipped);
  const text = decodeText(source.bytes);
  const read = isWyomingCsv(text.trimStart().slice(0, HEAD_BYTES)) ? readWyomingCsv : readWyomingList;
  return read(text, source.name, skipped);
}

/** Each ascent of an IGRA 2 or University of Wyoming file, integrated, in ascending time. */
export function readSoundings(source: Source, warn: Warn): SoundingSummary[] {
  const skipped = new ProblemTally();
  const soundings = readAscents(source, skipped);
  skipped.report(warn);
  if (soundings.length === 0) {
    const cause = "The file holds no radiosonde ascent with a time, temperatures and humidity.";
    throw new InputError({ file: source.name, cause, remedy: "Download it again, or choose another day or site." });
  }
  return soundings.sort((a, b) => a.timeMs - b.timeMs);
}
