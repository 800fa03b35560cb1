import { expect, test } from "vitest";
import { durationS, isoTimeMs } from "../../lib/time/parse.js";

test("a time with no zone is UTC, and one that does not exist is NaN", () => {
  const texts = ["2011-02-01", "2011-01-31 24:00", "2011-01-31T19:00:00-05:00", "2011-02-01T00:00:00.000Z"];
  expect(texts.map(isoTimeMs)).toEqual(texts.map(() => Date.UTC(2011, 1, 1)));
  expect(["2011-02-30", "2011-01-31 24:01", "2011-01-31 12:60", ""].map(isoTimeMs)).toEqual([NaN, NaN, NaN, NaN]);
});

test("a length of time is in seconds unless it names a unit", () => {
  expect(["30", "1.5m", "15 min", "6h", "1d", "", "5x"].map(durationS)).toEqual([
    30,
    90,
    900,
    21_600,
    86_400,
    NaN,
    NaN,
  ]);
});
