import { expect, test } from "vitest";
import { dayDetail } from "../../lib/site/tables/day-detail.js";
import { dayRow } from "../../lib/site/tables/days.js";
import { originOf } from "../../lib/site/tables/site-files.js";
import type { StationDayResult } from "../../lib/study/results/results.js";

const FAILED: StationDayResult = {
  mjd: 55_562,
  result: { status: "failed", station: "RIOP", mjd: 55_562, reason: "No orbits." },
  qualityFlags: [],
};

test("residuals are binned by direction and by elevation, with the zenith and north in the last and first bins", () => {
  const residuals = {
    secondOfDay: new Float32Array(4),
    satelliteIndex: new Uint8Array(4),
    satellites: ["G01"],
    azimuthDeg: Float32Array.of(1, 4, -1, 360),
    elevationDeg: Float32Array.of(10.5, 11.5, 10, 90),
    phaseMm: Float32Array.of(1, 7, -2, 3),
  };
  const binned = dayDetail(FAILED, { residuals }, originOf({})).residuals!;
  expect(binned.sky).toEqual({
    cellDeg: 10,
    azimuthDeg: [5, 5, 355],
    elevationDeg: [15, 85, 15],
    count: [2, 1, 1],
    meanMm: [4, 3, -2],
    rmsMm: [5, 3, 2],
  });
  expect(binned.byElevation).toEqual([
    { elevationDeg: 12.5, count: 3, meanMm: 2, rmsMm: 4.2, lowMm: -1.7, highMm: 6.4 },
    { elevationDeg: 87.5, count: 1, meanMm: 3, rmsMm: 3, lowMm: 3, highMm: 3 },
  ]);
});

test("a failed day has its reason, and no figure passes for zero", () => {
  expect(dayRow(FAILED)).toMatchObject({
    timeMs: Date.UTC(2011, 0, 1),
    status: "failed",
    reason: "No orbits.",
    slips: NaN,
    mp1M: NaN,
    phaseRmsMm: NaN,
  });
});
