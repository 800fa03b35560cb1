import { describe, expect, it } from "vitest";
import { analysePositions } from "../../lib/positions/analyse-positions.js";
import { add, subtract } from "../../lib/geodesy/vector.js";
import { expectNear } from "../support/expect-near.js";
import { errorEnuMm, moved, QUAKE, simulateDays, solvedAt, SUNDAY, TRUTH_M } from "./simulated-positions.js";

describe("the combination of simulated days", () => {
  it("weights each day by its covariance", () => {
    const days = [
      solvedAt("RIOP", moved("RIOP", [0, 0, 0]), 0.001),
      solvedAt("RIOP", moved("RIOP", [10, -5, 0]), 0.002),
    ];
    const [combined] = analysePositions(
      days.map((day, index) => ({ mjd: SUNDAY + index, days: [day], covariances: [] })),
    ).combined;
    expectNear(errorEnuMm(combined), [2, -1, 0], 1e-4);
    expectNear(combined.sigmaEnuMm, Array(3).fill(Math.sqrt(1 / (1 + 1 / 4))), 1e-6);
    expectNear(combined.repeatabilityEnuMm, [10 / Math.SQRT2, 5 / Math.SQRT2, 0], 1e-4);
    expect(combined).toMatchObject({ days: 2, epochMjd: SUNDAY + 1, frame: "IGS05", isTied: false });
  });

  it("keeps a network's baselines when a station misses a day that is shifted as a whole", () => {
    const days = [
      ...simulateDays({ days: 1, stations: ["BOGT", "RIOP"], noiseM: 0, sharedNoiseM: 0.3 }),
      ...simulateDays({ days: 1, firstMjd: SUNDAY + 1, stations: ["RIOP"], noiseM: 0, sharedNoiseM: 0.3, seed: 2 }),
    ];
    const [bogt, riop] = analysePositions(days).combined;
    expectNear(subtract(bogt.positionM, riop.positionM), subtract(TRUTH_M.BOGT, TRUTH_M.RIOP), 1e-4);
  });

  it.each([
    [7, [4, 6]],
    [5, [5, 5]],
    [14, [10]],
    [1, Array(10).fill(1)],
  ])("splits ten days from a Wednesday by %i, whole weeks at Sundays", (days, counts) => {
    const solutions = simulateDays({ days: 10, firstMjd: SUNDAY + 3, stations: ["RIOP"] }).reverse();
    expect(analysePositions(solutions, { days }).combined.map((row) => row.days)).toEqual(counts);
  });

  it.each([0, 0.05])("leaves a wild day out, and the neighbours where they are (shared noise %f m)", (sharedNoiseM) => {
    const positionM = (station: string, mjd: number) =>
      moved(station, [0, 0, station === "RIOP" && mjd === SUNDAY + 2 ? 150 : 0]);
    const { daily, combined, notices } = analysePositions(
      simulateDays({ days: 7, positionM, noiseM: 0, sharedNoiseM }),
    );
    expect(daily.filter(({ isOutlier }) => isOutlier)).toMatchObject([{ station: "RIOP", fromMjd: SUNDAY + 2 }]);
    const shiftM = subtract(combined[0].positionM, TRUTH_M.BOGT);
    for (const row of combined) expectNear(row.positionM, add(TRUTH_M[row.station], shiftM), 1e-4);
    expect(notices).toEqual([expect.stringMatching(/^RIOP disagrees with its other days on 2010-02-23/)]);
  });

  it("gives a station two positions when a step falls within the period", () => {
    const positionM = (station: string, mjd: number) =>
      moved(station, [station === "CONZ" && mjd >= QUAKE ? -2900 : 0, 0, 0]);
    const steps = [{ stations: ["CONZ"], mjd: QUAKE }];
    const { combined, notices } = analysePositions(simulateDays({ days: 14, positionM }), { days: 14, steps });
    const [before, after] = combined.filter(({ station }) => station === "CONZ");
    expect([before.days, after.days, combined.length, notices]).toEqual([6, 8, 7, []]);
    expectNear([...errorEnuMm(before), ...errorEnuMm(after)], [0, 0, 0, -2900, 0, 0], 3);
  });

  it("passes over failed days, and gives nothing for nothing", () => {
    const failed = { status: "failed", station: "RIOP", mjd: SUNDAY, reason: "No orbits." } as const;
    expect(analysePositions([{ mjd: SUNDAY, days: [failed], covariances: [] }])).toMatchObject({
      daily: [],
      combined: [],
      stations: [],
    });
  });

  it("refuses settings that make no sense", () => {
    expect(() => analysePositions([], { days: 0 })).toThrow(/whole number/);
    expect(() => analysePositions([], { helmert: [] })).toThrow(/translation, rotation or scale/);
  });
});
