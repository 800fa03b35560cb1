import { describe, expect, test } from "vitest";
import { SignalBiases } from "../../lib/estimate/products/signal-biases.js";
import type { ClockFile, OrbitFile, SatelliteBias } from "../../lib/formats/products/products.js";

const orbit = { file: "COD0OPSFIN_20240350000_01D_05M_ORB.SP3", agency: "AIUB" } as OrbitFile;
const signals = (...names: string[]) => names.map((name) => ({ codeName: `C${name}`, phaseName: `L${name}` }));

function bias(code: string, biasM: number, referenceCode?: string): SatelliteBias {
  return { satellite: "G01", code, referenceCode, biasM, fromGpsSecond: 0, toGpsSecond: 86_400 };
}

function pairOf(
  biases: SatelliteBias[],
  { agency = "COD", noon = 43_200, names = ["1C", "2W"], clocks = [] as ClockFile[] } = {},
) {
  return new SignalBiases([{ file: "b.bia", agency, biases }], noon, { orbits: [orbit], clocks }).of(
    "G01",
    signals(...names),
  );
}

const ABSOLUTE = [bias("C1C", 1.5), bias("C1W", 1), bias("C2W", 2)];
const PHASES = [bias("L1C", 0.03), bias("L2W", 0.07)];

describe("code biases", () => {
  test("from a P1-C1 table bring C1 to P1", () => expect(pairOf([bias("C1W", 0.5, "C1C")]).codeM).toEqual([-0.5, 0]));
  test("that are absolute apply to each code", () => expect(pairOf(ABSOLUTE).codeM).toEqual([1.5, 2]));
  test("of another period are not used", () => expect(pairOf(ABSOLUTE, { noon: 90_000 }).codeM).toEqual([0, 0]));

  test("of L1 and L5 are used only as a pair", () => {
    const names = ["1C", "5Q"];
    expect(pairOf(ABSOLUTE, { names })).toMatchObject({ codeM: [0, 0], isCodeKnown: false });
    expect(pairOf([...ABSOLUTE, bias("C5X", 4)], { names })).toMatchObject({ codeM: [1.5, 4], isCodeKnown: true });
  });
});

describe("phase biases", () => {
  test("hold only with the orbits of their own centre", () => {
    expect(pairOf([...ABSOLUTE, ...PHASES])).toMatchObject({ phaseM: [0.03, 0.07], isPhaseKnown: true });
    expect(pairOf([...ABSOLUTE, ...PHASES], { agency: "GRG" })).toMatchObject({ phaseM: [0, 0], isPhaseKnown: false });
  });

  test("that change within the day are not used", () => {
    const hourly = PHASES.map((one) => ({ ...one, fromGpsSecond: 41_400, toGpsSecond: 45_000 }));
    expect(pairOf([...ABSOLUTE, ...hourly]).isPhaseKnown).toBe(false);
  });

  test("of integer clocks are a wide-lane bias of the clocks' own two bands", () => {
    const clocks = [{ wideLaneBiasCycles: new Map([["G01", -1.103]]) } as ClockFile];
    expect(pairOf([], { clocks })).toMatchObject({ wideLaneCycles: 1.103, isPhaseKnown: true });
    expect(pairOf([], { clocks, names: ["1C", "5Q"] }).isPhaseKnown).toBe(false);
  });
});
