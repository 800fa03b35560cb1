import { describe, expect, test } from "vitest";
import { buildIngredients } from "../../lib/atmosphere/assemble/build-ingredients.js";
import { gmf } from "../../lib/atmosphere/gmf.js";
import { zenithHydrostaticDelayMm } from "../../lib/atmosphere/hydrostatic.js";
import { delaySeries } from "../../lib/estimate/delays.js";
import type { ProductFiles, StationDay } from "../../lib/estimate/inputs.js";
import type { SatelliteTrack } from "../../lib/formats/rinex/observations.js";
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

const truth = stationAt("SIMA", 40, 10);
const { files, days } = simulate([truth]);
const [L1_M, L2_M, L5_M] = [1575.42e6, 1227.6e6, 1176.45e6].map((frequencyHz) => 299_792_458 / frequencyHz);

describe("a second constellation", () => {
  const renamed = (name: string) => (Number(name.slice(1)) % 2 ? name : name.replace("G", "E"));
  const renamedKeys = <Value>(map: Map<string, Value>) =>
    new Map([...map].map(([name, value]) => [renamed(name), value]));

  /** Moves L2 to E5a, with its share of the ionosphere, and delays the codes by a bias between the systems. */
  function asGalileo({ satellite, epochIndex, columns }: SatelliteTrack): SatelliteTrack {
    const share = (L5_M ** 2 - L1_M ** 2) / (L2_M ** 2 - L1_M ** 2);
    const [code1, phase1, code2, phase2] = ["C1", "L1", "C2", "L2"].map(
      (type) => [...columns].find(([name]) => name.startsWith(type))![1],
    );
    const column = (valueAt: (row: number) => number) => ({
      ...phase1,
      values: phase1.values.map((_, row) => valueAt(row)),
    });
    const between = (first: number, second: number) => first + share * (second - first);
    return {
      satellite: renamed(satellite),
      epochIndex,
      columns: new Map([
        ["C1C", column((row) => code1.values[row] + 30)],
        ["L1C", phase1],
        ["C5Q", column((row) => between(code1.values[row], code2.values[row]) + 30)],
        ["L5Q", column((row) => between(phase1.values[row] * L1_M, phase2.values[row] * L2_M) / L5_M)],
      ]),
    };
  }

  const [[orbit], [clock], [antex]] = [files.orbits, files.clocks, files.antennas];
  const receiver = antex.receiver.bind(antex);
  const both: ProductFiles = {
    ...files,
    orbits: [{ ...orbit, satellites: renamedKeys(orbit.satellites) }],
    clocks: [{ ...clock, satellites: renamedKeys(clock.satellites) }],
    antennas: [{ ...antex, receiver, satellite: (name, second) => antex.satellite(name.replace("E", "G"), second) }],
  };
  const tracks = days[0].observations.tracks.map((track) =>
    renamed(track.satellite)[0] === "E" ? asGalileo(track) : track,
  );
  const day = { ...days[0], observations: { ...days[0].observations, tracks } };
  const systemsOf = (result: ReturnType<typeof solve>) => solved(result).report.systems.map(({ system }) => system);

  test("is used by default, on its own frequencies and with its own clock", () => {
    const result = solved(solve(day, both));
    expect(result.report.systems).toMatchObject([{ system: "G" }, { system: "E", signals: ["L1C/L5Q"] }]);
    expect(result.report.codeRmsM).toBeLessThan(1);
    expect(rms(ztdErrorsMm(result, truth))).toBeLessThan(2);
  });

  test("can be chosen alone", () => {
    const result = solve(day, both, { systems: ["E"] });
    expect(systemsOf(result)).toEqual(["E"]);
    expect(rms(ztdErrorsMm(result, truth))).toBeLessThan(5);
    expect(reasonOf(solve(day, files, { systems: ["G", "R"] }))).toBe("The day was solved.");
  });

  test.each([
    ["the orbit file does not have it", { orbits: files.orbits }],
    ["no ANTEX file", { antennas: files.antennas }],
  ])("is left out when %s", (cause, changes) => {
    const result = solve(day, { ...both, ...changes });
    expect(systemsOf(result)).toEqual(["G"]);
    expect(solved(result).report.notices.join()).toContain(`Galileo is left out: ${cause}`);
  });

  test("that does not fit is left out, and the day stands", () => {
    const noisy = structuredClone(day);
    noisy.observations.tracks.forEach(({ satellite }, index) => {
      const errorM = (epoch: number) => 0.08 * Math.sin(epoch / 3 + index);
      if (satellite[0] !== "E") return;
      shift(noisy, satellite, "L1C", (epoch) => errorM(epoch) / L1_M);
      shift(noisy, satellite, "L5Q", (epoch) => errorM(epoch) / L5_M);
    });
    expect(solved(solve(noisy, both)).report.notices.join()).toMatch(/Galileo is left out: its phase does not fit/);
  });
});

