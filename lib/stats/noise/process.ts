// Every noise model as one kind of process, so that one filter gives the likelihood of them all.

/**
 * White noise, plus a sum of terms xⱼ(t) = poleⱼ xⱼ(t − 1) + gainⱼ ε(t) that share one white ε of unit variance.
 */
export interface NoiseProcess {
  poles: Float64Array;
  gains: Float64Array;
  whiteVariance: number;
  /** Whether it has always been running. If not, it starts from rest just before the first value. */
  isStationary: boolean;
}

export const WHITE_PROCESS: NoiseProcess = {
  poles: new Float64Array(),
  gains: new Float64Array(),
  whiteVariance: 1,
  isStationary: true,
};

/** Of unit variance. */
export function ar1Process(phi: number): NoiseProcess {
  const gains = Float64Array.of(Math.sqrt(1 - phi * phi));
  return { poles: Float64Array.of(phi), gains, whiteVariance: 0, isStationary: true };
}

/** In ln s. The rule's error falls as exp(−π² / spacing), and is about one part in ten thousand here. */
const NODE_SPACING = 1.1;
const FASTEST_RATE = 10;
const SLOWEST_RATE_PER_SPAN = 0.2;

/**
 * The filter (1 − B)^(−d), with d = −index/2, whose spectrum goes as frequency^index, for −2 < index < 0.
 *
 * (1 − B)^(−d) = (sin πd / π) ∫ s^(−d) / (s + 1 − B) ds is a blend of AR(1) filters. The trapezoid rule in ln s needs
 * about a dozen of them, so a likelihood costs time in proportion to n, where the full covariance would cost n³.
 */
export function powerLawProcess(index: number, whiteShare: number, spanSteps: number): NoiseProcess {
  const d = -index / 2;
  const count = Math.ceil(Math.log((FASTEST_RATE * spanSteps) / SLOWEST_RATE_PER_SPAN) / NODE_SPACING) + 1;
  const rates = Array.from({ length: count }, (_, node) => FASTEST_RATE * Math.exp(-node * NODE_SPACING));
  const terms = rates.map((rate) => ({ rate, weight: rate ** (1 - d) }));

  // The endless nodes beyond each end form geometric series. One term with the same first two moments stands for each.
  const beyond = (rate: number, power: number): number => rate ** power / Math.expm1(Math.abs(power) * NODE_SPACING);
  const slowWeight = beyond(rates[count - 1], 1 - d);
  const fastRate = beyond(FASTEST_RATE, -d) / beyond(FASTEST_RATE, -d - 1);
  terms.push(
    { rate: beyond(rates[count - 1], 2 - d) / slowWeight, weight: slowWeight },
    { rate: fastRate, weight: fastRate * beyond(FASTEST_RATE, -d) },
  );

  const scale = (Math.sqrt(1 - whiteShare) * NODE_SPACING * Math.sin(Math.PI * d)) / Math.PI;
  return {
    poles: Float64Array.from(terms, ({ rate }) => 1 / (1 + rate)),
    gains: Float64Array.from(terms, ({ rate, weight }) => (scale * weight) / (1 + rate)),
    whiteVariance: whiteShare,
    isStationary: false,
  };
}

/** The power at a frequency in cycles a step, on the scale where white noise has its variance. */
export function powerAt({ poles, gains, whiteVariance }: NoiseProcess, frequency: number): number {
  const [cos, sin] = [Math.cos(2 * Math.PI * frequency), Math.sin(2 * Math.PI * frequency)];
  let [real, imaginary] = [0, 0];
  poles.forEach((pole, j) => {
    const share = gains[j] / (1 - 2 * pole * cos + pole * pole);
    real += share * (1 - pole * cos);
    imaginary += share * pole * sin;
  });
  return whiteVariance + real * real + imaginary * imaginary;
}
