import { describe, expect, test } from "vitest";
import { delaySeries } from "../../lib/estimate/delays.js";
import { describeDay } from "../../lib/estimate/describe.js";
import { PRESETS } from "../../lib/estimate/settings.js";
import { cutObservations } from "../../lib/formats/rinex/merge-observations.js";
import { norm, subtract } from "../../lib/geodesy/vector.js";
import { gpsSecondFromMjd } from "../../lib/time/gps-time.js";
import {
  MJD,
  reasonOf,
  rms,
  shift,
  simulate,
  solve,
  solved,
  stationAt,
  ztdErrorsMm,
} from "../support/simulated-day.js";

const truth = { ...stationAt("SIMA", -23, -45), gradientMm: { north: 1, east: -0.6 } };
const { files, days } = simulate([truth], { intervalS: 30 });
const freshDay = () => structuredClone(days[0]);
const clean = solved(solve(freshDay(), files));
const satellites = days[0].observations.tracks.map(({ satellite }) => satellite);
const dayStart = gpsSecondFromMjd(MJD);
const mean = (values: Float64Array) => values.reduce((sum, value) => sum + value) / values.length;

/** The epoch a third of the way through the satellite's rows. */
function epochInPass(satellite: string) {
  const { epochIndex } = days[0].observations.tracks.find((track) => track.satellite === satellite)!;
  return epochIndex[Math.floor(epochIndex.length / 3)];
}

function expectNearClean(day: ReturnType<typeof freshDay>, limitMm: number) {
  const solution = solved(solve(day, files));
  expect(rms(Array.from(solution.ztd.valueMm, (valueMm, knot) => valueMm - clean.ztd.valueMm[knot]))).toBeLessThan(
    limitMm,
  );
  return solution;
}

describe("a simulated day", () => {
  test("gives back its delay, gradients and position", () => {
    expect(rms(ztdErrorsMm(clean, truth))).toBeLessThan(1.5);
    expect(mean(clean.gradients!.north.valueMm)).toBeCloseTo(1, 0.7);
    expect(mean(clean.gradients!.east.valueMm)).toBeCloseTo(-0.6, 0.7);
    expect(norm(subtract(clean.positionM, truth.positionM))).toBeLessThan(0.004);
  });

  test("maps the wet delay with the wet function, which shows in very humid air at low elevations", () => {
    const humid = { ...truth, ztdMm: () => 2750 };
    const day = simulate([humid]);
    const errorsMm = ztdErrorsMm(solve(day.days[0], day.files, { cutoffDeg: 5 }), humid);
    expect(Math.abs(mean(Float64Array.from(errorsMm)))).toBeLessThan(1.5);
  });

  test("has formal errors that cover its true ones", () => {
    const { ztdSigmaMm } = delaySeries(clean, 300);
    expect(ztdErrorsMm(clean, truth).every((errorMm, row) => Math.abs(errorMm) < 3 * ztdSigmaMm[row])).toBe(true);
    expect(Math.max(...ztdSigmaMm)).toBeLessThan(6);
  });

  test("says what it used and dropped", () => {
    const text = describeDay(solve(freshDay(), files, { exclude: ["G04"] }));
    expect(text).toMatch(/SIMA 2011-03-15: solved \(ppp\), residual RMS \d\.\d mm/);
    expect(text).toMatch(/clocks every 300 s from SIM0OPSFIN.*CLK/);
    expect(text).toMatch(/antenna: SIMULATED NONE from simulated.atx/);
    expect(text).toMatch(/288 epochs every 300 s, 29 satellites.*dropped:.* \d+ excluded satellite/);
  });

  test("has 13 delay knots and 2 gradient knots with the gamit preset", () => {
    const solution = solved(solve(freshDay(), files, PRESETS.gamit));
    expect([solution.ztd.valueMm.length, solution.gradients!.north.valueMm.length]).toEqual([13, 2]);
    expect(Math.min(...solution.residuals.elevationDeg)).toBeGreaterThanOrEqual(10);
    expect(rms(ztdErrorsMm(solution, truth))).toBeLessThan(4);
  });

  test("uses only the epochs that have a clock value", () => {
    expect(solved(solve(freshDay(), { ...files, clocks: [] }, { samplingS: 30 })).report).toMatchObject({
      samplingS: 900,
      epochs: 96,
    });
  });

  test("obeys a constraint on its position", () => {
    const positionM = subtract(truth.positionM, [0.02, 0, 0]);
    const held = solved(solve({ ...freshDay(), constraint: { positionM, sigmaEnuM: [1e-5, 1e-5, 1e-5] } }, files));
    expect(norm(subtract(held.positionM, positionM))).toBeLessThan(0.0005);
  });
});

