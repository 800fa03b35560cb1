// The model that the evidence prefers: its seasons and its noise, each chosen by BIC.
import { studentEstimate, type Estimate } from "../distributions.js";
import { rowInBasis } from "../least-squares.js";
import { isRoundingNoise } from "../moments.js";
import { chooseNoise, fitRivals, only, type NoiseFit } from "../noise/fit-noise.js";
import type { NoiseName } from "../noise/models.js";
import { SLOPE, type Offset, type Sample } from "./design.js";
import { chooseSeasons, type Seasons } from "./harmonics.js";

export interface ModelChoices {
  /** The number of annual harmonics, 0 to 6. Chosen by BIC unless given. */
  harmonics?: number;
  /** Chosen by BIC unless given. */
  noise?: NoiseName;
}

export interface BestFit extends Pick<NoiseFit, "coefficients" | "errorOf"> {
  sample: Sample;
  seasons: Seasons;
  /** An exact fit has no noise, and no rivals. */
  noise?: NoiseFit;
  rivals: NoiseFit[];
}

/** Undefined when the values cannot determine a line and the offsets. */
export function bestFit(sample: Sample, choices: ModelChoices = {}): BestFit | undefined {
  const seasons = chooseSeasons(sample, choices.harmonics);
  if (!seasons) return undefined;
  const { ordinary } = seasons;
  if (isRoundingNoise(ordinary.residuals, sample.values)) {
    const errorOf = (factors: readonly number[]): number => {
      const padded = ordinary.coefficients.map((_, j) => factors[j] ?? 0);
      return ordinary.residualDeviation * Math.hypot(...rowInBasis(ordinary, padded));
    };
    return { sample, seasons, rivals: [], coefficients: ordinary.coefficients, errorOf };
  }
  const rivals = fitRivals({ ordinary, t: sample.t });
  const noise = rivals.find(({ name }) => name === choices.noise) ?? chooseNoise(rivals, SLOPE);
  return { sample, seasons, noise, rivals, coefficients: noise.coefficients, errorOf: noise.errorOf };
}

export function offsetColumn({ coefficients, sample }: BestFit, offset: Offset): number {
  return coefficients.length - sample.offsets.length + sample.offsets.indexOf(offset);
}

export function estimateOf(fit: BestFit, column: number, alpha: number): Estimate {
  return studentEstimate(fit.coefficients[column], fit.errorOf(only(column)), fit.seasons.ordinary.freedom, alpha);
}
