import { tableFromIPC } from "apache-arrow";
import fc from "fast-check";
import { expect, test } from "vitest";
import { columnsOf, measure, rowsOf, text, time } from "../../lib/site/contract/columns.js";
import { readArrow } from "../../lib/site/contract/read-arrow.js";
import { INGREDIENTS, ingredientsOf } from "../../lib/site/contract/series.js";
import { stationFolderName } from "../../lib/site/tables/station-files.js";
import { pwSummaryRows } from "../../lib/site/tables/pw-summary.js";
import { seriesFiles } from "../../lib/site/tables/series.js";
import { arrowFile, csvFile, originOf } from "../../lib/site/tables/site-files.js";
import { buildIngredients } from "../../lib/atmosphere/assemble/build-ingredients.js";
import { convertToPw } from "../../lib/atmosphere/precipitable-water.js";
import { MS_PER_DAY, MS_PER_HOUR } from "../../lib/time/calendar.js";

const SPEC = {
  timeMs: time("Epoch"),
  ztdSigmaMm: measure("mm", "Error"),
  note: text("A note"),
  other: text("Another"),
};
const ORIGIN = originOf({ simulated: true });
const START_MS = Date.UTC(2011, 0, 1);
const hours = (count: number) => Float64Array.from({ length: count }, (_, hour) => START_MS + hour * MS_PER_HOUR);

test("any rows come back from Arrow as they went in", () => {
  const row = fc.record({
    timeMs: fc.integer({ min: -2e12, max: 4e12 }),
    ztdSigmaMm: fc.float(),
    note: fc.string({ unit: "grapheme" }),
    other: fc.constantFrom("", "a", "b"),
  });
  const roundTrips = fc.property(fc.array(row), (rows) => {
    expect(rowsOf(readArrow(SPEC, arrowFile(SPEC, columnsOf(SPEC, rows), ORIGIN)).columns)).toEqual(rows);
  });
  fc.assert(roundTrips, { seed: 1, numRuns: 50 });
});

test("another program finds units, UTC times, nulls, the format version and the simulated label", () => {
  const table = tableFromIPC(arrowFile(SPEC, { timeMs: [START_MS, START_MS + 1], ztdSigmaMm: [NaN, 1.5] }, ORIGIN));
  const fields = table.schema.fields.map(({ name, type, metadata }) => [name, String(type), metadata.get("unit")]);
  expect(fields).toEqual([
    ["time", "Timestamp<MILLISECOND, UTC>", undefined],
    ["ztd_sigma_mm", "Float32", "mm"],
  ]);
  expect([...table.getChild("ztd_sigma_mm")!]).toEqual([null, 1.5]);
  expect(Object.fromEntries(table.schema.metadata)).toMatchObject({ format_version: "1", simulated: "true" });
});

test("a table that lacks a column is an error, not a column of blanks", () => {
  expect(() => readArrow(SPEC, arrowFile(SPEC, { timeMs: [0] }, ORIGIN))).toThrow(/no column ztd_sigma_mm/);
});

test("a CSV names its station, is labelled as simulated and holds no formula", () => {
  const rows = [{ timeMs: START_MS, ztdSigmaMm: NaN, note: "=1+1", other: "" }];
  expect(csvFile(SPEC, rows, { ...ORIGIN, station: "RIOP" })).toBe(
    "station,time,ztd_sigma_mm,note,other,simulated\nRIOP,2011-01-01T00:00:00Z,,'=1+1,,true\n",
  );
});

test("a page that converts the stored ingredients gets the command line's PW", () => {
  const timeMs = hours(24 * 10);
  const ztdMm = timeMs.map((_, row) => 2400 + 30 * Math.sin(row / 9));
  const delays = [{ file: "a.csv", producer: "test", timeMs, ztdMm, ztdSigmaMm: timeMs.map(() => 2) }];
  const ingredients = buildIngredients({ station: "TEST", delays, position: { latRad: 0.3, lonRad: 1, heightM: 100 } });
  const { files } = seriesFiles(ingredients, convertToPw(ingredients), ORIGIN);
  const [whole, recent] = ["series", "recent"].map((name) =>
    ingredientsOf(readArrow(INGREDIENTS, files[`${name}.arrow`] as Uint8Array)),
  );
  const expected = convertToPw(ingredients, { conversion: "metutil" }).pwMm;
  expect(whole.timeMs).toEqual(timeMs);
  convertToPw(whole, { conversion: "metutil" }).pwMm.forEach((pwMm, row) => expect(pwMm).toBeCloseTo(expected[row], 3));
  expect([recent.timeMs[0], recent.timeMs.length]).toEqual([timeMs.at(-1)! - 7 * MS_PER_DAY, 7 * 24 + 1]);
  expect(recent.ztdMm).toEqual(whole.ztdMm.slice(-recent.timeMs.length));
});

test("a month keeps its mean however little of it is covered", () => {
  const timeMs = hours(24 * 3);
  const [january] = pwSummaryRows({ timeMs, values: timeMs.map(() => 20) }, "month");
  expect(january).toMatchObject({ timeMs: START_MS, pwMm: 20 });
  expect(january.coverage).toBeCloseTo(3 / 31, 6);
});

test("every station gets a folder of its own that is safe in a path and a URL", () => {
  const names = ["RIOP", "riop", "../x", "<img onerror=alert(1)>", "COM1", "ÑAÑA", ""].map(stationFolderName);
  expect(names[0]).toBe("RIOP");
  for (const name of names.slice(1)) expect(name).toMatch(/^station-[\da-f]{12}$/);
  expect(new Set(names).size).toBe(names.length);
});
