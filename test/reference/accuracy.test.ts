import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { midnightErrorsMm } from "../support/centred-day.js";
import {
  casePaths,
  difference,
  fiveStationDay,
  longArcFixes,
  pairErrorsMm,
  realCase,
  realCases,
  referenceDelays,
  solveCase,
  summarise,
  withCorruptClocks,
} from "../support/real-cases.js";
import { runCli } from "../support/run-cli.js";
import { rms } from "../support/simulated-day.js";
import { scratchFolder } from "../support/sources.js";

const reference = referenceDelays();
const NETWORK = ["--mode", "network"];

describe("precise point positioning, with the default settings", () => {
  const solvedCases = new Map(realCases().map((one) => [one.folder, solveCase(one)]));

  test.each(realCases())("solves every station-day of $folder", (one) => {
    const { log } = solvedCases.get(one.folder)!;
    const observationFiles = casePaths(one, (name) => /(\.\d\d[od]|\.crx)\.gz$/i.test(name));
    expect(log.match(/: solved \(ppp\)/g)).toHaveLength(observationFiles.length);
    expect(log).not.toMatch(/not solved/);
  });

  test.each(realCases().filter((one) => one.max_rms_mm))(
    "is within $max_rms_mm mm of the reference in $folder",
    (one) => {
      for (const [station, delays] of solvedCases.get(one.folder)!.delays) {
        const { count, rmsMm } = summarise(difference(delays, reference.get(station)!));
        expect(count / reference.get(station)!.size).toBeGreaterThanOrEqual(0.9);
        expect(rmsMm).toBeLessThan(one.max_rms_mm!);
      }
    },
  );

  test("gives the known delays of CHPI and ZIMM", () => {
    expect(Math.abs(summarise(solvedCases.get("chpi-2004-001")!.delays.get("CHPI")!).biasMm - 2449)).toBeLessThan(5);
    expect(
      Math.abs(solvedCases.get("zimm-2015-235-236")!.delays.get("ZIMM")!.get("2015-08-23T12:00:00Z")! - 2225),
    ).toBeLessThan(5);
  });

  test.each(["bor1-2024-035", "bor1-2024-035-grg", "bjfs-2020-001"])("fixes the long arcs of %s", (folder) => {
    const { fixed, total } = longArcFixes(solvedCases.get(folder)!.log);
    expect(fixed / total).toBeGreaterThanOrEqual(0.85);
  });

  test("fixes GPS at ESBC from integer clocks, and leaves Galileo float with antennas that are not the products'", () => {
    const { log } = solvedCases.get("esbc-2020-177")!;
    const [, fixed, total] = /GPS [^;]* (\d+) of (\d+) long arcs fixed/.exec(log)!.map(Number);
    expect(fixed / total).toBeGreaterThanOrEqual(0.85);
    expect(log).toMatch(/No ambiguity of Galileo could be fixed/);
  });

  test("runs through midnight as one adjustment centred there would", () => {
    const midnights = midnightErrorsMm();
    expect(midnights).toHaveLength(11);
    expect(rms(midnights.map(({ stepMm }) => stepMm))).toBeLessThan(2);
    expect(rms(midnights.map(({ fromCentredMm }) => fromCentredMm))).toBeLessThan(1.5);
  });

  test.each([
    ["three hours over midnight", "zimm-2015-235-236", "--start 2015-08-23T22:30:00 --end 2015-08-24T01:30:00", 37],
    ["a receiver with only L1 and L5", "esbc-2020-177", "--satellites G,E --observables C1C,L1C,C5Q,L5Q", 270],
  ])("solves %s", (_, folder, cut, rows) => {
    const [one, path] = [realCase(folder), join(scratchFolder(), "cut.rnx")];
    const isObservations = (name: string) => /(\.\d\do|\.crx)\.gz$/i.test(name);
    runCli(["edit", ...casePaths(one, isObservations), ...cut.split(" "), "--out", path]);
    const [[station, delays]] = solveCase(one, [], [path, ...casePaths(one, (name) => !isObservations(name))]).delays;
    const { count, rmsMm } = summarise(difference(delays, solvedCases.get(folder)!.delays.get(station)!));
    expect(count).toBeGreaterThanOrEqual(rows);
    expect(rmsMm).toBeLessThan(10);
  });

  test("says when it falls back on another radome, or passes over a centre", () => {
    expect(solvedCases.get("brus-cagz-2011-282-287")!.log).toMatch(
      /AOAD\/M_B with the radome OSOD; the calibration for NONE/,
    );
    expect(solvedCases.get("ohi3-reun-2016-005")!.log).toMatch(/A day takes one centre's products/);
  });
});

test.each([
  ["E", "bor1-2024-035", 2],
  ["R", "bor1-2024-035", 3],
  ["C", "bor1-2024-035-grg", 8],
])("the constellation %s alone, in %s, is within %d mm of GPS alone", (system, folder, limitMm) => {
  const [own, gps] = [system, "G"].map((letter) =>
    solveCase(realCase(folder), ["--systems", letter]).delays.get("BOR1")!,
  );
  const { count, rmsMm } = summarise(difference(own, gps));
  expect(count).toBeGreaterThan(250);
  expect(rmsMm).toBeLessThan(limitMm);
});

describe("the network solution", () => {
  test("agrees with single stations across Europe, whatever the satellite clocks say", () => {
    const one = realCase("brus-cagz-2011-282-287");
    const single = solveCase(one, [], fiveStationDay()).delays;
    const network = solveCase(one, NETWORK, fiveStationDay()).delays;
    const corruptPaths = withCorruptClocks(fiveStationDay(), scratchFolder());
    const corrupt = solveCase(one, NETWORK, corruptPaths).delays;
    for (const station of ["BRUS", "CAGZ", "ONSA"]) {
      expect(summarise(difference(network.get(station)!, single.get(station)!)).rmsMm).toBeLessThan(5);
      expect(summarise(difference(corrupt.get(station)!, network.get(station)!)).maxMm).toBeLessThan(0.5);
    }
    expect(() => solveCase(one, [], corruptPaths)).toThrow(/does not fit the model/);
  });

  test("fixes the ambiguities of the Dutch stations and ZIMM", () => {
    const { fixed, total } = longArcFixes(solveCase(realCase("nl-zimm-2021-001"), NETWORK).log);
    expect(fixed / total).toBeGreaterThanOrEqual(0.85);
  });

  test("fixes those of São Paulo, warns that it is small, and gives the differences between its stations", () => {
    const { delays, log } = solveCase(realCase("saopaulo-2023-007"), NETWORK);
    const { fixed, total } = longArcFixes(log);
    const pairs = pairErrorsMm(delays, reference);
    expect(fixed / total).toBeGreaterThanOrEqual(0.85);
    expect(log).toMatch(/km across, under 500 km/);
    expect(pairs).toHaveLength(6);
    expect(Math.hypot(...pairs.map(({ rmsMm }) => rmsMm)) / Math.sqrt(pairs.length)).toBeLessThan(5);
  });
});
