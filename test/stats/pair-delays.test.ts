import { expect, test } from "vitest";
import { FLAG } from "../../lib/atmosphere/flags.js";
import { pairDelays } from "../../lib/stats/pair-delays.js";

test("flagged delays, and those taken from the other producer itself, are not paired", () => {
  const timeMs = Float64Array.of(0, 1, 2, 3).map((hour) => hour * 3_600_000);
  const series = {
    timeMs,
    ztdMm: Float64Array.of(2400, 2401, 2402, 2403),
    producers: ["ours", "IGS"],
    producer: Uint8Array.of(0, 1, 0, 0),
    flags: Uint32Array.of(0, 0, FLAG.ztd_jump, FLAG.pressure_stuck),
  };
  const { values, reference } = pairDelays(series, { producer: "IGS", timeMs, ztdMm: [2390, 2401, 2392, 2393] });
  expect([[...values], [...reference]]).toEqual([
    [2400, 2403],
    [2390, 2393],
  ]);
});
