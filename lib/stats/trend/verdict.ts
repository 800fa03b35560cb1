import { probit, type Estimate } from "../distributions.js";
import type { NoiseName, NoiseShape } from "../noise/models.js";
import { STEPS_PER_YEAR, type Step } from "../steps.js";
import type { ModelName } from "./design.js";
import type { TrendModel } from "./model.js";

export interface ModelVerdict {
  model: ModelName;
  /** `none` means that no trend can be told from zero at this α, not that there is none. */
  direction: "rising" | "falling" | "none";
  slopePerYear: Estimate;
  /** Whether the noise is other than white. */
  allowsForAutocorrelation: boolean;
}

export interface Verdict extends ModelVerdict {
  harmonics: number;
  noise: NoiseName;
  /** The steps that it allows for, given or found. */
  stepsMs: number[];
  /** What the verdict would be with no steps. Undefined when there are none. */
  withoutSteps?: Pick<ModelVerdict, "direction" | "slopePerYear">;
  /** How long a record like this one must be to show a trend of this size nine times in ten. */
  yearsNeeded?: number;
}

const WANTED_POWER = 0.9;

export function directionOf({ value, p }: Estimate, alpha: number): Verdict["direction"] {
  return p < alpha ? (value > 0 ? "rising" : "falling") : "none";
}

/**
 * A slope's error shrinks as the span to the power (3 + index)/2. For white and AR(1) noise that is 3/2, and this is
 * the rule of Weatherhead et al. (1998). Undefined for a slope of zero.
 */
export function yearsNeeded(
  { value, standardError }: Estimate,
  spanYears: number,
  { spectralIndex = 0 }: NoiseShape,
  alpha: number,
): number | undefined {
  const shortfall = ((probit(1 - alpha / 2) + probit(WANTED_POWER)) * standardError) / Math.abs(value);
  return Number.isFinite(shortfall) ? spanYears * shortfall ** (2 / (3 + spectralIndex)) : undefined;
}

export function perYear({ value, standardError, interval, p }: Estimate, by: Step): Estimate {
  const steps = STEPS_PER_YEAR[by];
  return {
    value: value * steps,
    standardError: standardError * steps,
    interval: [interval[0] * steps, interval[1] * steps],
    p,
  };
}

/** What a model says of the trend. Negative autocorrelation, which would narrow the interval, is not relied on. */
export function verdictOf(model: TrendModel, by: Step, alpha: number): ModelVerdict {
  const ar1 = model.diagnostics?.ar1;
  const allowsForAutocorrelation = ar1 !== undefined && ar1.phi > 0;
  const slope = allowsForAutocorrelation ? ar1.slope : model.slope;
  return {
    model: model.name,
    direction: directionOf(slope, alpha),
    slopePerYear: perYear(slope, by),
    allowsForAutocorrelation,
  };
}
