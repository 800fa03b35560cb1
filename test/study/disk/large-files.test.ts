// The two quick ways to a file's content must give what reading it whole gives.
import { crc32, gzipSync } from "node:zlib";
import { expect, it } from "vitest";
import { readAhead } from "../../../lib/study/disk/read-ahead.js";
import { readWindowed } from "../../../lib/study/disk/windowed.js";
import { SMALL_BYTES } from "../../../lib/formats/compression/unpack.js";
import type { Problem, Warn } from "../../../lib/formats/problem.js";
import { readClock } from "../../../lib/formats/products/clock.js";
import { editObservations } from "../../../lib/formats/rinex/edit/edit-observations.js";
import { readObservations } from "../../../lib/formats/rinex/read-observations.js";
import type { Source, WindowedSource } from "../../../lib/formats/source.js";
import { simulateGnssDay } from "../../../lib/simulate/gnss/simulate-day.js";
import { MJD } from "../../support/simulated-day.js";
import { put, STATIONS } from "../../support/simulated-study.js";
import { scratchFolder } from "../../support/sources.js";

const files = simulateGnssDay({ mjd: MJD, seed: 1, intervalS: 60, stations: STATIONS.slice(0, 1) });
/** With its data twice, to be larger than the window. */
const textOf = (part: string) =>
  files.find(({ name }) => name.includes(part))!.text.replace(/(END OF HEADER *\n)([^]*)/, "$1$2$2");
const CHANGES: Record<string, (text: string) => string> = {
  "as it is": (text) => text,
  "with CRLF": (text) => text.replaceAll("\n", "\r\n"),
  "cut short": (text) => text.slice(0, -30),
  "damaged in many places": (text) => text.replace(/([^]{70000}[^\n]*\n[^\n]{10})./g, "$1?"),
  "with an overlong line": (text) => text.replace(/^([^]{380000}[^\n]*\n)/, `$1${"x".repeat(70_000)}\n`),
  "with a hole of zeros wider than the window": (text) => text.replace(/^[^]{380000}/, `$&${"\0".repeat(700_000)}`),
  "with a tail of zeros": (text) => text.slice(0, 380_000) + "\0".repeat(700_000),
};

function withWarnings(read: (warn: Warn) => unknown) {
  const warnings: Problem[] = [];
  try {
    return { content: read((problem) => warnings.push(problem)), warnings };
  } catch (error) {
    return { error: String(error), warnings };
  }
}

it.each(
  Object.keys(CHANGES).flatMap((change) => [
    ["AAAA", change, readObservations],
    ["CLK", change, readClock],
  ]) as [string, string, (source: Source, warn: Warn) => unknown][],
)("a window reads %s %s as the whole file does", (part, change, read) => {
  const bytes = Buffer.from(CHANGES[change](textOf(part)), "latin1");
  const path = put(scratchFolder(), "day", bytes);
  const windowed = withWarnings((warn) => readWindowed(path, "day", read, warn));
  expect(windowed.content ?? windowed.error).toBeDefined();
  expect(windowed).toEqual(withWarnings((warn) => read({ name: "day", bytes }, warn)));
});

it.each([2, 3] as const)("a window edits RINEX %i as the whole file does", (version) => {
  const bytes = Buffer.concat([
    ...editObservations([{ name: "day", bytes: Buffer.from(files[0].text) }], { version }, () => undefined),
  ]);
  const edit = (source: Source) =>
    Buffer.concat([...editObservations([source], { exclude: ["G05"] }, () => undefined)]);
  const windowed = readWindowed(put(scratchFolder(), "day", bytes), "day", edit, () => undefined);
  expect(windowed!.equals(edit({ name: "day", bytes }))).toBe(true);
});

const LONG_TEXT = Buffer.alloc(SMALL_BYTES + 1000, files[0].text.slice(0, 20_000));
const LONG_GZIP = gzipSync(LONG_TEXT, { level: 1 });

/** The file's checksum through a window, with one warning on the way. */
function checksumOf(packed: Uint8Array) {
  const read = ({ bytes, readMore }: WindowedSource, warn: Warn) => {
    warn({ file: "day", cause: "Seen.", remedy: "" });
    let sum = crc32(bytes);
    for (let count; (count = readMore!(bytes)) > 0;) sum = crc32(bytes.subarray(0, count), sum);
    return sum;
  };
  return withWarnings((warn) => readWindowed(put(scratchFolder(), "day", packed), "day", read, warn));
}

it("reads a large gzipped file through the window, and leaves an unsound one unmentioned to the usual way", () => {
  expect(checksumOf(LONG_GZIP)).toMatchObject({ content: crc32(LONG_TEXT), warnings: [{ cause: "Seen." }] });
  const cut = Buffer.concat([LONG_GZIP.subarray(0, 600_000), LONG_GZIP.subarray(-4)]);
  const wrongChecksum = Buffer.from(LONG_GZIP);
  wrongChecksum[wrongChecksum.length - 6] ^= 1;
  for (const packed of [cut, wrongChecksum, Buffer.concat([gzipSync("more\n"), LONG_GZIP])])
    expect(checksumOf(packed)).toEqual({ content: undefined, warnings: [] });
});

it("reads ahead a plain or gzipped file, and leaves every other to the usual way", async () => {
  const text = Buffer.from("some lines\n".repeat(100));
  const ahead = (bytes: Uint8Array, takesPlain = true) =>
    readAhead(put(scratchFolder(), "file", bytes), { takesPlain });
  expect(await ahead(text)).toEqual(text);
  expect(await ahead(gzipSync(text), false)).toEqual(text);
  expect(await ahead(text, false)).toBeUndefined();
  expect(await ahead(gzipSync(text).subarray(0, -10))).toBeUndefined();
  expect(await ahead(gzipSync(gzipSync(text)))).toBeUndefined();
  expect(await ahead(Buffer.concat([gzipSync(text), gzipSync(text)]))).toBeUndefined();
});
