import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { seededRandom } from "../../lib/simulate/random.js";
import { seasonalMannKendall } from "../../lib/stats/mann-kendall.js";
import { analyseTrend } from "../../lib/stats/trend/analyse.js";
import { sampleOf } from "../../lib/stats/trend/design.js";
import { fitModel } from "../../lib/stats/trend/model.js";
import { expectRelative } from "./expect-relative.js";
import { daily, monthly } from "./made-series.js";

const season = (t: number, period = 12) =>
  8 * Math.cos((2 * Math.PI * t) / period) + 3 * Math.sin((4 * Math.PI * t) / period);

function redNoise(seed: number, phi: number) {
  const random = seededRandom(seed);
  let state = random.normal() / Math.sqrt(1 - phi * phi);
  return () => (state = phi * state + random.normal());
}

describe("the models", () => {
  it("give the worked-out line through four values and a gap", () => {
    const { linear, n } = analyseTrend(
      monthly(5, (t) => [1, 3, NaN, 4, 8][t - 1]),
      { by: "month" },
    );
    const error = Math.sqrt(3.5 / 2 / 10);
    expect(n).toBe(4);
    expectRelative(
      [linear!.slope.value, linear!.coefficients[0].value, linear!.rSquared],
      [1.5, -0.5, 22.5 / 26],
      1e-12,
    );
    expectRelative([linear!.slope.standardError, linear!.slope.interval[1]], [error, 1.5 + 4.30265273 * error], 1e-8);
    expectRelative([linear!.diagnostics!.durbinWatson.d], [10.5 / 3.5], 1e-12);
    expect(linear!.fitted.map((point) => point.value)).toEqual([1, 3, NaN, 4, 8]);
    expect(linear!.forecast[0]).toMatchObject({ timeMs: Date.UTC(2010, 5), fit: expect.closeTo(8.5, 12) });
  });

  it("recover an exact trend, season and step, and say that nothing is left to test", () => {
    const rows = monthly(48, (t) => 20 + 0.1 * t + season(t) - (t >= 19 ? 4 : 0));
    const { seasonal, verdict, notes } = analyseTrend(rows, { by: "month", stepsMs: [Date.UTC(2011, 5, 25)] });
    expect(seasonal!.coefficients.map((term) => term.value)).toEqual(
      [20, 0.1, 8, 0, 0, 3, -4].map((x) => expect.closeTo(x, 10)),
    );
    expect(seasonal!.heldOut).toEqual({ n: 12, rmse: expect.closeTo(0, 10) });
    expect(verdict).toMatchObject({
      model: "seasonal",
      direction: "rising",
      slopePerYear: { value: expect.closeTo(1.2, 10) },
    });
    expect(notes).toEqual(["untestable"]);
  });

  it("forecast the held-out values without having seen them", () => {
    const { linear } = analyseTrend(
      monthly(24, (t) => t + (t > 18 ? 5 : 0)),
      { by: "month" },
    );
    expect(linear!.heldOut).toEqual({ n: 6, rmse: expect.closeTo(5, 10) });
  });

  it("prefer the line when there is no season", () => {
    const noise = redNoise(2, 0);
    const { verdict } = analyseTrend(
      monthly(120, (t) => 30 - 0.05 * t + noise()),
      { by: "month" },
    );
    expect(verdict).toMatchObject({ model: "linear", direction: "falling" });
  });

  it("leave out steps that have no values on one side, or none between them", () => {
    const noise = redNoise(3, 0);
    const stepsMs = ["2009-01-01", "2011-01-01", "2011-01-05", "2020-01-01"].map(Date.parse);
    const { linear, notes } = analyseTrend(monthly(36, noise), { by: "month", stepsMs });
    expect(linear!.coefficients.map((term) => term.timeMs)).toEqual([undefined, undefined, stepsMs[1]]);
    expect(notes).toEqual(["stepIgnored"]);
  });

  it("find φ and the slope in twenty years of days with gaps", () => {
    const noise = redNoise(4, 0.8);
    const rows = daily(7305, (t) => 15 + 0.001 * t + season(t, 365.25) + noise()).filter((_, row) => row % 10 < 6);
    const { ar1, durbinWatson } = analyseTrend(rows, { by: "day" }).seasonal!.diagnostics!;
    expect(Math.abs(ar1!.phi - 0.8)).toBeLessThan(0.02);
    expect(Math.abs(ar1!.slope.value - 0.001)).toBeLessThan(3 * ar1!.slope.standardError);
    expect(durbinWatson).toMatchObject({ zone: "positive", pPositive: 0, pNegative: 1 });
  });

  it("cover the truth about as often as α says under AR(1) errors, where the ordinary interval does not", () => {
    const models = Array.from({ length: 150 }, (_, seed) => {
      return fitModel("linear", sampleOf(monthly(120, redNoise(seed, 0.6)), "month"), 0.05, 0)!;
    });
    const share = (intervals: number[][]) =>
      intervals.filter(([lower, upper]) => lower < 0 && upper > 0).length / models.length;
    expect(share(models.map((model) => model.slope.interval))).toBeLessThan(0.8);
    expect(share(models.map((model) => model.diagnostics!.ar1!.slope.interval))).toBeGreaterThan(0.88);
    expect(share(models.map((model) => model.fitted[0].confidence))).toBeGreaterThan(0.88);
  });
});

