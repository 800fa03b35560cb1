import { describe, expect, test } from "vitest";
import { adjust } from "../../lib/estimate/adjust/adjust.js";
import { prepareDayProducts } from "../../lib/estimate/day-products.js";
import type { ProductFiles, StationDay } from "../../lib/estimate/inputs.js";
import { differenced, doubleDifferences } from "../../lib/estimate/ambiguities/differences.js";
import { fixAmbiguities } from "../../lib/estimate/ambiguities/fix-ambiguities.js";
import { splitNetwork, widthM } from "../../lib/estimate/network/geometry.js";
import { solveNetworkDay } from "../../lib/estimate/network/network.js";
import { adjustmentOf } from "../../lib/estimate/network/subnetwork.js";
import { type EstimatorSettings, PRESETS } from "../../lib/estimate/settings.js";
import { MJD, reasonOf, rms, shift, simulate, solved, stationAt, ztdErrorsMm } from "../support/simulated-day.js";

function solveTogether(days: StationDay[], files: ProductFiles, changes: Partial<EstimatorSettings> = {}) {
  const settings = { ...PRESETS.standard, ...changes };
  return solveNetworkDay(days, prepareDayProducts(MJD, files, settings), settings);
}

/** Adds the same range error to both phases of each satellite. */
function disturb(day: StationDay, errorM: (epoch: number, satellite: number) => number) {
  day.observations.tracks.forEach(({ satellite }, index) => {
    shift(day, satellite, "L1C", (epoch) => errorM(epoch, index) / 0.190293673);
    shift(day, satellite, "L2W", (epoch) => errorM(epoch, index) / 0.244210213);
  });
}

describe("a network 2,000 km across", () => {
  const truths = [
    stationAt("SIMA", -23, -45),
    stationAt("SIMB", -16, -48),
    stationAt("SIMC", -35, -58),
    stationAt("SIMD", -25, -57),
  ];
  const { files, days } = simulate(truths);
  const result = solveTogether(days, files);

  test("gives each station its own delay, and fixes the ambiguities", () => {
    truths.forEach((truth, index) => expect(rms(ztdErrorsMm(result.days[index], truth))).toBeLessThan(2));
    expect(result.ambiguities.longFixed / result.ambiguities.longTotal).toBeGreaterThan(0.95);
    expect(result.notices).toEqual([]);
    expect(result.covariances.map(({ stations, covarianceM2 }) => [stations.length, covarianceM2.length])).toEqual([
      [4, 144],
    ]);
  });

  test("does not depend on the satellite clocks", () => {
    const clocks = structuredClone(files.clocks);
    [...clocks[0].satellites.values()].forEach(({ clockS }, satellite) =>
      clockS.forEach((_, row) => (clockS[row] += 2e-8 * Math.sin(row * row + satellite))),
    );
    solveTogether(days, { ...files, clocks }).days.forEach((day, index) => {
      const beforeMm = solved(result.days[index]).ztd.valueMm;
      expect(
        Math.max(...solved(day).ztd.valueMm.map((valueMm, knot) => Math.abs(valueMm - beforeMm[knot]))),
      ).toBeLessThan(0.1);
    });
  });

  test("drops bad stations with their reasons, and solves the others", () => {
    const spoilt = structuredClone(days);
    spoilt[1].observations.header.antennaType = "HOMEMADE";
    disturb(spoilt[3], (epoch, satellite) => 0.5 * Math.sin(epoch / 50 + satellite));
    const outcome = solveTogether(spoilt, files).days;
    expect(reasonOf(outcome[1])).toMatch(/HOMEMADE/);
    expect(reasonOf(outcome[3])).toMatch(/does not fit the model/);
    expect([outcome[0], outcome[2]].map(solved)).toEqual(solveTogether([days[0], days[2]], files).days);
  });

  test("keeps the float solution when the ambiguities are not integers", () => {
    const pair = structuredClone(days.slice(0, 2));
    disturb(pair[1], (_, satellite) => 0.107 * ((satellite * 0.618) % 1));
    const outcome = solveTogether(pair, files);
    expect(outcome.ambiguities.fixed).toBe(0);
    expect(outcome.notices.join()).toMatch(/float solution is kept/);
    expect(solved(outcome.days[0]).ztd).toEqual(
      solved(solveTogether(pair, files, { fixAmbiguities: false }).days[0]).ztd,
    );
  });

  test("refuses a station that is alone", () => {
    expect(reasonOf(solveTogether([days[0]], files).days[0])).toMatch(/no common view.*--mode ppp/);
  });
});

