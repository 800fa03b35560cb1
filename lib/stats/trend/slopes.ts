import type { Estimate } from "../distributions.js";
import type { TrendAnalysis } from "./analyse.js";
import type { TrendModel } from "./model.js";
import { perYear, type Verdict } from "./verdict.js";

export interface MethodSlope extends Omit<Estimate, "standardError"> {
  method: "ordinary" | "neweyWest" | "ar1" | "sen" | "verdict";
}

/** The slope a year by each method, so that a finding that rests on one method's assumptions stands out. */
export function slopesByMethod(
  { by, mannKendall, verdict }: TrendAnalysis,
  { slope, diagnostics }: TrendModel,
): MethodSlope[] {
  const fitted = [
    ["ordinary", slope],
    ["neweyWest", diagnostics?.neweyWest.slope],
    ["ar1", diagnostics?.ar1?.slope],
  ] as const;
  const slopes = fitted.flatMap(([method, own]): MethodSlope[] => (own ? [{ method, ...perYear(own, by) }] : []));
  if (verdict) slopes.push({ method: "verdict", ...verdict.slopePerYear });
  if (!mannKendall?.intervalPerYear) return slopes;
  const { slopePerYear: value, intervalPerYear: interval, p } = mannKendall;
  return [...slopes, { method: "sen", value, interval, p }];
}

/** What the Mann–Kendall test finds; undefined when it could not be made. */
export function rankDirection({ mannKendall, alpha }: TrendAnalysis): Verdict["direction"] | undefined {
  return mannKendall && (mannKendall.p >= alpha ? "none" : mannKendall.s > 0 ? "rising" : "falling");
}

/** Of the two fixed models, the one with the lower BIC; the line, for less than a year. */
export function betterModel({ linear, seasonal, spanYears }: TrendAnalysis): TrendModel | undefined {
  const bic = (model?: TrendModel): number => model?.diagnostics?.bic ?? -Infinity;
  return seasonal && spanYears > 0.99 && bic(seasonal) < bic(linear) ? seasonal : linear;
}

export function annualAmplitude({ coefficients }: TrendModel): number | undefined {
  const terms = coefficients.filter(({ term }) => term.startsWith("annual")).map(({ value }) => value);
  return terms.length === 0 ? undefined : Math.hypot(...terms);
}