describe("one station's ambiguities", () => {
  const biasCycles = (satellite: number, band: number) => ((satellite ** 2 * (0.377 + 0.236 * band)) % 1) - 0.5;
  const day = structuredClone(days[0]);
  const phases = [...day.observations.tracks[0].columns.keys()].filter((name) => name[0] === "L");
  for (const { satellite } of day.observations.tracks)
    phases.forEach((code, band) => shift(day, satellite, code, () => biasCycles(Number(satellite.slice(1)), band)));

  function withBiases(ofSatellite: (number: number) => number): ProductFiles {
    const biases = day.observations.tracks.flatMap(({ satellite }) =>
      phases.map((code, band) => {
        const biasM = biasCycles(ofSatellite(Number(satellite.slice(1))), band) * [L1_M, L2_M][band];
        return { satellite, code, biasM, fromGpsSecond: 0, toGpsSecond: Infinity };
      }),
    );
    return { ...files, biases: [{ file: "SIM0OPSFIN_20110740000_01D_01D_OSB.BIA", agency: "SIM", biases }] };
  }

  test("are fixed with the products' phase biases, which sharpens the position", () => {
    const [fixed, float] = [true, false].map((fixAmbiguities) =>
      solved(
        solve(
          day,
          withBiases((own) => own),
          { fixAmbiguities },
        ),
      ),
    );
    const { longFixed, longTotal } = fixed.report.ambiguities!;
    expect(longFixed / longTotal).toBeGreaterThan(0.95);
    expect(fixed.positionCovarianceM2[4]).toBeLessThan(0.3 * float.positionCovarianceM2[4]);
    expect(float.report.ambiguities).toBeUndefined();
  });

  test("stay float with other satellites' biases", () => {
    const wrong = withBiases((own) => own + 7);
    const result = solved(solve(day, wrong));
    expect(result.report.ambiguities!.fixed).toBe(0);
    expect(result.report.notices.join()).toMatch(/No ambiguity of GPS could be fixed/);
    expect(result.ztd).toEqual(solved(solve(day, wrong, { fixAmbiguities: false })).ztd);
  });
});

test("measured pressure gives the delay that solving again with it would", () => {
  const pressureHpa = 1020;
  const atmosphere: StationDay["atmosphere"] = {
    description: "barometer",
    at: (site) => ({ zhdMm: zenithHydrostaticDelayMm(pressureHpa, site), mapping: gmf(site, MJD + 0.5) }),
  };
  const [modelled, again] = [days[0], { ...days[0], atmosphere }].map((day) =>
    delaySeries(solved(solve(day, files)), 300),
  );
  const { timeMs } = modelled;
  const barometer = {
    station: "SIMA",
    file: "sima.met",
    timeMs,
    pressureHpa: timeMs.map((_, row) => pressureHpa + 0.1 * (row % 3)),
  };
  const { ztdMm } = buildIngredients({ station: "SIMA", delays: [modelled], weather: [barometer] });
  const fromAgainMm = (valuesMm: ArrayLike<number>) =>
    rms(Array.from(valuesMm, (valueMm, row) => valueMm - again.ztdMm[row]));
  expect(fromAgainMm(modelled.ztdMm)).toBeGreaterThan(0.3);
  expect(fromAgainMm(ztdMm)).toBeLessThan(0.05);
});
