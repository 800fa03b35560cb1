import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { fitNoise, only } from "../../lib/stats/noise/fit-noise.js";
import { valuesBy } from "../../lib/stats/resolution.js";
import { toTimeSeries } from "../../lib/stats/series.js";
import { analyseTrend } from "../../lib/stats/trend/analyse.js";
import { fitSample, sampleOf, SLOPE } from "../../lib/stats/trend/design.js";
import { chooseSeasons } from "../../lib/stats/trend/harmonics.js";
import { expectRelative } from "../stats/expect-relative.js";
import { referencePath } from "../support/reference-data.js";
import { referenceRows } from "../support/reference-rows.js";

const NOISES = { ar1: "ar1", powerlaw_white: "power-law", flicker_white: "flicker-white" } as const;

const { series } = JSON.parse(readFileSync(referencePath("reference/statistics/noise-models.json"), "utf8")) as {
  series: {
    file: string;
    best_harmonics_by_bic: number;
    ols: { harmonics: number; bic: number }[];
    fits: {
      harmonics: number;
      noise: keyof typeof NOISES;
      fit: "ML" | "REML";
      slope: number;
      slope_se: number;
      log_likelihood: number;
      at_boundary: boolean;
    }[];
  }[];
};

describe.each(series)("$file against R and SciPy", ({ file, best_harmonics_by_bic, ols, fits }) => {
  const sample = sampleOf(referenceRows(`reference/statistics/${file}`), "month");

  it("has their number of harmonics, and their BIC for each", () => {
    const { harmonics, rivals } = chooseSeasons(sample)!;
    expect(harmonics).toBe(best_harmonics_by_bic);
    for (const rival of rivals.slice(1)) expect(rival.bic).toBeCloseTo(ols[rival.harmonics - 1].bic, 5);
  });

  it.each(fits.filter(({ noise }) => noise in NOISES))("has $noise by $fit with $harmonics harmonics", (expected) => {
    const regression = { ordinary: fitSample(expected.harmonics, sample)!, t: sample.t };
    const fit = fitNoise(regression, NOISES[expected.noise], expected.fit === "ML" ? "full" : "restricted");
    expect(Math.abs(fit.logLikelihood - expected.log_likelihood)).toBeLessThan(0.01);
    // On a limit of the parameters only the likelihood is to be compared, if ours has found a better optimum.
    if (expected.at_boundary && fit.logLikelihood > expected.log_likelihood + 1e-4) return;
    expectRelative([fit.coefficients[SLOPE], fit.errorOf(only(SLOPE))], [expected.slope, expected.slope_se], 0.01);
  });
});

it("finds Tucson's rise once the monsoon has its harmonics", () => {
  const rows = referenceRows("reference/statistics/tucson-monthly-decade.csv");
  expect(analyseTrend(rows, { by: "month" }).verdict).toMatchObject({ direction: "rising", harmonics: 6 });
  expect(analyseTrend(rows, { by: "month", harmonics: 2 }).verdict).toMatchObject({ direction: "none" });
});

describe("GNSS less ERA5, with no metadata", () => {
  function analyse(station: string) {
    const days = referenceRows(`series/homogenisation/${station}.txt.gz`);
    return analyseTrend(valuesBy(toTimeSeries(days), "month"), { by: "month", days });
  }

  it("has CLGO's change of antenna, and no trend", () => {
    const { changePoints, verdict } = analyse("clgo");
    expect(changePoints).toHaveLength(1);
    expect(Math.abs(changePoints![0].timeMs - Date.UTC(2005, 3, 9))).toBeLessThanOrEqual(30 * 86_400_000);
    expect(Math.abs(changePoints![0].stepMm - 2.7)).toBeLessThan(0.2);
    expect(verdict!.direction).toBe("none");
  });

  it("has no step over 0.5 mm at 0ALF", () => {
    expect(analyse("0alf").changePoints!.filter(({ stepMm }) => Math.abs(stepMm) > 0.5)).toEqual([]);
  });
});
