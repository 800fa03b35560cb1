import { expect, test } from "vitest";
import { densityCells, sharedExtent } from "../../lib/stats/density.js";

const pairsOf = (values: number[], reference: number[]) => ({
  timeMs: new Float64Array(values.length),
  values: new Float64Array(values),
  reference: new Float64Array(reference),
});

test("every pair is counted once, in the cell around it, with the reference along x", () => {
  const pairs = pairsOf([0, 20.2, 20.7, 5], [7.5, 50.5, 50.1, 110]);
  expect(sharedExtent(pairs)).toEqual([0, 110]);
  expect(densityCells(pairs, [0, 110])).toEqual([
    { x1: 7, x2: 8, y1: 0, y2: 1, count: 1 },
    { x1: 109, x2: 110, y1: 5, y2: 6, count: 1 },
    { x1: 50, x2: 51, y1: 20, y2: 21, count: 2 },
  ]);
});

test("equal values still span a range", () => {
  expect(sharedExtent(pairsOf([3, 3], [3, 3]))).toEqual([2, 4]);
});
