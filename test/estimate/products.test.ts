import { describe, expect, test } from "vitest";
import { prepareDayProducts } from "../../lib/estimate/day-products.js";
import type { ProductFiles } from "../../lib/estimate/inputs.js";
import { PRESETS } from "../../lib/estimate/settings.js";
import type { OrbitFile } from "../../lib/formats/products/products.js";
import { norm, subtract } from "../../lib/geodesy/vector.js";
import { MJD, reasonOf, rms, simulate, solve, solved, stationAt, ztdErrorsMm } from "../support/simulated-day.js";

const truth = stationAt("SIMA", 40, 10);
const { files, days } = simulate([truth]);
const [orbit] = files.orbits;
const [antex] = files.antennas;
const [tomorrow] = simulate([], { mjd: MJD + 1 }).files.orbits;
const prepare = (changes: Partial<ProductFiles>) => prepareDayProducts(MJD, { ...files, ...changes }, PRESETS.standard);

function withHeader(changes: object) {
  const day = structuredClone(days[0]);
  Object.assign(day.observations.header, changes);
  return day;
}

function firstEpochs(whole: OrbitFile, count: number): OrbitFile {
  const cut = [...whole.satellites].map(
    ([name, { positionM, clockS }]) =>
      [name, { positionM: positionM.slice(0, 3 * count), clockS: clockS.slice(0, count) }] as const,
  );
  return { ...whole, gpsSecond: whole.gpsSecond.slice(0, count), satellites: new Map(cut) };
}

describe("orbits and clocks", () => {
  test("of two centres are never mixed", () => {
    const other = { ...orbit, agency: "COD", file: "cod16272.sp3" };
    const { used, notices } = prepare({ orbits: [other, orbit, { ...tomorrow, agency: "COD" }] });
    expect(used).toMatchObject({ agency: "SIM", orbitFiles: [orbit.file], clockFiles: [files.clocks[0].file] });
    expect(notices.join()).toMatch(/SIM's are used, not COD's/);
  });

  test("pass over another centre's clock file, and say so", () => {
    const { used, notices } = prepare({ clocks: [{ ...files.clocks[0], agency: "ESA" }] });
    expect(used).toMatchObject({ clockFiles: [], clockIntervalS: 900 });
    expect(notices.join()).toMatch(/is of another solution than the orbits/);
  });

  test("that are final go before rapid ones", () => {
    const named = (file: string) => ({ ...orbit, agency: "IGS", file });
    expect(prepare({ orbits: [named("igr16272.sp3"), named("igs16272.sp3")], clocks: [] }).used.orbitFiles).toEqual([
      "igs16272.sp3",
    ]);
  });

  test("for the wrong day are refused", () => {
    expect(() => prepare({ orbits: [tomorrow] })).toThrow(
      /No GPS orbit file covers 2011-03-15 \(the nearest given are for 2011-03-16\)/,
    );
  });

  test("are not extrapolated past their last epoch, but go on into the next day's file", () => {
    const until2345 = firstEpochs(orbit, 96);
    expect(prepare({ orbits: [until2345] }).states.status(86_100, 0)).toBe("noOrbit");
    expect(prepare({ orbits: [until2345, tomorrow] }).states.status(86_100, 0)).toBe("ready");
  });

  test("that lack a satellite's clock or position drop that satellite alone", () => {
    const holed = structuredClone(orbit);
    holed.satellites.get("G03")!.clockS.fill(NaN);
    holed.satellites.get("G05")!.positionM.fill(NaN);
    const solution = solved(solve(days[0], { ...files, orbits: [holed], clocks: [] }));
    expect(solution.report.satellites).toBe(28);
    expect(Object.keys(solution.report.dropped)).toEqual(expect.arrayContaining(["no satellite clock", "no orbit"]));
    expect(rms(ztdErrorsMm(solution, truth))).toBeLessThan(2.5);
  });
});

describe("an antenna", () => {
  test("that is blank, or absent from the ANTEX, stops the day", () => {
    expect(reasonOf(solve(withHeader({ antennaType: "" }), files))).toMatch(/antenna type is blank/);
    expect(reasonOf(solve(withHeader({ antennaType: "HOMEMADE" }), files))).toMatch(
      /No ANTEX file has the antenna "HOMEMADE"/,
    );
  });

  test("under an unknown radome falls back to NONE, and says so", () => {
    const { report } = solved(solve(withHeader({ radome: "ODDX" }), files));
    expect(report.antennaModel).toMatch(/^SIMULATED NONE/);
    expect(report.notices.join()).toMatch(/radome ODDX; the calibration for NONE is used/);
  });

  test("comes from the first ANTEX file that has it", () => {
    const satellitesOnly = {
      ...antex,
      file: "first.atx",
      receiver: () => undefined,
      satellite: antex.satellite.bind(antex),
    };
    const { report } = solved(solve(days[0], { ...files, antennas: [satellitesOnly, antex] }));
    expect([report.products.antennaFiles, report.antennaModel]).toEqual([
      ["first.atx"],
      "SIMULATED NONE from simulated.atx",
    ]);
  });

  test("model of another frame than the clocks name is pointed out", () => {
    const igs08 = Object.assign(Object.create(antex), { model: "IGS08_1719" });
    expect(
      prepare({ clocks: [{ ...files.clocks[0], antennaModel: "IGS14_2108" }], antennas: [igs08] }).notices.join(),
    ).toMatch(/IGS14_2108.*another frame/);
    expect(
      prepare({ clocks: [{ ...files.clocks[0], antennaModel: "IGS08_1657" }], antennas: [igs08] }).notices,
    ).toEqual([]);
  });

  test("model is needed for the satellites too", () => {
    expect(() => prepare({ antennas: [] })).toThrow(/No ANTEX file gives the satellites' antennas/);
  });

  test("that stands off its marker moves the marker, not the delay", () => {
    const centred = solved(solve(days[0], files));
    const off = solved(solve(withHeader({ eccentricityEnuM: [3, 4, 0.25] }), files));
    expect(norm(subtract(off.positionM, centred.positionM))).toBeCloseTo(5, 3);
    expect(off.ztd.valueMm[48]).toBeCloseTo(centred.ztd.valueMm[48], 1);
  });
});
