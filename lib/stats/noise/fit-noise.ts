// Regression with coloured noise: generalised least squares, with the noise's parameters by maximum likelihood.
import { rowInBasis, type LeastSquaresFit } from "../least-squares.js";
import { dot } from "../moments.js";
import { NOISE_MODELS, NOISE_NAMES, type NoiseName, type NoiseShape } from "./models.js";
import type { NoiseProcess } from "./process.js";
import { whiten, type NoisyColumns, type Whitened } from "./whiten.js";

export interface Regression extends Omit<NoisyColumns, "columns"> {
  /** The unweighted fit of the same terms, which must leave residuals. */
  ordinary: LeastSquaresFit;
}

/**
 * The `restricted` likelihood is that of the residuals alone. The `full` one forgets that the line has taken up part of
 * the slow noise, and so finds too little of it; but only it can compare models with different terms.
 */
type Likelihood = "restricted" | "full";

export interface NoiseFit extends NoiseShape {
  name: NoiseName;
  /** What the process is multiplied by. */
  scale: number;
  logLikelihood: number;
  bic: number;
  coefficients: number[];
  /** The standard error of the sum of the coefficients times these factors; missing factors are 0. */
  errorOf(factors: readonly number[]): number;
}

/** With fewer values to spare, nothing can be learnt of the noise's colour. */
const LEAST_FREEDOM_FOR_COLOUR = 6;
/** A lead in BIC smaller than this is no evidence for one model over another. */
const BIC_TIE = 2;

const countedValues = ({ freedom, residuals }: LeastSquaresFit, likelihood: Likelihood): number =>
  likelihood === "restricted" ? freedom : residuals.length;

/** −2 log likelihood, at the best size of the noise. */
function devianceOf({ factor, logDeterminant }: Whitened, ordinary: LeastSquaresFit, likelihood: Likelihood): number {
  const count = countedValues(ordinary, likelihood);
  let deviance = count * (Math.log((2 * Math.PI * factor[factor.length - 1] ** 2) / count) + 1) + logDeterminant;
  if (likelihood === "restricted") {
    const { weights } = ordinary;
    weights.forEach((row, j) => (deviance += 2 * Math.log(factor[j * (weights.length + 2)] / Math.abs(row[j]))));
  }
  return Number.isFinite(deviance) ? deviance : Infinity;
}

export function fitNoise(regression: Regression, name: NoiseName, likelihood: Likelihood = "restricted"): NoiseFit {
  const { ordinary, t, relativeVariances } = regression;
  // Fitting the ordinary residuals on the orthonormal basis gives the correction to the ordinary fit, well conditioned.
  const columns = { t, relativeVariances, columns: [...ordinary.basis, ordinary.residuals] };
  const deviance = (process: NoiseProcess): number => devianceOf(whiten(columns, process), ordinary, likelihood);
  const shape = NOISE_MODELS[name].search(deviance, t[t.length - 1] - t[0] + 1);

  const whitened = whiten(columns, shape.process);
  const terms = ordinary.basis.length;
  const factorRow = (i: number): Float64Array => whitened.factor.subarray(i * (terms + 1), (i + 1) * (terms + 1));
  const solve = (inBasis: number[]): number[] => {
    const solved: number[] = [];
    inBasis.forEach((weight, i) => solved.push((weight - dot(solved, factorRow(i))) / factorRow(i)[i]));
    return solved;
  };
  const residualLength = factorRow(terms)[terms];
  const count = countedValues(ordinary, likelihood);
  const least = devianceOf(whitened, ordinary, likelihood);
  return {
    name,
    ...shape,
    scale: residualLength / Math.sqrt(count),
    logLikelihood: -least / 2,
    bic: least + (terms + NOISE_MODELS[name].parameters) * Math.log(count),
    coefficients: ordinary.coefficients.map((value, j) => value + dot(solve(ordinary.weights[j]), factorRow(terms))),
    errorOf(factors) {
      const padded = ordinary.coefficients.map((_, j) => factors[j] ?? 0);
      return (residualLength * Math.hypot(...solve(rowInBasis(ordinary, padded)))) / Math.sqrt(ordinary.freedom);
    },
  };
}

/** The factors that pick out one coefficient. */
export const only = (coefficient: number): number[] => [...new Array<number>(coefficient).fill(0), 1];

/** Every model that the values can carry. */
export function fitRivals(regression: Regression): NoiseFit[] {
  const names = regression.ordinary.freedom < LEAST_FREEDOM_FOR_COLOUR ? (["white"] as const) : NOISE_NAMES;
  return names.map((name) => fitNoise(regression, name));
}

/**
 * The model with the lowest BIC. A near tie goes to the one that is least sure of the coefficient, and negative
 * autocorrelation, which would narrow its interval, is not relied on.
 */
export function chooseNoise(rivals: readonly NoiseFit[], coefficient: number): NoiseFit {
  const eligible = rivals.filter(({ phi = 0 }) => phi >= 0);
  const lowest = Math.min(...eligible.map(({ bic }) => bic));
  const error = (fit: NoiseFit): number => fit.errorOf(only(coefficient));
  return eligible.filter(({ bic }) => bic <= lowest + BIC_TIE).reduce((a, b) => (error(b) > error(a) ? b : a));
}
