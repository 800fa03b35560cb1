// The two quick ways to a file's content must give what reading it whole gives.
import { gzipSync } from "node:zlib";
import { expect, it } from "vitest";
import { readAhead } from "../../../lib/study/disk/read-ahead.js";
import { readWindowed } from "../../../lib/study/disk/windowed.js";
import type { Problem, Warn } from "../../../lib/formats/problem.js";
import { readClock } from "../../../lib/formats/products/clock.js";
import { readObservations } from "../../../lib/formats/rinex/read-observations.js";
import type { Source } from "../../../lib/formats/source.js";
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
  const windowed = withWarnings((warn) => readWindowed(path, "day", (source) => read(source, warn)));
  expect(windowed.content ?? windowed.error).toBeDefined();
  expect(windowed).toEqual(withWarnings((warn) => read({ name: "day", bytes }, warn)));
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
