import { range } from "d3";
import fc from "fast-check";
import { expect, test } from "vitest";
import { withinDates } from "../../lib/stats/dates.js";
import { readings, thinned } from "../../lib/stats/readings.js";

test("thinning keeps the order and both extremes, in at most four rows a column", () => {
  fc.assert(
    fc.property(
      fc.array(fc.integer(), { minLength: 1, size: "large" }),
      fc.integer({ min: 1, max: 40 }),
      (values, columns) => {
        const kept = thinned(range(values.length), columns, (row) => values[row]);
        const keptValues = kept.map((row) => values[row]);
        expect(kept).toEqual(kept.toSorted((a, b) => a - b));
        expect([Math.min(...keptValues), Math.max(...keptValues)]).toEqual([Math.min(...values), Math.max(...values)]);
        expect(kept.length).toBeLessThanOrEqual(4 * columns);
      },
    ),
  );
});

test("thinning keeps a gap that is wider than a column", () => {
  expect(thinned([1, 3, 2, NaN, NaN, NaN, 6, 5, 4], 3, Number)).toEqual([1, 3, NaN, 6, 4]);
});

test("a line breaks where epochs are missing", () => {
  const rows = readings(Float64Array.of(0, 10, 20, 60, 70), [1, 2, 3, 4, 5]);
  expect(rows.map(({ value }) => value)).toEqual([1, 2, 3, NaN, 4, 5]);
});

test("dates cut every column alike, with the start and without the end", () => {
  const table = { station: "RIOP", timeMs: Float64Array.of(0, 10, 20, 30), flags: Uint8Array.of(1, 2, 3, 4) };
  expect(withinDates(table, { fromMs: 10, toMs: 30 })).toEqual({
    station: "RIOP",
    timeMs: Float64Array.of(10, 20),
    flags: Uint8Array.of(2, 3),
  });
  expect(withinDates(table, { fromMs: 30, toMs: 10 }).flags).toHaveLength(0);
});
