import { expect, test } from "vitest";
import { comparePairs, poolComparisons } from "../../lib/stats/compare.js";
import { pairWithReference } from "../../lib/stats/pair-reference.js";
import { hourMs, hours } from "../support/series.js";

test("an instant is paired with GNSS at that time, and a daily mean with the day's", () => {
  const water = { timeMs: Float64Array.from(hours(0, 23), hourMs), values: Float64Array.from(hours(0, 23)) };
  const reference = { timeMs: Float64Array.of(hourMs(6), hourMs(36)), values: Float64Array.of(10, 10) };
  expect([...pairWithReference(water, reference).values]).toEqual([6]);
  expect([...pairWithReference(water, { ...reference, isDailyMean: true }).values]).toEqual([11.5]);
});

test("pooled comparisons are those of all the pairs together", () => {
  const compared = (...values: number[]) =>
    comparePairs({ values: Float64Array.from(values), reference: new Float64Array(values.length) })!;
  const { n, bias, deviation = NaN } = compared(1, 2, 4, 9, 12, 7);
  expect(poolComparisons([compared(1, 2, 4), compared(9, 12), compared(7)])).toEqual({
    n,
    bias: expect.closeTo(bias, 9),
    deviation: expect.closeTo(deviation, 9),
  });
});
