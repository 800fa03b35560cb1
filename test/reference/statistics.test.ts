import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { durbinWatsonBounds } from "../../lib/stats/durbin-watson/bounds.js";
import { durbinWatsonTestOfLine } from "../../lib/stats/durbin-watson/durbin-watson.js";
import { analyseTrend } from "../../lib/stats/trend/analyse.js";
import { referencePath } from "../support/reference-data.js";
import { referenceRows } from "../support/reference-rows.js";
import { expectRelative } from "../stats/expect-relative.js";

interface ModelInR {
  coefficients: Record<string, number>;
  standard_errors: Record<string, number>;
  r_squared: number;
  aic: number;
  bic: number;
  durbin_watson: number;
  p_positive_lmtest: number;
  p_positive_imhof: number;
  residual_acf_lags_1_to_6: number[];
  ljung_box_6: number;
  newey_west: { lag: number; slope_se: number };
  ar1_ml: { phi: number; slope: number; slope_se: number };
  next_step_95: { fit: number; lwr: number; upr: number };
}

const pathOf = (file: string) => referencePath("reference", "statistics", file);
const inR = JSON.parse(readFileSync(pathOf("statistics.json"), "utf8")) as {
  series: { file: string; n: number; period: number; linear: ModelInR; seasonal: ModelInR }[];
  bounds: { n: number; regressors: number; alpha: number; dL: number; dU: number }[];
  published_study: Record<string, { n: number; d: number; p_positive: number }>;
};

describe.each(inR.series)("$file against R", (series) => {
  const by = series.period === 12 ? "month" : "day";
  const analysis = analyseTrend(referenceRows(`reference/statistics/${series.file}`), { by });

  describe.each(["linear", "seasonal"] as const)("the %s model", (name) => {
    const [model, expected] = [analysis[name]!, series[name]];
    const { aic, bic, durbinWatson, autocorrelation, neweyWest, ar1 } = model.diagnostics!;

    it("has the closed forms to 1e-8 relative", () => {
      expect([analysis.n, neweyWest.lag]).toEqual([series.n, expected.newey_west.lag]);
      expectRelative(
        model.coefficients.map((term) => term.value),
        Object.values(expected.coefficients),
        1e-8,
      );
      expectRelative(
        model.coefficients.map((term) => term.standardError),
        Object.values(expected.standard_errors),
        1e-8,
      );
      expectRelative([model.rSquared, aic, bic], [expected.r_squared, expected.aic, expected.bic], 1e-8);
      expectRelative(
        [durbinWatson.d, autocorrelation.ljungBox.q],
        [expected.durbin_watson, expected.ljung_box_6],
        1e-8,
      );
      expectRelative(autocorrelation.byLag.slice(0, 6), expected.residual_acf_lags_1_to_6, 1e-8);
      expectRelative([neweyWest.slope.standardError], [expected.newey_west.slope_se], 1e-8);
      expectRelative(
        [model.forecast[0].fit, ...model.forecast[0].prediction],
        Object.values(expected.next_step_95),
        1e-8,
      );
    });

    it("has the exact p-value to the 1e-9 that the reference is good for", () => {
      expect(Math.abs(durbinWatson.pPositive - expected.p_positive_imhof)).toBeLessThan(1e-9);
      if (series.n < 100) expectRelative([durbinWatson.pPositive], [expected.p_positive_lmtest], 1e-5);
    });

    it("has the AR(1) fit to 1e-3 relative", () => {
      expectRelative([ar1!.phi, ar1!.slope.value, ar1!.slope.standardError], Object.values(expected.ar1_ml), 1e-3);
    });
  });
});

it.each(inR.bounds)("has the bounds for n = $n, $regressors regressors and α = $alpha", (row) => {
  const { lower, upper } = durbinWatsonBounds(row.n, row.regressors, row.alpha)!;
  expectRelative([lower, upper], [row.dL, row.dU], 1e-7);
});

it.each(Object.entries(inR.published_study))("has the exact p-value of the published d of %s", (_, row) => {
  expectRelative([durbinWatsonTestOfLine(row.d, row.n)!.pPositive], [row.p_positive], 1e-5);
});
