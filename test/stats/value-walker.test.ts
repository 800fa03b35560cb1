import { expect, test } from "vitest";
import { valueWalker } from "../../lib/stats/series.js";

test("a walker interpolates, stops at gaps and at the ends, and can be sent back", () => {
  const series = { timeMs: Float64Array.of(0, 10, 20, 30, 100), values: [1, 3, NaN, 7, 9] };
  const at = valueWalker(series, 10);
  expect([-20, -5, 5, 10, 15, 25, 60, 105, 200, 5].map(at)).toEqual([NaN, 1, 2, 3, 3, 7, NaN, 9, NaN, 2]);
});
