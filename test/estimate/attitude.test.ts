import { describe, expect, test } from "vitest";
import { yawLawOf } from "../../lib/estimate/model/attitude.js";

const RAD = Math.PI / 180;
/** Kouba (2009), equation 4. */
const nominalDeg = (betaDeg: number, orbitDeg: number) =>
  Math.atan2(-Math.tan(betaDeg * RAD), Math.sin(orbitDeg * RAD)) / RAD;

function fastestDegPerS(block: string, betaDeg: number, periodS: number) {
  const yaws = Array.from({ length: 3600 }, (_, step) => yawLawOf(block)(betaDeg, step / 10 - 180));
  return Math.max(...yaws.slice(1).map((yawDeg, step) => Math.abs(yawDeg - yaws[step]))) / (periodS / 3600);
}

test.each([
  "BLOCK IIA",
  "BLOCK IIR-M",
  "BLOCK IIF",
  "BLOCK IIIA",
  "GLONASS-M",
  "GALILEO-1",
  "GALILEO-2",
  "BEIDOU-2M",
  "BEIDOU-3M-CAST",
])("%s follows a Sun that is high, or far from noon and midnight", (block) => {
  expect(yawLawOf(block)(20, 1)).toBeCloseTo(nominalDeg(20, 1), 9);
  expect(yawLawOf(block)(-5, 120)).toBeCloseTo(nominalDeg(-5, 120), 9);
});

describe("with a low Sun", () => {
  test("GPS's yaw is unknown in a turn that it cannot follow: under 2.4° for a IIR, and 4.3° for a IIF", () => {
    const isUnknown = (block: string, betaDeg: number) => Number.isNaN(yawLawOf(block)(betaDeg, -179));
    expect([isUnknown("BLOCK IIR-M", 2.3), isUnknown("BLOCK IIR-M", 2.5)]).toEqual([true, false]);
    expect([isUnknown("BLOCK IIF", 4.2), isUnknown("BLOCK IIF", 4.5)]).toEqual([true, false]);
  });

  test("a IIA needs half an hour after the shadow, and a IIF none", () =>
    expect(["BLOCK IIA", "BLOCK IIF"].map((block) => Number.isNaN(yawLawOf(block)(5, 25)))).toEqual([true, false]));

  test("GLONASS-M turns at 0.25°/s, and waits in the shadow with the yaw that it leaves with", () => {
    expect(fastestDegPerS("GLONASS-M", 0.5, 40_544)).toBeCloseTo(0.25, 2);
    expect(yawLawOf("GLONASS-M")(5, 0)).toBeCloseTo(nominalDeg(5, 13.29), 1);
  });

  test("Galileo stays within 0.21°/s, where following the Sun would take 0.8°/s", () => {
    expect(fastestDegPerS("GALILEO-1", 0.5, 50_686)).toBeLessThan(0.21);
    expect(fastestDegPerS("GALILEO-2", 0.5, 50_686)).toBeLessThan(0.21);
  });

  test("Galileo's later satellites turn along a cosine of 5656 s", () => {
    const startDeg = nominalDeg(1, -10);
    const afterS = (5 / 360) * 50_686;
    expect(yawLawOf("GALILEO-2")(1, -5)).toBeCloseTo(
      -90 + (startDeg + 90) * Math.cos((2 * Math.PI * afterS) / 5656),
      0,
    );
  });

  test("BeiDou-3 turns smoothly, or as for a Sun at 3°, and BeiDou-2's yaw is unknown", () => {
    expect(fastestDegPerS("BEIDOU-3M-CAST", 0.5, 46_393)).toBeLessThan(0.18);
    expect(yawLawOf("BEIDOU-3M-SECM")(-1, 4)).toBeCloseTo(nominalDeg(-3, 4), 9);
    expect(yawLawOf("BEIDOU-2I")(3, 90)).toBeNaN();
  });
});
