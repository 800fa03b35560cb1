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

/** Whether the precise values cluster around integers, as they do only when the model fits. */
export function clusterAtIntegers(floats: FloatCycles[]): boolean {
  const precise = floats.filter(({ sigma }) => sigma <= PRECISE_SIGMA_CYCLES);
  return (
    precise.length > 0 &&
    precise.filter((float) => offsetCycles(float) <= 0.25).length >= MIN_SHARE_NEAR_INTEGERS * precise.length
  );
}
