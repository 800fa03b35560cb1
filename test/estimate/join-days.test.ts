import { describe, expect, test } from "vitest";
import { prepareDayProducts } from "../../lib/estimate/day-products.js";
import { delaySeries } from "../../lib/estimate/delays.js";
import { joinDays } from "../../lib/estimate/join-days.js";
import { solveStationDay } from "../../lib/estimate/ppp.js";
import { PRESETS } from "../../lib/estimate/settings.js";
import type { DayResult, SolvedDay } from "../../lib/estimate/solution.js";
import { cutObservations } from "../../lib/formats/rinex/read-observations.js";
import { add } from "../../lib/geodesy/vector.js";
import { gpsSecondFromMjd } from "../../lib/time/gps-time.js";
import { MJD, rms, simulate, solved, stationAt, ztdErrorsMm } from "../support/simulated-day.js";

// The delay rises by 4 mm an hour through midnight, so each day alone lags at its edge.
const truths = [0, 1].map((day) => ({
  ...stationAt("SIMA", 40, 10),
  ztdMm: (secondOfDay: number) => 2450 + 20 * Math.sin((secondOfDay + 86_400 * (day - 1)) / 18_000),
}));
const made = truths.map((truth, day) => simulate([truth], { mjd: MJD + day, seed: day + 1 }));

function solveHours(day: number, fromHour = 0, toHour = 24, settings = PRESETS.standard) {
  const { files, days } = made[day];
  const [from, to] = [fromHour, toHour].map((hour) => gpsSecondFromMjd(MJD + day, 3600 * hour));
  const observations = cutObservations(days[0].observations, from, to);
  return solveStationDay({ station: "SIMA", observations }, prepareDayProducts(MJD + day, files, settings), settings);
}

const joined = (early: DayResult, late: DayResult) =>
  [joinDays(early, undefined, late), joinDays(late, early)] as [DayResult, DayResult];

describe("two whole days", () => {
  const alone = [solved(solveHours(0)), solved(solveHours(1))];
  const [early, late] = joined(alone[0], alone[1]).map(solved);
  const stepMm = ([a, b]: SolvedDay[]) => b.ztd.valueMm[0] - a.ztd.valueMm[96];

  test("meet at midnight, in the delay, its error and the gradients", () => {
    expect(Math.abs(stepMm(alone))).toBeGreaterThan(2);
    expect(stepMm([early, late])).toBeCloseTo(0, 6);
    expect(early.ztd.varianceMm2[96]).toBeCloseTo(late.ztd.varianceMm2[0], 6);
    expect(early.gradients!.east.valueMm[24]).toBeCloseTo(late.gradients!.east.valueMm[0], 6);
    expect(early.gradients!.north.valueMm[24]).toBeCloseTo(late.gradients!.north.valueMm[0], 6);
  });

  test("come nearer the truth around it, and stay as they were at noon", () => {
    const errorMm = ([a, b]: DayResult[]) =>
      rms([...ztdErrorsMm(a, truths[0]).slice(-12), ...ztdErrorsMm(b, truths[1]).slice(0, 12)]);
    expect(errorMm([early, late])).toBeLessThan(0.6 * errorMm(alone));
    expect(Math.abs(early.ztd.valueMm[48] - alone[0].ztd.valueMm[48])).toBeLessThan(0.2);
  });

  test("add their weights at midnight", () => {
    const [a, b] = [0, 1].map((day) =>
      solved(solveHours(day, 0, 24, { ...PRESETS.standard, gradientKnotSpacingS: 0 })),
    );
    const weight = 1 / a.ztd.varianceMm2[96] + 1 / b.ztd.varianceMm2[0];
    expect(solved(joined(a, b)[1]).ztd.varianceMm2[0] * weight).toBeCloseTo(1, 1);
  });

  test("do not share the position of a station that has moved", () => {
    const moved = { ...alone[1], positionM: add(alone[1].positionM, [2, 0, 2]) };
    expect(solved(joined(alone[0], moved)[0]).ztd.valueMm[48]).toBeCloseTo(alone[0].ztd.valueMm[48], 0);
  });

  test("stay apart across a gap, or a missing day", () => {
    expect(joinDays(alone[0], undefined, solveHours(1, 1, 24))).toBe(alone[0]);
    expect(joinDays(alone[0], undefined, { ...alone[1], mjd: MJD + 2 })).toBe(alone[0]);
  });
});

describe("a short span over midnight", () => {
  test("is solved when both parts together last two hours", () => {
    const pieces = [solveHours(0, 22.5, 24), solveHours(1, 0, 0.75)];
    expect(pieces.map(({ status }) => status)).toEqual(["failed", "failed"]);
    const [early, late] = joined(pieces[0], pieces[1]).map(solved);
    expect([early, late].map((day) => delaySeries(day, 300).timeMs.length)).toEqual([19, 10]);
    expect(rms([...ztdErrorsMm(early, truths[0]), ...ztdErrorsMm(late, truths[1])])).toBeLessThan(6);
  });

  test("is refused when they do not", () => {
    for (const day of joined(solveHours(0, 23.25, 24), solveHours(1, 0, 0.75)))
      expect(day).toMatchObject({ status: "failed", reason: expect.stringMatching(/too short/) });
  });
});