describe("faults that the estimator rides out", () => {
  test("millisecond clock jumps in the code alone", () => {
    const day = freshDay();
    const jumps = (epoch: number) => Math.floor(epoch / 500);
    for (const satellite of satellites)
      for (const code of ["C1C", "C2W"]) shift(day, satellite, code, (epoch) => 299_792.458 * jumps(epoch));
    day.observations.epochFraction.forEach((_, epoch, fractions) => (fractions[epoch] = 0.001 * jumps(epoch)));
    expect(expectNearClean(day, 0.1).report.arcs).toBe(clean.report.arcs);
  });

  test.each([
    ["the code", { C1C: 299_792.458, C2W: 299_792.458 }],
    ["code and phase", { C1C: 299_792.458, C2W: 299_792.458, L1C: 1_575_420, L2W: 1_227_600 }],
  ])("jumps in %s that the time tags fail to follow", (_, perMs) => {
    const day = freshDay();
    for (const satellite of satellites)
      for (const [code, amount] of Object.entries(perMs))
        shift(day, satellite, code, (epoch) => amount * (Math.floor(epoch / 500) % 2));
    expect(expectNearClean(day, 0.1).report.notices.join()).toMatch(/times do not follow/);
  });

  test("an antenna that is said to be raised within the day draws a notice", () => {
    const day = freshDay();
    const { header } = day.observations;
    const [eastM, northM, upM] = header.eccentricityEnuM;
    const raised: typeof header = { ...header, eccentricityEnuM: [eastM, northM, upM + 0.002] };
    day.observations.headerChanges = [{ epochIndex: 1000, header: raised }];
    expect(expectNearClean(day, 2).report.notices.join()).toContain(`to ${raised.eccentricityEnuM.join(", ")} m`);
  });

  test("epochs off the whole second", () => {
    const day = freshDay();
    const earlyS = 0.0007;
    const perSecond = { C1C: 299_792_458, C2W: 299_792_458, L1C: 1575.42e6, L2W: 1227.6e6 };
    for (const satellite of satellites)
      for (const [code, rate] of Object.entries(perSecond)) shift(day, satellite, code, () => -earlyS * rate);
    day.observations.epochSecond = day.observations.epochSecond.map((second) => second - 1);
    day.observations.epochFraction.fill(1 - earlyS);
    expect(expectNearClean(day, 0.1).report.epochs).toBe(288);
  });

  test("a header position that is missing or on another continent", () => {
    const day = freshDay();
    day.observations.header.approximatePositionM = undefined;
    expect(expectNearClean(day, 1e-6).report.notices).toEqual([]);
    day.observations.header.approximatePositionM = [4e6, 1e6, 4.8e6];
    expect(expectNearClean(day, 1e-6).report.notices.join()).toMatch(/header's position is \d+\.\d km from/);
  });

  test.each([
    [1, 0],
    [1, 1],
    [9, 7],
    [5, 4],
  ])("unflagged slips of %i and %i cycles", (firstCycles, secondCycles) => {
    const day = freshDay();
    for (const satellite of satellites.slice(0, 6)) {
      const slipEpoch = epochInPass(satellite);
      shift(day, satellite, "L1C", (epoch) => (epoch >= slipEpoch ? firstCycles : 0));
      shift(day, satellite, "L2W", (epoch) => (epoch >= slipEpoch ? secondCycles : 0));
    }
    expect(expectNearClean(day, 0.6).report.phaseRmsMm).toBeLessThan(1.05 * clean.report.phaseRmsMm);
  });

  test("the flags that converters put at the start of each hourly file", () => {
    const day = freshDay();
    day.observations.epochFlag.forEach((_, epoch, flags) => (flags[epoch] = Number(epoch % 120 === 0)));
    for (const { epochIndex, columns } of day.observations.tracks)
      epochIndex.forEach((epoch, row) => (columns.get("L1C")!.lossOfLock[row] = Number(epoch % 120 === 0)));
    expect(expectNearClean(day, 1e-6).report.arcs).toBe(clean.report.arcs);
  });

  test("a front that takes away 80 mm within an hour", () => {
    const stormy = { ...truth, ztdMm: (secondOfDay: number) => 2500 - 40 * Math.tanh((secondOfDay - 40_000) / 1200) };
    const simulated = simulate([stormy]);
    const solution = solve(simulated.days[0], simulated.files);
    expect(Math.max(...ztdErrorsMm(solution, stormy).map(Math.abs))).toBeLessThan(6);
    expect(solved(solution).report.dropped.outlier ?? 0).toBeLessThan(5);
  });

  test("a satellite whose clock is wrong by decimetres", () => {
    const day = freshDay();
    const errorM = (epoch: number) => 0.3 * Math.sin(epoch / 15);
    shift(day, "G07", "L1C", (epoch) => errorM(epoch) / 0.190293673);
    shift(day, "G07", "L2W", (epoch) => errorM(epoch) / 0.244210213);
    expectNearClean(day, 1);
  });

  test("a gap of three hours, in which no delay is reported", () => {
    const day = freshDay();
    for (const satellite of satellites)
      shift(day, satellite, "L2W", (epoch) => (epoch >= 1200 && epoch < 1560 ? NaN : 0));
    const hours = Array.from(delaySeries(solved(solve(day, files)), 3600).timeMs, (timeMs) =>
      new Date(timeMs).getUTCHours(),
    );
    expect(hours.slice(9, 13)).toEqual([9, 10, 13, 14]);
  });
});

describe("days that are refused, with the cause", () => {
  test("single-frequency data", () => {
    const day = freshDay();
    for (const track of day.observations.tracks) track.columns.delete("L2W");
    expect(reasonOf(solve(day, files))).toMatch(/single-frequency.*Use dual-frequency data/);
  });

  test("half an hour of data", () => {
    const observations = cutObservations(freshDay().observations, dayStart, dayStart + 1800);
    expect(reasonOf(solve({ station: "SIMA", observations }, files))).toMatch(/3[01] minutes of data, too short/);
  });

  test("a receiver that slips constantly", () => {
    const day = freshDay();
    for (const satellite of satellites) shift(day, satellite, "L1C", (epoch) => 40 * Math.floor(epoch / 8));
    expect(reasonOf(solve(day, files))).toMatch(/slips too often/);
  });

  test("phase that no fixed antenna could have observed", () => {
    const day = freshDay();
    satellites.forEach((satellite, index) => {
      const errorM = (epoch: number) => 0.5 * Math.sin(epoch / 100 + index);
      shift(day, satellite, "L1C", (epoch) => errorM(epoch) / 0.190293673);
      shift(day, satellite, "L2W", (epoch) => errorM(epoch) / 0.244210213);
    });
    expect(reasonOf(solve(day, files))).toMatch(/does not fit the model/);
  });

  test("only a constellation that is not asked for", () => {
    const day = freshDay();
    for (const track of day.observations.tracks) track.satellite = track.satellite.replace("G", "R");
    expect(reasonOf(solve(day, files))).toMatch(/no observations of GPS, Galileo.*--systems/);
  });
});
