import type { Observations } from "../formats/rinex/observations.js";
import { medianStep } from "../time/median-step.js";

/** Epochs further apart than this are more likely the remains of a denser file. */
const MAX_INTERVAL_S = 900;

/** When a file has epochs, and when it should have had more. */
export interface Sampling {
  /** GPS seconds with their fraction: good to 0.2 µs, which is enough here. */
  epochS: Float64Array;
  /** 0 for a single epoch under a header that names no interval. */
  intervalS: number;
  gaps: { afterS: number; lengthS: number; missingEpochs: number }[];
}

export function findSampling({ epochSecond, epochFraction, header }: Observations): Sampling {
  const epochS = epochSecond.map((second, epoch) => second + epochFraction[epoch]);
  const stepS = Math.round(medianStep(epochS) * 1000) / 1000;
  // Decimated files often keep the header's old interval, so the data comes first.
  const intervalS = stepS > 0 && stepS <= MAX_INTERVAL_S ? stepS : header.intervalS || stepS;
  const gaps: Sampling["gaps"] = [];
  for (let epoch = 1; epoch < epochS.length && intervalS > 0; epoch++) {
    const lengthS = epochS[epoch] - epochS[epoch - 1];
    const missingEpochs = Math.round(lengthS / intervalS) - 1;
    if (missingEpochs > 0) gaps.push({ afterS: epochS[epoch - 1], lengthS, missingEpochs });
  }
  return { epochS, intervalS, gaps };
}

/** The times of the missing epochs that fall between two limits. */
export function missingEpochS({ gaps, intervalS }: Sampling, fromS: number, toS: number): Float64Array {
  const timeS: number[] = [];
  for (const { afterS, missingEpochs } of gaps) {
    const last = Math.min(missingEpochs, (toS - afterS) / intervalS);
    for (let step = Math.max(1, Math.ceil((fromS - afterS) / intervalS)); step <= last; step++) {
      timeS.push(afterS + step * intervalS);
    }
  }
  return Float64Array.from(timeS);
}