describe("too little or constant data", () => {
  const wobble = (t: number) => 10 + Math.sin(t * t);

  it.each([
    [0, ["tooFew"]],
    [2, ["tooFew"]],
    [3, ["underOneYear", "tooFewForSeasons", "untestable", "tooFewForMannKendall"]],
    [6, ["underOneYear", "tooFewForSeasons", "tooFewForMannKendall"]],
    [12, ["underTwoYears", "tooFewForMannKendall"]],
    [24, []],
  ])("gives %i months their sentences", (n, notes) => {
    expect(analyseTrend(monthly(n, wobble), { by: "month" }).notes).toEqual(notes);
  });

  it.each([0, 0.1, 1e6 / 3])("calls a series of %f constant", (value) => {
    expect(
      analyseTrend(
        monthly(30, () => value),
        { by: "month" },
      ),
    ).toEqual({ by: "month", alpha: 0.05, n: 30, spanYears: 2.5, notes: ["constant"] });
  });

  it("fits no seasons to Januaries and Julys alone, or to yearly values", () => {
    const rows = monthly(120, wobble);
    expect(
      analyseTrend(
        rows.filter((_, row) => row % 6 === 0),
        { by: "month" },
      ).notes,
    ).toEqual(["tooFewForSeasons"]);
    expect(
      analyseTrend(
        rows.filter((_, row) => row % 12 === 0),
        { by: "year" },
      ).notes,
    ).toEqual(["yearlyValues"]);
  });

  it("refuses two values in one step", () => {
    expect(() => analyseTrend(daily(40, wobble), { by: "month" })).toThrow("at most one in each month");
  });

  it("never gives NaN or infinity", () => {
    const value = fc.oneof(
      fc.constantFrom(NaN, 0, 5),
      fc.integer({ min: 0, max: 600 }).map((tenths) => tenths / 10),
    );
    const analyse = (values: number[], step: number, by: "day" | "month") => {
      const rows = (by === "day" ? daily : monthly)(values.length, (t) => values[t - 1]);
      const { linear, seasonal, ...rest } = analyseTrend(rows, {
        by,
        stepsMs: rows.slice(step, step + 1).map((row) => row.timeMs),
        forecastSteps: 1,
      });
      const curveless = [linear, seasonal].map(
        (model) =>
          model && { ...model, fitted: [], forecast: [model.forecast[0].confidence, model.forecast[0].prediction] },
      );
      JSON.stringify([rest, curveless], (key, item) => {
        if (typeof item === "number" && !Number.isFinite(item)) throw new Error(`${key} is ${item}`);
        return item;
      });
    };
    fc.assert(
      fc.property(
        fc.array(value, { maxLength: 30, size: "max" }),
        fc.nat(60),
        fc.constantFrom("day", "month"),
        analyse,
      ),
      { seed: 1, numRuns: 400 },
    );
  });
});

describe("seasonal Mann–Kendall", () => {
  it("gives the worked-out test of two seasons with a tie and a gap", () => {
    const [januaries, julys] = [
      [1, 3, 3, 7],
      [20, NaN, 18, 26],
    ];
    const rows = monthly(48, (t) => (t % 12 === 1 ? januaries : t % 12 === 7 ? julys : [])[Math.floor(t / 12)] ?? NaN);
    // The slopes are 2, 1, 2, 0, 2, 4 and −1, 2, 8.
    const variance = (4 * 3 * 13 - 2 * 1 * 9 + 3 * 2 * 11) / 18;
    const test = seasonalMannKendall(rows, "month")!;
    expect(test).toMatchObject({ pairs: 9, s: 6, slopePerYear: 2 });
    const beyondFirstRank = (9 - 1.959964 * Math.sqrt(variance)) / 2 - 1;
    expectRelative(
      [test.variance, test.z, test.p, ...test.intervalPerYear!],
      [variance, 5 / Math.sqrt(variance), 0.137485, -1 + beyondFirstRank, 8 - 4 * beyondFirstRank],
      1e-4,
    );
  });

  it("is not moved by the season or by a wild value", () => {
    const rows = monthly(60, (t) => (t === 2 ? 88 : t / 24 + season(t)));
    expect(seasonalMannKendall(rows, "month")!.slopePerYear).toBeCloseTo(0.5, 12);
  });

  it("takes daily values by their monthly means", () => {
    expect(
      seasonalMannKendall(
        daily(730, (t) => t / 365),
        "day",
      ),
    ).toMatchObject({ pairs: 12, s: 12, slopePerYear: expect.closeTo(1, 12) });
  });
});
