import { readdirSync } from "node:fs";
import { expect, test } from "vitest";
import { readSources } from "../../lib/study/disk/read-files.js";
import { isSoundings, readSoundings } from "../../lib/formats/soundings/soundings.js";
import { isoTime } from "../../lib/time/calendar.js";
import { referencePath } from "../support/reference-data.js";
import { collectWarnings, failOnWarning, textSource } from "../support/sources.js";

const open = (name: string, folder = "formats/radiosonde") => readSources(referencePath(folder, name))[0];
const read = (name: string, folder?: string) => readSoundings(open(name, folder), failOnWarning);

// The file, its count of ascents, and the first one's time, surface height (m) and PW (mm).
const FILES: [string, number, string, number, number][] = [
  ["AUM00011035-data.txt.gz", 321, "2015-01-23T12:00:00Z", 199, 13.5],
  ["USM00070026-derived.zip", 4, "2014-09-09T00:00:00Z", 15, 14.7],
  ["USM00070026.zip", 3, "2010-06-01T00:00:00Z", 12, 13.1],
  ["wyoming_OUN_1999050400.csv", 1, "1999-05-04T00:00:00Z", 345, 26.5],
  ["wyoming_OUN_2023052212.csv", 1, "2023-05-22T12:00:00Z", 345, 23.2],
  ["wyoming_legacy.html", 1, "1999-05-04T00:00:00Z", 345, 26.5],
];

test("every file is listed", () => {
  expect(FILES.map(([name]) => name)).toEqual(readdirSync(referencePath("formats/radiosonde")).sort());
});

test.each(FILES)("%s", (name, count, time, heightM, pwMm) => {
  expect(isSoundings(Buffer.from(open(name).bytes).toString("latin1", 0, 4096))).toBe(true);
  const soundings = read(name);
  expect([soundings.length, isoTime(soundings[0].timeMs), Math.round(soundings[0].surfaceHeightM)]).toEqual([
    count,
    time,
    heightM,
  ]);
  expect(soundings[0].pwMm).toBeCloseTo(pwMm, 1);
});

test("one ascent gives the same from Wyoming's page and its CSV", () => {
  const [[page], [table]] = [read("wyoming_legacy.html"), read("wyoming_OUN_1999050400.csv")];
  expect(page.publishedPwMm).toBe(26.86);
  expect(table.pwMm).toBeCloseTo(page.pwMm, 1);
  expect(table.meanTemperatureK).toBeCloseTo(page.meanTemperatureK, 1);
});

test("up to 500 hPa, our PW is IGRA's own within 1 %", () => {
  const lines = Buffer.from(open("USM00070026-derived.zip").bytes).toString().split("\n");
  const lower = lines.filter((line) => line.startsWith("#") || Number(line.slice(0, 7)) >= 50_000);
  const soundings = readSoundings(textSource(lower.join("\n")), collectWarnings().warn);
  const ratios = [13.81, 9.44, 7.21, 12.34].map((printedMm, at) => soundings[at].pwMm / printedMm);
  for (const ratio of ratios) expect(Math.abs(ratio - 1)).toBeLessThan(0.01);
});

test("our PW is within 2 % of Wyoming's for at least 95 % of the Tucson soundings", () => {
  const folder = "series/radiosonde-tucson-72274";
  const soundings = readdirSync(referencePath(folder)).flatMap((name) => read(name, folder));
  const agreeing = soundings.filter(({ pwMm, publishedPwMm }) => Math.abs(pwMm / publishedPwMm - 1) <= 0.02);
  expect(soundings).toHaveLength(1455);
  expect(agreeing.length / soundings.length).toBeGreaterThanOrEqual(0.95);
  expect(soundings.filter(({ flag }) => flag)).toHaveLength(6);
});