describe("a network 60 km across", () => {
  const trueCycles = (station: number, satellite: number): [number, number] => [
    (station + 2) * satellite ** 2,
    17 * station * satellite - 40,
  ];
  const truths = [stationAt("SIMA", 52, 4.4), stationAt("SIMB", 52.3, 4.9), stationAt("SIMC", 51.8, 5)].map(
    (truth, station) => ({
      ...truth,
      ambiguityCycles: (satellite: string) => trueCycles(station, Number(satellite.slice(1))),
    }),
  );
  const { files, days } = simulate(truths);

  test("recovers the known integers", () => {
    // On the simulator's own epochs and cutoff, both count the wind-up's whole turns from the same start.
    const settings = { ...PRESETS.standard, cutoffDeg: 5 };
    const products = prepareDayProducts(MJD, files, settings);
    const adjustment = adjustmentOf(days, { products, settings });
    const { fixes } = fixAmbiguities(
      adjustment,
      adjust(adjustment),
      doubleDifferences(adjustment.stations, [
        [0, 1],
        [1, 2],
      ]),
    );
    expect(fixes.length).toBeGreaterThan(100);
    for (const fix of fixes) {
      const [first, second] = [0, 1].map((band) =>
        differenced(fix, ({ station, track }) => trueCycles(station, track.satelliteIndex + 1)[band]),
      );
      expect([fix.wideLane + 0, fix.narrowLane + 0]).toEqual([first - second, first]);
    }
  });

  test("warns that it cannot see the absolute delay, which the precise clocks then give", () => {
    const free = solveTogether(days, files);
    const tied = solveTogether(days, files, { tieToClocks: true });
    expect(free.notices.join()).toMatch(/\d\d km across.*--tie-to-clocks/);
    expect(tied.notices).toEqual([]);
    expect(solved(free.days[0]).ztd.varianceMm2[48]).toBeGreaterThan(4 * solved(tied.days[0]).ztd.varianceMm2[48]);
    expect(rms(ztdErrorsMm(tied.days[0], truths[0]))).toBeLessThan(2);
  });
});

describe("a large network", () => {
  const grid = (count: number) =>
    Array.from({ length: count }, (_, index) =>
      stationAt(`S${100 + index}`, -30 + 2 * (index % 6), -60 + 0.5 * Math.floor(index / 6)),
    );

  test("splits into small, wide, overlapping parts that report each station once", () => {
    const stations = grid(200).map(({ positionM }) => ({ aprioriPositionM: positionM }));
    const parts = splitNetwork(stations);
    expect(parts.flatMap(({ core }) => core.map((station) => stations.indexOf(station))).sort((a, b) => a - b)).toEqual(
      [...stations.keys()],
    );
    for (const { core, ties } of parts) {
      expect(ties).toHaveLength(4);
      expect(core.length).toBeLessThanOrEqual(12);
      expect(widthM([...core, ...ties])).toBeGreaterThan(1_000_000);
    }
  });

  test("is solved through its parts", () => {
    const truths = grid(21);
    const { files, days } = simulate(truths, { intervalS: 900 });
    const result = solveTogether(days, files, { ...PRESETS.gamit, mapping: "gmf", fixAmbiguities: false });
    expect(result.covariances.map(({ stations }) => stations.length)).toEqual([10, 11]);
    truths.forEach((truth, index) => expect(rms(ztdErrorsMm(result.days[index], truth))).toBeLessThan(6));
  });
});
