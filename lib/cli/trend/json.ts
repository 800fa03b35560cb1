// The command's JSON. Every key is always there; null stands for a result that `notes` explains.
import type { ChangePoint } from "../../stats/change-points/change-points.js";
import type { Estimate } from "../../stats/distributions.js";
import { periodLabel } from "../../stats/period.js";
import { STEPS_PER_YEAR, type Step } from "../../stats/steps.js";
import type { TrendAnalysis } from "../../stats/trend/analyse.js";
import type { Diagnostics } from "../../stats/trend/diagnostics.js";
import type { TrendModel } from "../../stats/trend/model.js";
import { TREND_NOTES } from "../../stats/trend/notes.js";
import type { Verdict } from "../../stats/trend/verdict.js";
import type { Subject } from "./step-values.js";

function slopeJson({ value, standardError, interval, p }: Estimate): object {
  return { slope: value, slopeSe: standardError, slopeInterval: interval, slopeP: p };
}

function diagnosticsJson({
  aic,
  bic,
  durbinWatson,
  autocorrelation,
  neweyWest,
  ar1,
}: Partial<Diagnostics> = {}): object {
  return {
    aic: aic ?? null,
    bic: bic ?? null,
    durbinWatson: durbinWatson?.d ?? null,
    pPositive: durbinWatson?.pPositive ?? null,
    pNegative: durbinWatson?.pNegative ?? null,
    dL: durbinWatson?.bounds.lower ?? null,
    dU: durbinWatson?.bounds.upper ?? null,
    zone: durbinWatson?.zone ?? null,
    autocorrelation: autocorrelation?.byLag ?? null,
    autocorrelationBand: autocorrelation?.band ?? null,
    ljungBox: autocorrelation?.ljungBox ?? null,
    neweyWest: neweyWest ? { lag: neweyWest.lag, ...slopeJson(neweyWest.slope) } : null,
    ar1: ar1 ? { phi: ar1.phi, ...slopeJson(ar1.slope) } : null,
  };
}

function modelJson(model: TrendModel, by: Step): object {
  return {
    ...slopeJson(model.slope),
    slopePerYear: model.slope.value * STEPS_PER_YEAR[by],
    intercept: model.coefficients[0].value,
    rSquared: model.rSquared,
    residualDeviation: model.residualDeviation,
    heldOut: model.heldOut ?? null,
    ...diagnosticsJson(model.diagnostics),
    coefficients: model.coefficients.map(({ term, timeMs, ...estimate }) => ({
      term,
      ...(timeMs !== undefined && { date: periodLabel(timeMs, "day") }),
      ...estimate,
    })),
    forecast: model.forecast.map(({ timeMs, fit, prediction: [lower, upper] }) => ({
      time: periodLabel(timeMs, by),
      fit,
      lower,
      upper,
    })),
  };
}

function verdictJson({ stepsMs, withoutSteps, yearsNeeded, ...verdict }: Verdict): object {
  const steps = stepsMs.map((timeMs) => periodLabel(timeMs, "day"));
  return { ...verdict, steps, withoutSteps: withoutSteps ?? null, yearsNeeded: yearsNeeded ?? null };
}

function changePointJson({ timeMs, matches, ...step }: ChangePoint): object {
  return {
    time: periodLabel(timeMs, "day"),
    ...step,
    matches: matches.map((change) => ({ time: periodLabel(change.timeMs, "day"), change: change.kind })),
  };
}

export function trendJson(analysis: TrendAnalysis, { station, aggregation }: Subject): object {
  const {
    n,
    by,
    alpha,
    linear,
    seasonal,
    mannKendall,
    verdict,
    changePoints = [],
    searched,
    evidence,
    notes,
  } = analysis;
  const [from, to] = [linear?.fitted[0], linear?.fitted.at(-1)].map((point) => point && periodLabel(point.timeMs, by));
  return {
    n,
    station: station ?? null,
    by,
    aggregation,
    from,
    to,
    alpha,
    verdict: verdict ? verdictJson(verdict) : null,
    changePoints: changePoints.map(changePointJson),
    stepsSoughtIn: searched ?? null,
    harmonics: evidence?.harmonics ?? [],
    noiseModels:
      evidence?.noise.map((rival) => ({
        ...rival,
        phi: rival.phi ?? null,
        spectralIndex: rival.spectralIndex ?? null,
      })) ?? [],
    spectrum: evidence?.spectrum ?? [],
    notes: notes.map((note) => TREND_NOTES[note]),
    linear: linear ? modelJson(linear, by) : null,
    seasonal: seasonal ? modelJson(seasonal, by) : null,
    mannKendall: mannKendall ? { ...mannKendall, intervalPerYear: mannKendall.intervalPerYear ?? null } : null,
  };
}
