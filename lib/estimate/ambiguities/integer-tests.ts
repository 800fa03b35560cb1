// When a real-valued ambiguity may be rounded. After Dong and Bock (1989), doi:10.1029/JB094iB04p03949.

export interface FloatCycles {
  value: number;
  sigma: number;
}

export interface RoundingLimits {
  maxOffsetCycles: number;
  /** How many times likelier than the next integer the nearest must be. */
  minOdds: number;
}

/** Unmodelled errors keep any estimate from being better than this. */
const MIN_SIGMA_CYCLES = 0.05;
const PRECISE_SIGMA_CYCLES = 0.15;
/** Of values that are not integers at all, half lie within a quarter cycle of one. */
const MIN_SHARE_NEAR_INTEGERS = 0.7;
/** Rayleigh's statistic, which arbitrary phases exceed once in some 400 times. A few arcs can never reach it. */
const MIN_CONCENTRATION = 6;

function offsetCycles({ value }: FloatCycles): number {
  return Math.abs(value - Math.round(value));
}

/** The logarithm of the odds of the nearest integer against the next. */
export function logOdds(float: FloatCycles): number {
  return (1 - 2 * offsetCycles(float)) / (2 * Math.max(float.sigma, MIN_SIGMA_CYCLES) ** 2);
}

export function canRound(float: FloatCycles, { maxOffsetCycles, minOdds }: RoundingLimits): boolean {
  return offsetCycles(float) <= maxOffsetCycles && logOdds(float) >= Math.log(minOdds);
}

/** Whether the precise values cluster around integers beyond chance, as they do only when the model and the biases fit. */
export function clusterAtIntegers(floats: FloatCycles[], differences: { ends: number[] }[]): boolean {
  const isPrecise = floats.map(({ sigma }) => sigma <= PRECISE_SIGMA_CYCLES);
  const offsets = floats.filter((_, index) => isPrecise[index]).map(offsetCycles);
  const independent = new Set(differences.flatMap(({ ends }, index) => (isPrecise[index] ? ends : []))).size - 1;
  const meanCosine = offsets.reduce((sum, offset) => sum + Math.cos(2 * Math.PI * offset), 0) / offsets.length;
  return (
    1 + independent * meanCosine >= MIN_CONCENTRATION &&
    offsets.filter((offset) => offset <= 0.25).length >= MIN_SHARE_NEAR_INTEGERS * offsets.length
  );
}
