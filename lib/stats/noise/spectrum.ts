// The residuals' power at each time scale, beside what each noise model expects there.
import { mean } from "../moments.js";
import type { NoiseFit } from "./fit-noise.js";
import type { NoiseName } from "./models.js";
import { powerAt } from "./process.js";

/** Powers are one-sided densities: the values' unit squared, for each cycle a year. */
export interface SpectrumBand {
  cyclesPerYear: number;
  power: number;
  /** How many frequencies were averaged. The power's relative error is about one over the root of this. */
  frequencies: number;
  expected: Partial<Record<NoiseName, number>>;
}

const BAND_RATIO = 1.5;
const MOST_FREQUENCIES_A_BAND = 64;
/** A fitted harmonic leaves no power within this many cycles, over the whole span, of its own frequency. */
const EMPTIED_CYCLES = 0.5;

function periodogram(t: Float64Array, residuals: Float64Array, frequency: number): number {
  let [real, imaginary] = [0, 0];
  for (let row = 0; row < t.length; row++) {
    real += residuals[row] * Math.cos(2 * Math.PI * frequency * t[row]);
    imaginary += residuals[row] * Math.sin(2 * Math.PI * frequency * t[row]);
  }
  return (real * real + imaginary * imaginary) / t.length;
}

/** The periodogram of the values that exist, averaged in bands that widen with frequency. */
export function residualSpectrum(
  { t, residuals }: { t: Float64Array; residuals: Float64Array },
  rivals: readonly NoiseFit[],
  { stepsPerYear, harmonics }: { stepsPerYear: number; harmonics: number },
): SpectrumBand[] {
  const span = t[t.length - 1] - t[0] + 1;
  const years = span / stepsPerYear;
  const isEmptied = (cycles: number): boolean => {
    const harmonic = Math.round(cycles / years);
    return harmonic <= harmonics && Math.abs(cycles - harmonic * years) < EMPTIED_CYCLES;
  };
  const bands: SpectrumBand[] = [];
  for (let first = 1; first < span / 2; first = Math.ceil(first * BAND_RATIO)) {
    const count = Math.min(Math.ceil(first * BAND_RATIO), Math.ceil(span / 2)) - first;
    const stride = Math.ceil(count / MOST_FREQUENCIES_A_BAND);
    const frequencies = Array.from({ length: Math.ceil(count / stride) }, (_, node) => first + node * stride)
      .filter((cycles) => !isEmptied(cycles))
      .map((cycles) => cycles / span);
    if (frequencies.length === 0) continue;
    const density = (power: (frequency: number) => number): number => (2 * mean(frequencies.map(power))) / stepsPerYear;
    bands.push({
      cyclesPerYear: mean(frequencies) * stepsPerYear,
      power: density((frequency) => periodogram(t, residuals, frequency)),
      frequencies: frequencies.length,
      expected: Object.fromEntries(
        rivals.map(({ name, scale, process }) => [name, scale ** 2 * density((at) => powerAt(process, at))]),
      ),
    });
  }
  return bands;
}
