import { CholeskyDecomposition, Matrix } from "ml-matrix";
import { describe, expect, it } from "vitest";
import { seededRandom } from "../../lib/simulate/random.js";
import { dot, mean } from "../../lib/stats/moments.js";
import { ar1Process, powerLawProcess } from "../../lib/stats/noise/process.js";
import { whiten } from "../../lib/stats/noise/whiten.js";
import { analyseTrend } from "../../lib/stats/trend/analyse.js";
import { expectRelative } from "./expect-relative.js";
import { ar1Noise, noisyMonths, powerLawResponse } from "./made-noise.js";
import { monthly } from "./made-series.js";

describe("the filter", () => {
  const random = seededRandom(1);
  const t = Float64Array.from({ length: 80 }, (_, row) => row + 1).filter((step) => step % 7 !== 3 && step % 30 < 22);
  const values = t.map(() => random.normal());

  function powerLaw(index: number, whiteShare: number) {
    const response = powerLawResponse(80, index);
    return (a: number, b: number) =>
      (1 - whiteShare) * dot(response.slice(0, Math.max(a, b)), response, Math.abs(a - b)) + whiteShare * +(a === b);
  }

  it.each([
    ["AR(1)", ar1Process(0.7), (a: number, b: number) => 0.7 ** Math.abs(a - b)],
    ["flicker", powerLawProcess(-1, 0, 80), powerLaw(-1, 0)],
    ["a steep power law with white", powerLawProcess(-1.8, 0.6, 80), powerLaw(-1.8, 0.6)],
  ])("gives what the full covariance of %s gives, across gaps", (_, process, covariance) => {
    const dense = new CholeskyDecomposition(new Matrix([...t].map((a) => [...t].map((b) => covariance(a, b)))));
    const logDeterminant = dense.lowerTriangularMatrix.diag().reduce((sum, pivot) => sum + 2 * Math.log(pivot), 0);
    const whitened = whiten({ t, columns: [values] }, process);
    expect(whitened.logDeterminant).toBeCloseTo(logDeterminant, 1);
    expectRelative(
      [whitened.factor[0] ** 2],
      [dot(values, dense.solve(Matrix.columnVector(values)).to1DArray())],
      1e-3,
    );
  });
});

describe("the verdict", () => {
  const analyses = (...[noise, count, signal]: Parameters<typeof noisyMonths>) =>
    Array.from({ length: count }, (_, seed) => analyseTrend(noisyMonths(noise, seed, signal), { by: "month" }));

  it("seldom finds a trend or a step in flicker noise, where AR(1) errors often find a trend", () => {
    const all = analyses("flicker with white", 30);
    expect(all.filter(({ verdict }) => verdict!.direction !== "none").length).toBeLessThanOrEqual(5);
    expect(all.filter(({ changePoints }) => changePoints!.length > 0).length).toBeLessThanOrEqual(2);
    expect(all.filter(({ seasonal }) => seasonal!.diagnostics!.ar1!.slope.p < 0.05).length).toBeGreaterThan(10);
  });

  it("finds 0.3 mm a year in AR(1) noise, and says how many years that takes, as Weatherhead's rule does", () => {
    const verdicts = analyses("AR(1)", 12, (t) => (0.3 * t) / 12).map(({ verdict }) => verdict!);
    expect(verdicts.filter(({ direction }) => direction === "rising").length).toBeGreaterThanOrEqual(10);
    const years = verdicts.filter(({ noise }) => noise === "ar1").map(({ yearsNeeded }) => yearsNeeded!);
    expectRelative([mean(years)], [(((3.3 * 2) / 0.3) * Math.sqrt(1.5 / 0.5)) ** (2 / 3)], 0.15);
  });

  it("takes as many harmonics as the seasons have, unless told", () => {
    const rows = noisyMonths("white", 1, (t) => 3 * Math.cos((2 * Math.PI * t) / 3));
    expect(analyseTrend(rows, { by: "month" }).verdict).toMatchObject({ harmonics: 4 });
    const told = { harmonics: 1, noise: "power-law" } as const;
    expect(analyseTrend(rows, { by: "month", ...told }).verdict).toMatchObject(told);
    expect(analyseTrend(rows.slice(0, 9), { by: "month", harmonics: 6 }).notes).toContain("harmonicsIgnored");
  });

  it("shows a spectrum that follows the right noise and not the wrong one", () => {
    const errors = ar1Noise(seededRandom(5), 600, 0.7, 2);
    const rows = monthly(600, (t) => errors[t - 1]);
    const bands = analyseTrend(rows, { by: "month", findSteps: false }).evidence!.spectrum.slice(-4);
    const misfit = (noise: "white" | "ar1") =>
      mean(bands.map(({ power, expected }) => Math.abs(Math.log(power / expected[noise]!))));
    expect(misfit("ar1")).toBeLessThan(0.2);
    expect(misfit("white")).toBeGreaterThan(0.6);
  });
});
