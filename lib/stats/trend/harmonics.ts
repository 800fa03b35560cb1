import { LEAST_FREEDOM_FOR_TEST } from "../durbin-watson/bounds.js";
import type { LeastSquaresFit } from "../least-squares.js";
import { isRoundingNoise } from "../moments.js";
import { fitSample, MODEL_HARMONICS, spansYears, type Sample } from "./design.js";
import { informationCriteria } from "./diagnostics.js";

/** Six give every calendar month a mean of its own. */
export const MOST_HARMONICS = 6;
/** BIC favours any model that has nearly as many terms as there are values. */
const MOST_TERMS_PER_VALUE = 2 / 3;

export interface Seasons {
  harmonics: number;
  ordinary: LeastSquaresFit;
  /** Of each number that was tried, for independent errors. An exact fit has no BIC, and is not listed. */
  rivals: { harmonics: number; bic: number }[];
}

function canCarry(sample: Sample, harmonics: number, { freedom, coefficients }: LeastSquaresFit): boolean {
  if (harmonics === 0) return true;
  if (harmonics <= MODEL_HARMONICS.seasonal) return spansYears(sample, 1) && freedom >= LEAST_FREEDOM_FOR_TEST;
  return spansYears(sample, 2) && coefficients.length <= MOST_TERMS_PER_VALUE * sample.t.length;
}

/** The number of harmonics with the lowest BIC, or the wanted one if it can be fitted. Undefined if no line can be. */
export function chooseSeasons(sample: Sample, wanted?: number): Seasons | undefined {
  const rivals: Seasons["rivals"] = [];
  let best: (Omit<Seasons, "rivals"> & { bic: number }) | undefined;
  for (let harmonics = 0; harmonics <= MOST_HARMONICS && best?.bic !== -Infinity; harmonics++) {
    const ordinary = fitSample(harmonics, sample);
    if (!ordinary || !canCarry(sample, harmonics, ordinary)) break;
    const bic = isRoundingNoise(ordinary.residuals, sample.values) ? -Infinity : informationCriteria(ordinary).bic;
    if (Number.isFinite(bic)) rivals.push({ harmonics, bic });
    if (!best || bic < best.bic) best = { harmonics, ordinary, bic };
  }
  const ordinary = wanted === undefined ? undefined : fitSample(wanted, sample);
  if (ordinary && wanted !== undefined) return { harmonics: wanted, ordinary, rivals };
  return best && { harmonics: best.harmonics, ordinary: best.ordinary, rivals };
}
